using Crossover.Host.Jobs;
using Crossover.Host.Showing;

namespace Crossover.Web.Api;

// The JSON that only the API has. No name in it may change.

internal sealed record Health(string Status);

internal sealed record VisitorJson(string Name, IReadOnlyList<string> Roles);

internal sealed record SignOffRequest(string Why);

/// <summary>Describes the form of <c>init</c>.</summary>
internal sealed record DataUpload(IReadOnlyList<Stream> Files);

/// <summary>Describes the form of <c>check</c> and <c>run</c>.</summary>
internal sealed record PlanUpload(Stream Plan, IReadOnlyList<Stream> Files, string? Why = null);

/// <param name="Id">Its address is <c>/api/jobs/{id}</c>.</param>
/// <param name="Kind">What it does.</param>
/// <param name="Study">To which study.</param>
/// <param name="By">Who started it.</param>
/// <param name="At">When.</param>
/// <param name="Status">Whether it has ended, and how.</param>
/// <param name="Progress">What it is busy with, or last was.</param>
internal sealed record JobJson(string Id, JobKind Kind, string Study, string By, DateTimeOffset At, JobStatus Status, ProgressJson Progress)
{
    /// <summary>The version that it recorded, found unchanged or replayed.</summary>
    public int? Version { get; init; }

    public bool Unchanged { get; init; }

    /// <summary>The JSON of <c>replay</c>, once a replay is done.</summary>
    public VersionJson? Replay { get; init; }

    public Problem? Problem { get; init; }

    public static JobJson Of(Job job)
    {
        var (end, (doing, done, total)) = (job.End, job.Activity);
        return new(job.Id, job.Kind, job.Study, job.By, job.At, end?.Status ?? JobStatus.Running, new(doing, done, total))
        {
            Version = end?.Version,
            Unchanged = end?.Unchanged ?? false,
            Replay = end?.Replay is { } replay ? VersionJson.Of(replay with { Report = null }) : null,
            Problem = end?.Fault is { } fault ? Problem.Of(fault) : null,
        };
    }
}

/// <summary><paramref name="Total"/> is 0 when the steps cannot be counted.</summary>
internal sealed record ProgressJson(string Doing, int Done, int Total);
