namespace Crossover.Generators.ThreeState;

/// <summary>A fitted transition: a piecewise-constant baseline hazard for each arm, and hazard ratios that the arms share.</summary>
internal sealed class Transition
{
    /// <summary>With fewer events than this, the covariates are left out of a transition.</summary>
    public const int FewestEvents = 10;

    private readonly PiecewiseHazard[] baselines;
    private readonly double[] instants;

    public Transition(IEnumerable<Spell> spells)
    {
        Spell[] all = [.. spells];
        var control = new HazardPieces(Array.FindAll(all, spell => spell.Arm == Arm.Control), 0);
        HazardPieces[] arms = [control, new(Array.FindAll(all, spell => spell.Arm == Arm.Experimental), control.Count)];
        var pieces = arms.Sum(arm => arm.Count);
        Events = all.Count(spell => spell.Event);
        var terms = Events >= FewestEvents ? all[0].Terms.Length : 0;

        (var at, LogLikelihood) = new PiecewiseLikelihood([.. all.SelectMany(spell => arms[(int)spell.Arm].Split(spell))], pieces, terms)
            .Maximise();
        baselines = Array.ConvertAll(arms, arm => arm.Hazard(at));
        instants = Array.ConvertAll(arms, arm => arm.Instant(at));
        (Coefficients, Parameters) = (at[pieces..], at.Length);
    }

    public int Events { get; }

    /// <summary>The log hazard ratio of each term; empty when there were too few events.</summary>
    public double[] Coefficients { get; }

    public double LogLikelihood { get; }

    public int Parameters { get; }

    public PiecewiseHazard Baseline(Arm arm) => baselines[(int)arm];

    /// <summary>The baseline's cumulative hazard at the very start of the clock.</summary>
    public double Instant(Arm arm) => instants[(int)arm];

    /// <summary>When the transition comes for a patient with these terms and this exponential draw.</summary>
    public double TimeOf(Arm arm, ReadOnlySpan<double> terms, double draw) =>
        draw / Risk(terms) - Instant(arm) is > 0 and var left ? Baseline(arm).TimeAt(left) : 0;

    public double Risk(ReadOnlySpan<double> terms)
    {
        var predictor = 0.0;
        for (var term = 0; term < Math.Min(terms.Length, Coefficients.Length); term++)
        {
            predictor += Coefficients[term] * terms[term];
        }

        return Portable.Exp(predictor);
    }
}
