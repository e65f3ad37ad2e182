using Crossover.Host.Running;
using Crossover.Host.Simulations;
using Crossover.Host.Work;
using Crossover.Intake;
using Crossover.Simulation;
using MediatR;

namespace Crossover.Host.Advising;

/// <summary>
/// Tries a plan's analyses on trials simulated from a model of its own, records that as a new version, and writes the report.
/// </summary>
/// <param name="Plan">A reanalysis plan.</param>
/// <param name="Files">Where the files that it names come from.</param>
/// <param name="Caller">Who runs it.</param>
internal sealed record Advise(SourceFile Plan, IFileSource Files, Caller Caller) : IRequest<RunResult>
{
    /// <summary>The reason for this version, in place of the plan's.</summary>
    public string? Why { get; init; }

    /// <summary>Told when the simulation resumes.</summary>
    public Action<string>? Notice { get; init; }
}

internal sealed class AdviseHandler(Workspace workspace, WorkspaceSettings settings, ISender sender) : IRequestHandler<Advise, RunResult>
{
    private const string StudySuffix = "-advice";
    private const int LongestStudy = 100;

    public async Task<RunResult> Handle(Advise request, CancellationToken cancellationToken)
    {
        workspace.GetReadyToAppend(request.Caller);
        request.Caller.Tell("Reading the plan and its data");
        var methods = InstalledMethods.Lookup(workspace, settings, cancellationToken);
        var prepared = await Task.Run(() => PreparedPlan.From(request.Plan, request.Files, methods)).WaitAsync(cancellationToken);
        var planner = new AdvicePlanner(prepared, request.Files, workspace.Plugins);
        var (specification, plugins) = await planner.PlanAsync(settings.TimeLimit, cancellationToken);

        var resumable = new ResumableWork(workspace, sender, request.Notice);
        var work = new RecordWork(AdviceWork.Name, Beside(prepared.Plan), StudyJson.From(specification), plugins, request.Caller)
        {
            Data = prepared.Import,
            Why = request.Why,
            Compute = (inputs, cancellation) => new AdviceWork(settings).ComputeAsync(inputs, async (study, runner) =>
            {
                var batches = await resumable.OpenAsync(study, new StudyJob(study.Specification, []), request.Caller, cancellation);
                return await batches.RunHereAsync(runner, cancellation);
            }, cancellation),
        };
        return await resumable.RecordAsync(work, earlier => TimedOut(AdviceView.Of(earlier).Result), cancellationToken);
    }

    /// <summary>Advice has a study of its own, so that the latest version of the plan's study is still its reanalysis.</summary>
    private static Plan Beside(Plan plan) =>
        plan with { Study = plan.Study[..Math.Min(plan.Study.Length, LongestStudy - StudySuffix.Length)] + StudySuffix };

    private static bool TimedOut(AdviceResult result) =>
        result.Scenarios[0].TimedOut() || result.Analyses.Any(analysis => analysis.ObservedError?.Code == FailureCodes.TimeLimit);
}
