namespace Crossover.Contracts;

/// <summary>
/// A model of trials with treatment switching, for simulation studies. The host makes one instance of each public class that implements
/// this, and may call it from several threads at once. Like a method, it touches no file, clock or database, and gives the same bits on
/// every machine.
/// </summary>
public interface IGenerator
{
    GeneratorDeclaration Declaration { get; }

    /// <summary>Decides, before the first replicate, whether the parameters describe a possible trial, and fills in the defaults.</summary>
    /// <param name="parameters">A preset's values with the plan's laid over them. Each value already fits its declaration.</param>
    Readiness Check(Options parameters);

    /// <summary>Does the work that all replicates share, such as computing the truth.</summary>
    /// <param name="parameters">The parameters as <see cref="Check"/> resolved them.</param>
    /// <exception cref="AnalysisException">The truth is not defined for these parameters.</exception>
    IScenario Prepare(Options parameters);
}

/// <summary>A generator with its parameters settled. It is used from several threads at once.</summary>
public interface IScenario
{
    Truth Truth { get; }

    /// <summary>
    /// One simulated trial. It depends on the parameters, <paramref name="seed"/> and <paramref name="replicate"/> alone.
    /// </summary>
    Trial Draw(long seed, int replicate);

    /// <summary>The same patients as <see cref="Draw"/> gives, had nobody switched.</summary>
    Trial DrawWithoutSwitching(long seed, int replicate);
}

/// <summary>What the methods try to estimate, computed from the parameters.</summary>
/// <param name="Estimand">The name of the estimate that it is compared with: <c>hr</c>, <c>rmst_control</c>.</param>
/// <param name="Value">Its true value.</param>
public sealed record Truth(string Estimand, double Value)
{
    /// <summary>The time up to which a restricted mean runs. Each analysis gets it as its <c>horizon</c>.</summary>
    public double? Horizon { get; init; }

    /// <summary>Other computed facts of the scenario by name, such as <c>rmst_experimental</c>.</summary>
    public IReadOnlyDictionary<string, double> Related { get; init; } = new Dictionary<string, double>();
}
