using System.Text;
using static System.FormattableString;

namespace Crossover.Testing;

/// <summary>
/// A simulated lung cancer trial, as CSV text: the examples' data, and that of the methods' tests and benchmarks. The drug stretches time
/// by exp(−<see cref="Psi"/>) from the first dose on. Control patients may switch at progression or at one of the next two visits, and the
/// fitter ones, who would have lived longer anyway, do so more often.
/// </summary>
public sealed record LungTrial(int Seed = 1, int Patients = 400)
{
    public const double Psi = -0.5;
    private const int VisitGap = 42, Maintenance = 126;

    /// <summary>Whether times are whole days. If not, no two are the same.</summary>
    public bool WholeDays { get; init; } = true;

    /// <summary>Every time is written as days over this: 365.25 gives years.</summary>
    public double DaysPerUnit { get; init; } = 1;

    /// <summary>
    /// The chance that a control patient with an ECOG score of 0 switches at a visit in the window. It halves with each point.
    /// </summary>
    public double Switching { get; init; } = 0.6;

    /// <summary>A row for each patient.</summary>
    public string PatientRows() => Csv(
        "id,arm,os,died,cutoff,progression,switch,maintenance,age,poor,region",
        Courses(external: false).Select(c => $"{c.Id},{c.Arm},{Time(c.End)},{(c.Died ? 1 : 0)},{Shared(c)}"));

    /// <summary>A row for each measurement of the ECOG score.</summary>
    public string VisitRows() => Csv(
        "id,day,ecog",
        Courses(external: false).SelectMany(c => c.Visits.Select(visit => Invariant($"{c.Id},{Time(visit.Day)},{visit.Ecog}"))));

    /// <summary>
    /// Both in one: a row for each interval between visits. External patients had the control treatment, and never switch.
    /// </summary>
    public string IntervalRows(bool external = false) => Csv(
        "id,arm,start,stop,died,ecog,cutoff,progression,switch,maintenance,age,poor,region",
        Courses(external).SelectMany(c => c.Visits.Select((visit, k) => k + 1 < c.Visits.Count
            ? Invariant($"{c.Id},{c.Arm},{Time(visit.Day)},{Time(c.Visits[k + 1].Day)},0,{visit.Ecog},{Shared(c)}")
            : Invariant($"{c.Id},{c.Arm},{Time(visit.Day)},{Time(c.End)},{(c.Died ? 1 : 0)},{visit.Ecog},{Shared(c)}"))));

    private static string Csv(string header, IEnumerable<string> rows) =>
        new StringBuilder(header).Append('\n').AppendJoin('\n', rows).Append('\n').ToString();

    private string Time(double days) => double.IsNaN(days) ? "" : Invariant($"{days / DaysPerUnit:R}");

    private string Shared(Course c) =>
        Invariant($"{Time(c.Cutoff)},{Time(c.Progression)},{Time(c.Switch)},{Time(c.Phase)},{c.Age},{c.Poor},{c.Region}");

    private IEnumerable<Course> Courses(bool external)
    {
        var random = new Random(2 * Seed + (external ? 1 : 0));
        for (var i = 1; i <= (external ? Patients / 2 : Patients); i++)
        {
            yield return Follow(random, Invariant($"{(external ? 'X' : 'P')}{i:D3}"), treated: !external && i % 2 == 0, external);
        }
    }

    private Course Follow(Random random, string id, bool treated, bool external)
    {
        var (age, poor) = (45 + random.Next(18) + random.Next(18), random.NextDouble() < (external ? 0.5 : 0.35) ? 1 : 0);
        var region = random.Next(3) switch { 0 => "Americas", 1 => "Asia", _ => "Europe" };
        var (gap, cutoff) = (VisitGap + (WholeDays ? 0 : random.NextDouble() - 0.5), Round(730 + 365 * random.NextDouble()));
        var (ecog, worsening) = (random.Next(2), random.Next(2));

        var pace = Math.Exp(-0.35 * poor - 0.008 * (age - 62) - (treated ? Psi : 0));
        var onset = pace * 170 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 1.4);
        var death = onset + pace * 400 * Math.Exp(-0.4 * (ecog + worsening)) * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 1.3);

        var course = new Course(id, treated ? "Drug" : "Placebo", age, poor, region, cutoff);
        for (var visit = 0; visit * gap < Math.Min(Round(death), cutoff); visit++)
        {
            var day = visit * gap;
            if (day >= onset && double.IsNaN(course.Progression))
            {
                (course.Progression, ecog) = (day, ecog + worsening);
            }

            course.Phase = visit == Maintenance / VisitGap && double.IsNaN(course.Progression) ? day : course.Phase;
            var maySwitch = !treated && !external && double.IsNaN(course.Switch) && day - course.Progression < 2.5 * gap;
            if (maySwitch && random.NextDouble() < Switching / (1 << ecog))
            {
                (course.Switch, death) = (day, day + (death - day) * Math.Exp(-Psi));
            }

            course.Visits.Add((day, ecog));
        }

        (course.End, course.Died) = (Math.Min(Round(death), cutoff), Round(death) <= cutoff);
        return course;
    }

    private double Round(double days) => WholeDays ? Math.Ceiling(days) : days;

    private sealed record Course(string Id, string Arm, int Age, int Poor, string Region, double Cutoff)
    {
        public List<(double Day, int Ecog)> Visits { get; } = [];

        public double Progression { get; set; } = double.NaN;

        public double Switch { get; set; } = double.NaN;

        public double Phase { get; set; } = double.NaN;

        public double End { get; set; }

        public bool Died { get; set; }
    }
}
