namespace Crossover.Generators.ThreeState;

/// <summary>The three hazards of an arm in which nobody switches.</summary>
internal sealed record ArmModel(PiecewiseHazard Death, PiecewiseHazard Progression, HazardAfterCrossover DeathAfter)
{
    /// <summary>The times at which the density of death jumps or bends for all patients alike.</summary>
    public IEnumerable<double> Jumps => [.. Death.Starts, .. Progression.Starts, .. DeathAfter.CommonJumps, .. DeathAfter.Bands];

    /// <summary>
    /// Survival and the density of death at one time, as a function of a patient's prognosis. With S₁₃ the chance of being in the first
    /// state, S(t) = S₁₃(t) + ∫ S₁₃(u) λ₃(u) S₂(t | u) du over the crossover time u. Between kinks the integrand is the exponential of a
    /// straight line, so each stretch is integrated exactly.
    /// </summary>
    public Func<Prognosis, (double Survival, double Density)> At(double time)
    {
        double[] kinks =
        [
            .. Death.Starts.Concat(Progression.Starts).Concat(DeathAfter.KinksAt(time))
                .Where(kink => kink >= 0 && kink < time).Append(time).Distinct().Order(),
        ];
        var stretches = kinks.Zip(kinks.Skip(1), (from, to) => StretchOf(from, to, time)).ToArray();
        var now = new Triple(Death.Cumulative(time), Progression.Cumulative(time), 0);
        return prognosis =>
        {
            var ratios = new Triple(Portable.Exp(prognosis.Death), Portable.Exp(prognosis.Progression), Portable.Exp(prognosis.DeathAfter));
            var survival = Portable.Exp(-now.Dot(ratios));
            var density = survival * ratios.Death * Death.Rate(time);
            foreach (var stretch in stretches)
            {
                var alive = ratios.Progression * stretch.Progressing * MeanOfExpMinus(stretch.First.Dot(ratios), stretch.Last.Dot(ratios));
                survival += alive;
                density += alive * ratios.DeathAfter * stretch.RateAfter;
            }

            return (survival, density);
        };
    }

    /// <summary>The mean of exp(−x) as x runs evenly from one value to the other.</summary>
    private static double MeanOfExpMinus(double first, double last)
    {
        var span = Math.Abs(last - first);
        return Portable.Exp(-Math.Min(first, last)) * (span == 0 ? 1 : -Portable.ExpM1(-span) / span);
    }

    private Stretch StretchOf(double from, double to, double time)
    {
        var middle = (from + to) / 2;
        Triple Cumulative(double crossover) => new(
            Death.Cumulative(crossover), Progression.Cumulative(crossover), DeathAfter.From(crossover, middle).Between(crossover, time));

        return new(Progression.Rate(middle) * (to - from), DeathAfter.From(middle).Rate(time), Cumulative(from), Cumulative(to));
    }

    /// <summary>
    /// A range of crossover times, with the cumulative hazards of a patient who crosses at its first and at its last moment.
    /// </summary>
    private readonly record struct Stretch(double Progressing, double RateAfter, Triple First, Triple Last);

    /// <summary>A number for each transition.</summary>
    private readonly record struct Triple(double Death, double Progression, double DeathAfter)
    {
        public double Dot(Triple other) => Death * other.Death + Progression * other.Progression + DeathAfter * other.DeathAfter;
    }
}
