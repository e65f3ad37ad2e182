using Crossover.Contracts;

namespace Crossover.Ledger;

/// <summary>The words of a <see cref="MethodDeclaration"/>, kept so that a report needs no plugin.</summary>
internal sealed record DeclaredMethod(string Title, string Summary)
{
    /// <summary>In plain words, with the key assumption first.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public string? ThreeState { get; init; }

    /// <summary>Whether this is the comparison as randomised, which the others are shown beside.</summary>
    public bool AsRandomised { get; init; }

    /// <summary>In the method's own order.</summary>
    public IReadOnlyList<DeclaredOption> Options { get; init; } = [];

    public static DeclaredMethod From(MethodDeclaration method) => new(method.Title, method.Summary)
    {
        Assumptions = method.Assumptions,
        ThreeState = method.ThreeState,
        AsRandomised = method.AsRandomised,
        Options = [.. method.Options.Select(option => new DeclaredOption(option.Name, option.Summary, option.DefaultText))],
    };
}

/// <summary>What an option does.</summary>
/// <param name="Name">Its key in the plan.</param>
/// <param name="Summary">What it does.</param>
/// <param name="DefaultText">What being unset means, or how its default follows from the data.</param>
internal sealed record DeclaredOption(string Name, string Summary, string? DefaultText);
