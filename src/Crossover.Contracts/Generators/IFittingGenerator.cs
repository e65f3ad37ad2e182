namespace Crossover.Contracts;

/// <summary>
/// A generator whose model can be fitted to a real trial, so that <c>advise</c> can try a plan's analyses on trials like it.
/// </summary>
public interface IFittingGenerator : IGenerator
{
    /// <summary>Its keys in a plan's <c>advise</c> block, such as the sizes of the departures from the fitted model.</summary>
    IReadOnlyList<Option> FitOptions { get; }

    /// <summary>The roles that its trials have, where the real one has them. An analysis that needs another is left out.</summary>
    IReadOnlyList<DataRole> FitRoles { get; }

    /// <summary>Decides, before anything is recorded, whether the model can be fitted, and fills in the defaults.</summary>
    /// <param name="trial">The real trial.</param>
    /// <param name="analyses">The resolved options of each analysis, which name the columns to model and say what it estimates.</param>
    /// <param name="options">What the plan gave. Each value already fits its declaration.</param>
    Readiness CheckFit(Trial trial, IReadOnlyList<Options> analyses, Options options);

    /// <summary>Fits the model, with the options as <see cref="CheckFit"/> resolved them.</summary>
    /// <exception cref="AnalysisException">These data do not give a model.</exception>
    FittedModel Fit(Trial trial, IReadOnlyList<Options> analyses, Options options);
}

/// <summary>A model of a real trial. Every number in it is finite.</summary>
/// <param name="Description">What a reader needs to judge it.</param>
/// <param name="Scenarios">The model as fitted, and then each departure from it.</param>
public sealed record FittedModel(ModelDescription Description, IReadOnlyList<FittedScenario> Scenarios);

/// <summary>One way in which trials like the real one might arise.</summary>
/// <param name="Name">A short, stable name.</param>
/// <param name="Summary">What it assumes, with its figures, in a sentence or two.</param>
/// <param name="Trials">Its trials. Their truth is that of the first analysis.</param>
/// <param name="Truths">The true value of what each analysis estimates, which depends on its covariates, strata and adjusted arms.</param>
public sealed record FittedScenario(string Name, string Summary, IScenario Trials, IReadOnlyList<double> Truths);

/// <summary>What a fitted model is, how well it reproduces the trial, and where it ends. It holds no patient's row.</summary>
/// <param name="Summary">The model, in a few paragraphs.</param>
public sealed record ModelDescription(IReadOnlyList<string> Summary)
{
    public IReadOnlyList<FitCheck> Checks { get; init; } = [];

    /// <summary>The real trial's curves, each beside those of the simulated trials.</summary>
    public IReadOnlyList<Chart> Charts { get; init; } = [];

    /// <summary>The estimates of the model.</summary>
    public IReadOnlyList<Table> Tables { get; init; } = [];

    /// <summary>The assumptions that these data cannot test, in plain words.</summary>
    public IReadOnlyList<string> Untestable { get; init; } = [];

    /// <summary>What the real trial has and the simulated ones lack.</summary>
    public IReadOnlyList<Warning> Simplifications { get; init; } = [];
}

/// <summary>A feature of the real trial, beside its mean and its central 95% in trials that the fitted model makes.</summary>
public sealed record FitCheck(string Name, double Observed, double Mean, double Lower, double Upper)
{
    public bool Agrees => Observed >= Lower && Observed <= Upper;
}
