using System.Text.Json.Nodes;

namespace Crossover.Cli.Tests.Architecture;

public class NoticesTests
{
    [Fact]
    public void Every_package_that_is_shipped_has_its_notice()
    {
        var notices = File.ReadAllText(Repository.Path("THIRD-PARTY-NOTICES.md"));
        var shipped = Directory.GetDirectories(Repository.BuiltPlugins)
            .Select(Path.GetFileName)
            .Append("Crossover.Cli")
            .SelectMany(project => Directory.GetFiles(Repository.OutputOf(project), "*.deps.json"))
            .SelectMany(file => JsonNode.Parse(File.ReadAllText(file))["libraries"].AsObject())
            .Where(library => (string)library.Value["type"] == "package")
            .Select(library => library.Key.Split('/')[0])
            .ToHashSet();

        Assert.Contains("Marten", shipped);
        Assert.Empty(shipped.Where(package => !notices.Contains($"`{package}`", StringComparison.Ordinal)).ToList());
    }
}
