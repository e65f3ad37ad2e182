using System.Text.Json;

namespace Crossover.Cli.Tests.Record;

/// <summary>A test that runs the command in a folder of its own, on a database of its own.</summary>
public abstract class CommandTest : IAsyncLifetime, IDisposable
{
    protected const string Study = SmallStudy.Name;

    protected TempFolder Folder { get; } = new();

    protected TestDatabase Database { get; private set; }

    /// <summary>The command as a team uses it.</summary>
    protected CrossoverCommand Team => new(Folder) { Database = Database.ConnectionString };

    /// <summary>The command with the workspace's private database.</summary>
    protected CrossoverCommand Private => new(Folder);

    public virtual async Task InitializeAsync() => Database = await TestDatabase.CreateAsync();

    public async Task DisposeAsync() => await Database.DisposeAsync();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The command gets a process of its own only if it has a private server or an environment.</summary>
    protected static async Task<JsonElement> JsonAsync(CrossoverCommand command, params string[] arguments)
    {
        string[] all = [.. arguments, "--json"];
        var needsProcess = command.Database is null || command.Environment.Count > 0;
        return (await (needsProcess ? command.RunAsync(all) : command.CallAsync(all))).Expect().Json;
    }

    protected static string[] Plugins(string testPlugin) => ["--plugins", TestPlugins.Folder(testPlugin)];

    /// <summary>One member of each item of a list.</summary>
    protected static List<string> Each(JsonElement json, string list, string member) =>
        [.. json.GetProperty(list).EnumerateArray().Select(item => item.GetProperty(member).ToString())];

    protected static string Text(JsonElement json, string member) => json.GetProperty(member).ToString();
}
