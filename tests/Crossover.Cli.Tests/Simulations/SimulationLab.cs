using System.Text.Json;
using Crossover.Ledger;

namespace Crossover.Cli.Tests.Simulations;

/// <summary>A folder and a database in which to run studies.</summary>
public abstract class SimulationLab : IAsyncLifetime
{
    protected TempFolder Folder { get; private set; }

    protected TestDatabase Database { get; private set; }

    protected CrossoverCommand Command => new(Folder) { Database = Database.ConnectionString };

    public async Task InitializeAsync() => (Folder, Database) = (new TempFolder(), await TestDatabase.CreateAsync());

    public async Task DisposeAsync()
    {
        await Database.DisposeAsync();
        Folder.Dispose();
    }

    protected static string Fingerprint(Outcome outcome) => outcome.Expect().Json.GetProperty("fingerprint").GetString();

    protected static double Measure(JsonElement analysis, string name) =>
        analysis.GetProperty("performance").GetProperty(name).GetProperty("value").GetDouble();

    /// <summary>Writes a plan, and gives its file's name.</summary>
    protected string Plan(string study, string simulate, string analyses = "{method: itt}")
    {
        Folder.Write($"{study}.yaml", $"study: {study}\nsimulate: {{{simulate}}}\nanalyses: [{analyses}]\n");
        return $"{study}.yaml";
    }

    /// <summary>
    /// Makes the database stall on saving a batch whose row meets the condition. That stops a process at a known point, however fast or
    /// busy the machine is.
    /// </summary>
    protected async Task StallSavesAsync(string condition)
    {
        await (await StudyLedger.OpenAsync(Database.ConnectionString, CancellationToken.None)).DisposeAsync();
        await Database.QueryAsync($"""
            create function stall() returns trigger language plpgsql as
            'begin if new.result is not null and ({condition}) then perform pg_sleep(600); end if; return new; end';
            create trigger stall before insert or update on simulation.batches for each row execute function stall()
            """);
    }

    protected async Task UntilStalledAsync(int saves)
    {
        const string Stalled = "select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'";
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while ((long)await Database.QueryAsync(Stalled) < saves)
        {
            await Task.Delay(100, patience.Token);
        }
    }

    /// <summary>Loses the stalled saves, and lets later ones through.</summary>
    protected async Task EndStallAsync()
    {
        await Database.QueryAsync("create or replace function stall() returns trigger language plpgsql as 'begin return new; end'");
        await Database.QueryAsync(
            "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'");
    }
}
