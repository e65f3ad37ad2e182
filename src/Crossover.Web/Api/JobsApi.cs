using Crossover.Host.Jobs;
using Crossover.Host.Planning;
using Crossover.Host.Showing;
using Crossover.Intake;
using Crossover.Web.Access;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Crossover.Web.Api;

/// <summary>The routes that take uploads or compute. What takes long is a job, which the caller polls.</summary>
internal static class JobsApi
{
    private const string Multipart = "multipart/form-data";

    public static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/init", InitAsync).Needs(Right.Analyse).Accepts<DataUpload>(Multipart)
            .Is("init", "Drafts a plan for some data files.");
        api.MapPost("/check", CheckAsync).Needs(Right.Analyse).Accepts<PlanUpload>(Multipart)
            .Is("check", "Validates a plan and its data, and describes the switching. It records nothing.");
        api.MapPost("/runs", RunAsync).Needs(Right.Analyse).Accepts<PlanUpload>(Multipart)
            .Is("run", "Checks a plan, and starts to run it.");
        api.MapPost("/studies/{study}/versions/{version:int}/replays", ReplayAsync).Needs(Right.Audit)
            .Is("replay", "Starts to compute a version again from the record.");
        api.MapGet("/jobs/{id}", (Visit visit, string id) => JobJson.Of(Find(visit, id))).Needs(Right.Audit)
            .Is("job", "The progress of a run or a replay.");
        api.MapPost("/jobs/{id}/cancel", Cancel).Needs(Right.Audit).Is("cancel", "Asks a job of yours to stop.");
    }

    public static async Task<Job> StartReplayAsync(Visit visit, string study, int version, bool withInstalled)
    {
        var found = (await visit.SendAsync(new ReadOutline(study, version, visit.Caller))).Version;
        return visit.Jobs.Replay(visit.NewJob(JobKind.Replay, found.Study) with { Base = found.Number }, withInstalled);
    }

    private static async Task<PlanDraft> InitAsync(Visit visit) => (await Uploads.ReadAsync(visit)).Files is [_, ..] files
        ? await visit.SendAsync(new DraftPlan([.. files.Select(file => file.Name)], new UploadedFiles(files)))
        : throw RecordException.BadInput("Send the trial's files, as `files`.");

    private static async Task<PlanCheck> CheckAsync(Visit visit) => await CheckedAsync(visit, await Uploads.ReadAsync(visit));

    private static Task<PlanCheck> CheckedAsync(Visit visit, Uploads uploads) => visit.SendAsync(new CheckPlan(
        uploads.Plan ?? throw RecordException.BadInput("Send the plan as a file, as `plan`."), new UploadedFiles(uploads.Files)));

    private static async Task<Accepted<JobJson>> RunAsync(Visit visit)
    {
        var uploads = await Uploads.ReadAsync(visit);
        var job = visit.NewJob(JobKind.Run, (await CheckedAsync(visit, uploads)).Study);
        return Started(visit.Jobs.Run(job, uploads.Plan!, uploads.Files, uploads.Form.Text("why")));
    }

    private static async Task<Accepted<JobJson>> ReplayAsync(
        Visit visit, string study, int version, [FromQuery(Name = "with_installed")] bool? withInstalled) =>
        Started(await StartReplayAsync(visit, study, version, withInstalled ?? false));

    private static Accepted<JobJson> Cancel(Visit visit, string id)
    {
        var job = Find(visit, id);
        visit.Cancel(job);
        return Started(job);
    }

    private static Accepted<JobJson> Started(Job job) => TypedResults.Accepted($"/api/jobs/{job.Id}", JobJson.Of(job));

    private static Job Find(Visit visit, string id) => visit.Jobs.Find(id)
        ?? throw RecordException.NotFound(
            "There is no such job. If the workbench has restarted, the study's history shows what became of it.");
}
