using P = Crossover.Generators.ThreeState.ThreeStateParameters;

namespace Crossover.Generators.ThreeState;

/// <summary>The trial as it would run without switching: all that the truth depends on.</summary>
internal sealed class ThreeStateModel(Options parameters)
{
    public Enrolment Enrolment { get; } = Enrolment.Of(parameters);

    public double Accrual { get; } = parameters.Get(P.Accrual);

    public double Readout { get; } = parameters.Get(P.Readout);

    public double Dropout { get; } = parameters.Get(P.Dropout);

    public PrognosticFactor Measured { get; } = PrognosticFactor.Read(parameters.Get(P.Measured));

    public PrognosticFactor Unmeasured { get; } = PrognosticFactor.Read(parameters.Get(P.Unmeasured));

    public ArmModel Control { get; } = ReadArm(parameters, P.Death, P.Progression, P.DeathAfter);

    public ArmModel Experimental { get; } = ReadArm(parameters, P.ExperimentalDeath, P.ExperimentalProgression, P.ExperimentalDeathAfter);

    public static HazardAfterCrossover ReadAfter(Options parameters, Options table) =>
        HazardTable.ReadAfter(table, restarts: parameters.Get(P.Clock) != "markov");

    public ArmModel Of(Arm arm) => arm == Arm.Control ? Control : Experimental;

    public Prognosis PrognosisOf(double measured, double unmeasured) =>
        default(Prognosis).Plus(Measured.PerUnit, measured).Plus(Unmeasured.PerUnit, unmeasured);

    /// <summary>The chance that a patient is neither lost nor past the data cut at this time.</summary>
    public double Uncensored(double time) => Portable.Exp(-Dropout * time) * (time <= Readout - Accrual ? 1 : (Readout - time) / Accrual);

    private static ArmModel ReadArm(Options parameters, Option<Options?> death, Option<Options?> onward, Option<Options?> after) => new(
        HazardTable.Read(parameters.Get(death)),
        HazardTable.Read(parameters.Get(onward)),
        parameters.Get(after) is { } table ? ReadAfter(parameters, table) : HazardTable.ReadAfter(parameters.Get(death)!, restarts: false));
}
