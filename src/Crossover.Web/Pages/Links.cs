using Crossover.Host.Jobs;

namespace Crossover.Web.Pages;

/// <summary>The addresses that pages lead to. <see cref="Routes"/> answers them.</summary>
internal static class Links
{
    public const string NewStudy = "/drafts/new";

    public static string Study(string study) => $"/studies/{Uri.EscapeDataString(study)}";

    public static string Version(string study, int version) => $"{Study(study)}/versions/{version}";

    public static string Compare(string study, int from, int to) => $"{Study(study)}/compare?from={from}&to={to}";

    public static string SignOff(string study, int version) => $"{Study(study)}/sign-off/{version}";

    public static string Job(Job job) => $"{Study(job.Study)}/jobs/{job.Id}";

    public static string Bundle(string study) => $"/api{Study(study)}/bundle";

    public static string Download(string study, int version, string file) => $"/api{Version(study, version)}/{file}";

    public static string Draft(string id, string page) => $"/drafts/{Uri.EscapeDataString(id)}/{page}";
}
