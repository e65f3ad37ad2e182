namespace Crossover.Generators.ThreeState;

/// <summary>The hazard of death after the crossover point, which may depend on when that point came.</summary>
/// <param name="restarts">Whether its clock counts from the crossover point rather than from randomisation.</param>
/// <param name="bands">Rising crossover times, the first of them 0. Only the general clock has more than one.</param>
/// <param name="hazards">The hazard of the patients whose crossover point falls in each band.</param>
internal sealed class HazardAfterCrossover(bool restarts, double[] bands, PiecewiseHazard[] hazards)
{
    public IReadOnlyList<double> Bands => bands;

    /// <summary>The times since randomisation at which the hazard jumps for all patients alike.</summary>
    public IEnumerable<double> CommonJumps => restarts ? [] : hazards[0].Starts;

    /// <summary>The hazard of a patient who reaches the crossover point at this time.</summary>
    public Clock From(double crossover) => new(InBandOf(crossover), restarts ? crossover : 0);

    /// <summary>The same for a time at the edge of a band, which counts to the band of <paramref name="inside"/>.</summary>
    public Clock From(double crossover, double inside) => new(InBandOf(inside), restarts ? crossover : 0);

    /// <summary>The crossover times at which the hazard at <paramref name="time"/>, or its integral up to then, changes form.</summary>
    public IEnumerable<double> KinksAt(double time) =>
        bands.Concat(hazards.SelectMany(hazard => hazard.Starts).Select(start => restarts ? time - start : start));

    public HazardAfterCrossover Towards(HazardAfterCrossover other, double share)
    {
        double[] all = [.. bands.Union(other.Bands).Order()];
        return new(restarts, all, [.. all.Select(band => InBandOf(band).Towards(other.InBandOf(band), share))]);
    }

    private PiecewiseHazard InBandOf(double crossover) => hazards[PiecewiseHazard.LastAtOrBelow(bands, crossover)];
}

/// <summary>A hazard whose own time starts at <paramref name="Origin"/>, asked in times since randomisation.</summary>
internal readonly record struct Clock(PiecewiseHazard Hazard, double Origin)
{
    public double Rate(double time) => Hazard.Rate(time - Origin);

    public double Between(double from, double to) => Hazard.Cumulative(to - Origin) - Hazard.Cumulative(from - Origin);

    /// <summary>When the hazard from <paramref name="from"/> on has added up to <paramref name="amount"/>.</summary>
    public double TimeAfter(double from, double amount) =>
        Math.Max(from, Origin + Hazard.TimeAt(Hazard.Cumulative(from - Origin) + amount));
}
