using System.Text.Json;
using Npgsql;
using static System.Net.HttpStatusCode;

namespace Crossover.Web.Tests;

/// <summary>These wait for pages that try again. With a workbench of their own, the other tests run meanwhile.</summary>
public class FaultTests(Desk desk) : IClassFixture<Desk>
{
    [FactWith("chromium")]
    public async Task A_restart_in_the_middle_of_a_run_loses_nothing_and_shows_the_run_as_interrupted()
    {
        var command = desk.Command with { Environment = new() { ["CROSSOVER_TOKEN"] = new string('t', 32) } };
        string[] plugins = ["--plugins", TestPlugins.Folder("Faulty")];
        using var first = await Served.StartAsync(command, plugins);
        using var api = first.Client();
        var job = await api.StartAsync(Plans.Endless("restarted"));
        await api.UntilAsync("/api/studies/restarted/versions/1", version => Statuses(version) is ["ok", "running"]);
        await using var tab = await Chromium.OpenAsync($"{first.Origin}/studies/restarted/jobs/{job}{first.Link.Query}");

        first.Program.Kill();
        await tab.SeesAsync("The workbench does not answer");
        using var second = await Served.StartAsync(command, [.. plugins, "--port", $"{first.Link.Port}"]);
        await tab.SeesAsync("The workbench has restarted");
        await tab.SeesAsync("Version 1 Interrupted");
        await tab.ClickAsync("Run it again");
        await tab.ClickAsync("Remove never-returns");
        await Microsoft.Playwright.Assertions.Expect(tab.Control("Edit never-returns")).ToHaveCountAsync(0);
        await tab.Field("why").FillAsync("After the restart.");
        await tab.ClickAsync("Run and record version 2");
        await tab.SeesAsync("Version 2 is on record");

        Assert.Equal(["ok", "interrupted"], Statuses(await api.GetAsync("/api/studies/restarted/versions/1").JsonAsync()));
        var again = await api.GetAsync("/api/studies/restarted/versions/2").JsonAsync();
        Assert.Equal(1, again.GetProperty("analyses")[0].GetProperty("reused_from").GetInt32());
        Assert.True((await api.GetAsync("/api/studies/restarted/verify").JsonAsync()).GetProperty("ok").GetBoolean());

        await api.StartAsync(Plans.Endless("stopped"));
        await api.UntilAsync("/api/studies/stopped/versions/1", version => Statuses(version) is ["ok", "running"]);
        second.Program.Interrupt();
        (await second.Program.WaitAsync()).Expect();
        Assert.Contains("The run was stopped.", await desk.Api.GetStringAsync("/api/studies/stopped"));
    }

    [FactWith("chromium")]
    public async Task Two_people_who_change_one_study_at_once_get_a_version_each()
    {
        await desk.Api.RunAsync(Plans.Of("shared"));
        string[] horizons = ["100", "200"];
        var tabs = await Task.WhenAll(horizons.Select(ChangeHorizonAsync));

        await Task.WhenAll(tabs.Select(tab => tab.ClickAsync("Run and record version 2")));
        await Task.WhenAll(tabs.Select(tab => tab.SeesAsync("beside version 1")));

        var pages = await Task.WhenAll(tabs.Select(tab => tab.Page.InnerTextAsync("main")));
        var recorded = await Task.WhenAll(
            new[] { 2, 3 }.Select(version => desk.Api.GetAsync($"/api/studies/shared/versions/{version}").JsonAsync()));
        Assert.Equal(horizons, recorded.Select(version => version.GetProperty("analyses")[0].GetProperty("options").GetProperty("horizon")
            .ToString()).Order());
        Assert.Single(pages, page => page.Contains("Version 3 is on record, but it is not the only one since version 1"));
        await Task.WhenAll(tabs.Select(tab => tab.DisposeAsync().AsTask()));
    }

    [FactWith("chromium")]
    public async Task A_database_that_goes_away_gives_a_clear_page_which_recovers_when_it_returns()
    {
        var settings = new NpgsqlConnectionStringBuilder(desk.Database.ConnectionString);
        var name = settings.Database;
        settings.Database = "postgres";
        await using var tab = await Chromium.OpenAsync(desk.Served.Link.ToString());
        try
        {
            await TestDatabase.QueryAsync(settings.ConnectionString, $"alter database {name} allow_connections false");
            await TestDatabase.QueryAsync(settings.ConnectionString,
                $"select pg_terminate_backend(pid, 60000) from pg_stat_activity where datname = '{name}'");
            await desk.Api.GetAsync("/api/studies").JsonAsync(ServiceUnavailable);
            await tab.ClickAsync(Desk.Study);
            await tab.SeesAsync("The database is not available");
        }
        finally
        {
            await TestDatabase.QueryAsync(settings.ConnectionString, $"alter database {name} allow_connections true");
        }

        await tab.SeesAsync("Verify the record");
        await desk.Api.RunAsync(Plans.Of("afterwards"));
    }

    private static string[] Statuses(JsonElement version) =>
        [.. version.GetProperty("analyses").EnumerateArray().Select(analysis => analysis.Text("status"))];

    private async Task<Tab> ChangeHorizonAsync(string horizon)
    {
        var tab = await Chromium.OpenAsync($"{desk.Served.Origin}/studies/shared{desk.Served.Link.Query}");
        await tab.ClickAsync("Change an assumption");
        await tab.ClickAsync("Edit the shared options");
        await tab.Field("defaults.horizon").FillAsync(horizon);
        await tab.ClickAsync("Save");
        await tab.Field("why").FillAsync($"To day {horizon}.");
        return tab;
    }
}
