using Crossover.Contracts;
using Crossover.Host.Plugins;
using Crossover.Intake;

namespace Crossover.Host.Planning;

/// <summary>
/// Drafts a plan's analyses: each method that gives a result on these data. The host knows no method by name, so it finds that out by
/// trying each briefly. No estimate is kept or shown.
/// </summary>
internal sealed class AnalysesDraft(IReadOnlyList<LoadedMethod> methods, WorkspaceSettings settings, Import? import, List<Guess> guesses)
{
    private const string Confounders = "confounders", Bootstrap = "bootstrap";
    private const int MostConfounders = 6;

    /// <summary>A larger trial is not tried, because drafting would take as long as running.</summary>
    private const int MostIntervalsTried = 30_000;

    private readonly IReadOnlyList<CovariateSummary> covariates = import is null ? [] : CovariateSummary.Of(import);

    /// <inheritdoc cref="DraftPlan.TriesMethods"/>
    public bool Tries { get; init; } = true;

    /// <summary>The keys <c>defaults</c> and <c>analyses</c>, and lines of comment to follow them.</summary>
    public async Task<(PlanMap Keys, List<string> Remarks)> WriteAsync(CancellationToken cancellation)
    {
        string[] confounders = [.. covariates.Where(one => one is { Changes: true, Missing: 0 } && !UsualNames.MarksTime(one.Name))
            .Take(MostConfounders).Select(one => one.Name)];
        var (chosen, remarks) = (new List<MethodDeclaration>(), new List<string>());
        foreach (var method in methods.OrderByDescending(method => method.Declaration.AsRandomised))
        {
            // Without a trial nothing can be tried, and the comparison as randomised needs the least.
            if (method.Declaration.AsRandomised || (import is not null && await WorksAsync(method, confounders, remarks, cancellation)))
            {
                chosen.Add(method.Declaration);
            }
        }

        var plan = new DraftBlock("", guesses);
        if (confounders.Length > 0 && chosen.Exists(method => Has(method, Confounders)))
        {
            var defaults = plan.Inner("defaults");
            defaults.Guess(Confounders, confounders, "those that change over time; list what predicts both switching and survival");
            plan.Add("defaults", defaults.Map, "options for each method that has them");
        }

        var analyses =
            chosen.Select(method => new PlanMap([new PlanEntry("method", PlanWriter.Node(method.Id)) { Comment = method.Title }]));
        plan.Add("analyses", analyses, "keep those that you can justify, and give each a `why`");
        return (plan.Map, [.. Advice(chosen, confounders), .. remarks.Count > 0 ? remarks.Prepend("Left out:") : []]);
    }

    private static bool Has(MethodDeclaration method, string option) => method.Options.Any(declared => declared.Name == option);

    private IEnumerable<string> Advice(List<MethodDeclaration> chosen, string[] confounders)
    {
        yield return "`crossover methods ID` gives a method's assumptions and options.";
        if (covariates.Any(one => one.Problem is null))
        {
            var usable = Wording.Some(covariates.Where(one => one.Problem is null).Select(one => one.Name), 20);
            yield return $"Columns for `covariates`, `confounders` and `strata`: {usable}.";
        }

        if (confounders.Length == 0 && chosen.FindAll(method => Has(method, Confounders)) is [_, ..] unadjusted)
        {
            yield return $"Until you give `confounders`, {Wording.Some(unadjusted.Select(method => method.Id))} take switchers to be like "
                + "the others.";
        }
    }

    private async Task<bool> WorksAsync(LoadedMethod method, string[] confounders, List<string> remarks, CancellationToken cancellation)
    {
        var (trial, declaration) = (import!.Trial, method.Declaration);
        var given = Has(declaration, Confounders) ? Options.None.With(Confounders, confounders) : Options.None;
        given = Has(declaration, Bootstrap) ? given.With(Bootstrap, 0) : given;
        try
        {
            var readiness = await method.CheckAsync(trial, given, settings.TimeLimit, cancellation);
            var problems = MethodSupport.Problems(declaration, readiness, trial);
            if (Tries && problems.Count == 0 && trial.Patients.IntervalStart.Length <= MostIntervalsTried)
            {
                var context = new AnalysisContext
                {
                    Threads = settings.Threads,
                    Detail = ResultDetail.Estimates,
                    Cancellation = cancellation,
                };
                await method.AnalyseAsync(trial, readiness.Options, context, settings.TimeLimit);
            }

            remarks.AddRange(problems.Take(1).Select(problem => "  " + MethodSupport.About(method.Id, problem)));
            return problems.Count == 0;
        }
        catch (AnalysisException failure)
        {
            remarks.Add("  " + MethodSupport.About(method.Id, failure.Message));
            return false;
        }
    }
}
