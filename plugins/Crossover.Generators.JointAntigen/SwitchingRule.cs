using System.Globalization;
using MathNet.Numerics.RootFinding;
using P = Crossover.Generators.JointAntigen.JointAntigenParameters;

namespace Crossover.Generators.JointAntigen;

/// <summary>The chance of switching at each of the first three visits from progression on, by the patient's thirds.</summary>
internal sealed class SwitchingRule(string mechanism, double shift)
{
    public const int Visits = 3;

    private const int CalibrationPatients = 50_000;
    private const double WidestShift = 30;

    // Table C1 of the paper, by visit, third of the time to progression, and third of the antigen level at progression.
    private static readonly double[][][] Published =
    [
        [[0.30, 0.20, 0.10], [0.51, 0.41, 0.30], [0.88, 0.75, 0.60]],
        [[0.23, 0.15, 0.07], [0.42, 0.32, 0.23], [0.84, 0.68, 0.51]],
        [[0.14, 0.09, 0.04], [0.29, 0.22, 0.15], [0.75, 0.55, 0.38]],
    ];

    private readonly double oddsRatio = Portable.Exp(shift);

    /// <summary>The rule of these parameters, shifted where they ask for a certain share of switchers.</summary>
    public static SwitchingRule Of(Options parameters, JointModel model)
    {
        var mechanism = parameters.Get(P.Switching);
        if (parameters.Get(P.Switched) is not { } wanted)
        {
            return new(mechanism, 0);
        }

        var kinds = KindsOfPatient(model);
        double Percentage(double shift) => 100 * new SwitchingRule(mechanism, shift).ShareAmong(kinds);
        return Percentage(-WidestShift) < wanted && wanted < Percentage(WidestShift)
            ? new(mechanism, Brent.FindRoot(shift => Percentage(shift) - wanted, -WidestShift, WidestShift, 1e-9, 200))
            : throw new AnalysisException("impossible-parameters", string.Create(
                CultureInfo.InvariantCulture,
                $"`switched` is {wanted}, but only {Percentage(WidestShift):F1}% of the control arm live to see a progression. Lower it."));
    }

    /// <summary>At how many of the three visits the patient is still followed.</summary>
    public static int VisitsAlive(Patient patient, JointModel model) => (int)Math.Clamp(
        Math.Ceiling((Math.Min(patient.Death, model.End) - model.FirstVisitFrom(patient.Progression)) / model.VisitInterval), 0, Visits);

    /// <summary>
    /// The paper prints no chances for its simple mechanisms. They start from its middle row, mirrored for <c>high-antigen</c>.
    /// </summary>
    public double Chance(int visit, int timeThird, int antigenThird)
    {
        var unshifted =
            Published[visit][mechanism == "complex" ? timeThird : 1][mechanism == "high-antigen" ? 2 - antigenThird : antigenThird];
        return unshifted * oddsRatio / (unshifted * oddsRatio + 1 - unshifted);
    }

    /// <summary>How common each kind of control patient is, from a large sample that is the same for every study.</summary>
    private static Kind[] KindsOfPatient(JointModel model)
    {
        var random = new RandomNumbers(0, 0, "calibration");
        Patient[] patients = [.. Enumerable.Range(0, CalibrationPatients).Select(_ => model.Draw(Arm.Control, random))];
        var thirds = new Thirds(patients, model.VisitInterval);
        return
        [
            .. patients
                .CountBy(p => (Time: thirds.ProgressionTime(p), Antigen: thirds.ProgressionAntigen(p), Visits: VisitsAlive(p, model)))
                .OrderBy(kind => kind.Key)
                .Select(kind => new Kind(kind.Key.Time, kind.Key.Antigen, kind.Key.Visits, (double)kind.Value / CalibrationPatients)),
        ];
    }

    private double ShareAmong(Kind[] kinds) => kinds.Sum(kind => kind.Share
        * (1 - Enumerable.Range(0, kind.Visits)
            .Aggregate(1.0, (stays, visit) => stays * (1 - Chance(visit, kind.TimeThird, kind.AntigenThird)))));

    private readonly record struct Kind(int TimeThird, int AntigenThird, int Visits, double Share);
}
