using Crossover.Contracts;

namespace Crossover.Intake;

/// <summary>A validated trial, and how it was reached.</summary>
/// <param name="Trial">The trial.</param>
/// <param name="Files">The data files, each once, in the order that the plan names them.</param>
/// <param name="Detected">How each file was understood.</param>
/// <param name="Warnings">What is odd but possible.</param>
internal sealed record Import(Trial Trial, IReadOnlyList<SourceFile> Files, IReadOnlyList<Finding> Detected,
    IReadOnlyList<Finding> Warnings)
{
    /// <summary>The columns of the trial's files that cannot be covariates. Each is a problem only for a plan that names it.</summary>
    public IReadOnlyDictionary<string, Finding> Unusable { get; init; } = new Dictionary<string, Finding>();

    /// <summary>Likewise for the external cohort.</summary>
    public IReadOnlyDictionary<string, Finding> UnusableExternal { get; init; } = new Dictionary<string, Finding>();

    /// <summary>Warnings about covariates, which matter only to a plan that names them.</summary>
    public IReadOnlyDictionary<string, Finding> Caveats { get; init; } = new Dictionary<string, Finding>();
}
