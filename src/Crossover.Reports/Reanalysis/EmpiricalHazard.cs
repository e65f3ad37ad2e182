using Crossover.Contracts;

namespace Crossover.Reports.Reanalysis;

/// <summary>What a survival curve says of the hazard, by H = −log S. Working from the curve keeps its weights.</summary>
internal static class EmpiricalHazard
{
    private const int Periods = 6;

    public static Series LogCumulative(string name, SurvivalCurve curve)
    {
        var (times, values) = (new List<double>(), new List<double>());
        for (var i = 0; i < curve.Time.Count; i++)
        {
            if (curve.Time[i] > 0 && curve.Survival[i] is > 0 and < 1)
            {
                times.Add(curve.Time[i]);
                values.Add(Math.Log(-Math.Log(curve.Survival[i])));
            }
        }

        return new Series(name, SeriesKind.Steps, times, values);
    }

    /// <summary>
    /// The mean hazard in periods that each end at an event and hold a similar fall of the curve, so a similar number of events.
    /// </summary>
    public static Series ByPeriod(string name, SurvivalCurve curve)
    {
        var lowest = 1.0;
        for (var i = 0; i < curve.Time.Count; i++)
        {
            lowest = curve.Survival[i] > 0 ? Math.Min(lowest, curve.Survival[i]) : lowest;
        }

        var (times, hazards) = (new List<double> { 0 }, new List<double>());
        var atStart = 1.0;
        for (var i = 0; i < curve.Time.Count; i++)
        {
            var (time, survival) = (curve.Time[i], curve.Survival[i]);
            var periodEnds = survival <= lowest || survival <= 1 - ((1 - lowest) * times.Count / Periods);
            if (periodEnds && survival > 0 && survival < atStart && time > times[^1])
            {
                hazards.Add(Math.Log(atStart / survival) / (time - times[^1]));
                times.Add(time);
                atStart = survival;
            }
        }

        return new Series(name, SeriesKind.Steps, times, hazards.Count == 0 ? [] : [.. hazards, hazards[^1]]);
    }
}
