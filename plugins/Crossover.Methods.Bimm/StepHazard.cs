namespace Crossover.Methods.Bimm;

/// <summary>A hazard that is constant between cuts, with one rate more than there are cuts.</summary>
internal sealed class StepHazard(double[] cuts, double[] rates)
{
    public IReadOnlyList<double> Rates => rates;

    public StepHazard Times(double ratio) => new(cuts, Array.ConvertAll(rates, rate => rate * ratio));

    public double Cumulative(double time)
    {
        var (sum, from, step) = (0.0, 0.0, 0);
        for (; step < cuts.Length && cuts[step] < time; from = cuts[step++])
        {
            sum += rates[step] * (cuts[step] - from);
        }

        return sum + rates[step] * (time - from);
    }

    /// <summary>The inverse of <see cref="Cumulative"/>.</summary>
    public double TimeAt(double cumulative)
    {
        var (from, step) = (0.0, 0);
        for (; step < cuts.Length && rates[step] * (cuts[step] - from) < cumulative; from = cuts[step++])
        {
            cumulative -= rates[step] * (cuts[step] - from);
        }

        return from + cumulative / rates[step];
    }
}
