namespace Crossover.Sdk;

/// <summary>The general population's hazard for an ageing cohort: a step function of the time since randomisation.</summary>
internal sealed class LifeTable
{
    // Published tables close with a qx of 1, whose hazard is infinite. This one leaves a mean of 18 days.
    private const double GreatestRisk = 1 - 1e-9;
    private const int ScanSteps = 200;

    private readonly double age;
    private readonly double[] starts;
    private readonly double[] hazards;

    /// <summary>Each row holds from its age to the next row's, and the last for ever.</summary>
    /// <param name="table">The columns of <see cref="ExtrapolationOptions.LifeTable"/>.</param>
    /// <param name="age">The cohort's age in years at time 0.</param>
    /// <param name="year">The length of a year in the trial's unit.</param>
    /// <param name="end">The last time of interest.</param>
    public LifeTable(Options table, double age, double year, double end)
    {
        var (ages, risks) = (table.Get(ExtrapolationOptions.TableAge)!, table.Get(ExtrapolationOptions.TableRisk)!);
        var first = ages.Count(from => from <= age) - 1;
        this.age = age;
        starts = [.. ages.Skip(first).Select(from => Math.Max(0, from - age) * year)];
        hazards = [.. risks.Skip(first).Select(risk => -Portable.Log1P(-Math.Min(risk, GreatestRisk)) / year)];

        // A model's hazard turns fastest near 0, so half the steps are even in log time.
        var even = Enumerable.Range(1, ScanSteps).Select(step => end * ((double)step / ScanSteps));
        var early = Enumerable.Range(1, ScanSteps).Select(step => end * Portable.Exp(-0.07 * step));
        Scan = [.. even.Concat(early).Concat(starts.Where(start => start > 0 && start < end)).Distinct().Order()];
        HazardBeforeScan = [HazardAt(0), .. Scan.SkipLast(1).Select(HazardAt)];
    }

    /// <summary>Rising times between which the hazard is constant, and close enough for a model's to cross it only once.</summary>
    public double[] Scan { get; }

    /// <summary>The hazard up to each time of <see cref="Scan"/>, from the one before.</summary>
    public double[] HazardBeforeScan { get; }

    public double HazardAt(double time) => hazards[Array.FindLastIndex(starts, start => start <= time)];

    public BackgroundMortality Describe(double[] times, double[] cycleTimes) =>
        new(age, [.. times.Select(HazardAt)], [.. times.Select(SurvivalAt)], [.. cycleTimes.Select(SurvivalAt)]);

    private double SurvivalAt(double time)
    {
        var cumulative = 0.0;
        for (var i = 0; i < starts.Length && starts[i] < time; i++)
        {
            cumulative += hazards[i] * ((i + 1 < starts.Length ? Math.Min(time, starts[i + 1]) : time) - starts[i]);
        }

        return Portable.Exp(-cumulative);
    }
}
