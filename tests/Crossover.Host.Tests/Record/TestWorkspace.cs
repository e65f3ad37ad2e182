using System.Text;
using Crossover.Host.Bundling;
using Crossover.Host.History;
using Crossover.Host.Running;
using Crossover.Host.Showing;
using Crossover.Host.Verifying;
using Crossover.Intake;
using Crossover.Ledger;
using MediatR;
using Microsoft.Extensions.DependencyInjection;

namespace Crossover.Host.Tests.Record;

/// <summary>A test with a database of its own. Each request goes to a new host, as each command does.</summary>
public abstract class TestWorkspace : IAsyncLifetime, IDisposable
{
    private protected const string Study = SmallStudy.Name;
    private protected const string RateRatio = "name: rates, method: rate-ratio";

    private protected static Caller Analyst { get; } = new("analyst");

    private protected TempFolder Folder { get; } = new();

    private protected TestDatabase Database { get; private set; }

    private protected WorkspaceSettings Settings { get; set; }

    private protected string Csv { get; set; } = SmallStudy.Csv();

    public virtual async Task InitializeAsync()
    {
        Database = await TestDatabase.CreateAsync();
        Settings = new WorkspaceSettings(Folder["workspace"]) { Database = Database.ConnectionString };
        Install("V1", "Faulty");
    }

    public async Task DisposeAsync() => await Database.DisposeAsync();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Makes these test plugins the installed ones.</summary>
    private protected void Install(params string[] plugins) =>
        Settings = Settings with { PluginFolders = [.. plugins.Select(TestPlugins.Folder)] };

    private protected void InstallTheMethods() => Settings = Settings with { PluginFolders = [Repository.BuiltPlugins] };

    private protected async Task<T> SendAsync<T>(IRequest<T> request, CancellationToken cancellation = default)
    {
        await using var services = new ServiceCollection().AddCrossover(Settings).BuildServiceProvider();
        return await services.GetRequiredService<ISender>().Send(request, cancellation);
    }

    private protected Task<RecordException> RefusalAsync<T>(IRequest<T> request) =>
        Assert.ThrowsAsync<RecordException>(() => SendAsync(request));

    private protected RunPlan Plan(params string[] analyses) => new(
        new SourceFile("plan.yaml", Encoding.UTF8.GetBytes(SmallStudy.Plan(analyses))),
        new UploadedFiles([new SourceFile("trial.csv", Encoding.UTF8.GetBytes(Csv))]),
        Analyst);

    private protected async Task<RecordedVersion> RunAsync(params string[] analyses) => (await SendAsync(Plan(analyses))).Version;

    private protected async Task<RecordedVersion> ShowAsync(int? version = null) =>
        (await SendAsync(new ShowVersion(Study, version, Analyst))).Version;

    private protected Task<StudyHistory> HistoryAsync() => SendAsync(new ReadHistory(Study, Analyst));

    private protected Task<Verification> VerifyAsync(params string[] heads) =>
        SendAsync(new VerifyRecord(null, Analyst) { Kept = new(heads, []) });

    private protected async Task<byte[]> BundleAsync()
    {
        using var zip = new MemoryStream();
        await SendAsync(new WriteBundle(Study, zip, Analyst));
        return zip.ToArray();
    }

    /// <summary>Does what only the database's owner can.</summary>
    private protected Task TamperAsync(string sql) =>
        Database.QueryAsync($"set session_replication_role = replica; set search_path = crossover; {sql}");

    private protected static string JsonOf(RecordedVersion version) =>
        System.Text.Json.JsonSerializer.Serialize(VersionJson.Of(version, null), PublicJson.Options);
}
