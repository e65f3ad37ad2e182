namespace Crossover.Methods.Bimm;

/// <summary>
/// One group's hazard since the secondary baseline. Each step has a Gamma prior worth 1 event in 2 years, which is conjugate: the posterior
/// is Gamma(1 + events, 2 years + time at risk).
/// </summary>
internal sealed class HazardPosterior
{
    private readonly double[] cuts, events, exposure;
    private readonly double priorTime;

    public HazardPosterior(double[] cuts, IEnumerable<Patient> patients, double year)
    {
        (this.cuts, events, exposure, priorTime) = (cuts, new double[cuts.Length + 1], new double[cuts.Length + 1], 2 * year);
        foreach (var patient in patients)
        {
            // A time that falls on a cut belongs to the step before it.
            var (time, from, step) = (patient.Time - patient.Baseline, 0.0, 0);
            for (; step < cuts.Length && SurvivalTime.IsLater(time, cuts[step]); from = cuts[step++])
            {
                exposure[step] += cuts[step] - from;
            }

            exposure[step] += time - from;
            events[step] += patient.Event ? 1 : 0;
        }
    }

    public StepHazard Mean => Hazard(shape => shape);

    public StepHazard Draw(RandomNumbers random) => Hazard(random.Gamma);

    public static Table Table(Sample sample, HazardPosterior switchers, HazardPosterior? others) => new(
        "posterior-hazards",
        "Posterior hazards after progression",
        [$"Group, and {sample.Unit} since progression", "Events", $"Time at risk ({sample.Unit})", "Hazard a year", "Standard deviation"],
        [.. switchers.Rows("Switchers", sample.Year), .. others?.Rows("Others", sample.Year) ?? []])
    { Note = "A step with few events leans on the prior of 1 event in 2 years. Fewer `cuts` give each step more." };

    public static Chart Chart(Sample sample, double end, HazardPosterior switchers, HazardPosterior? others) => new(
        "posterior-hazards",
        "Posterior mean hazards after progression",
        $"Time since progression ({sample.Unit})",
        "Hazard a year",
        [switchers.Steps("Switchers", end, sample.Year), .. others is null ? [] : (Series[])[others.Steps("Others", end, sample.Year)]]);

    private StepHazard Hazard(Func<double, double> unitGamma) =>
        new(cuts, [.. events.Select((count, step) => unitGamma(1 + count) / (priorTime + exposure[step]))]);

    private IEnumerable<TableRow> Rows(string group, double year) => Mean.Rates.Select((rate, step) => new TableRow(
        $"{group}, {Words.Number(step == 0 ? 0 : cuts[step - 1])} {(step < cuts.Length ? $"to {Words.Number(cuts[step])}" : "on")}",
        [events[step], exposure[step], rate * year, rate * year / Math.Sqrt(1 + events[step])]));

    private Series Steps(string name, double end, double year)
    {
        double[] times = [0, .. cuts.Where(cut => cut < end), end];
        return new Series(name, SeriesKind.Steps, times, [.. times.Select((_, k) => Mean.Rates[Math.Min(k, times.Length - 2)] * year)]);
    }
}
