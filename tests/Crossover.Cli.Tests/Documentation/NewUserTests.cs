using System.Text.RegularExpressions;

namespace Crossover.Cli.Tests.Documentation;

public partial class NewUserTests
{
    public static TheoryData<string> Pages => ["README.md", "docs/tutorial.md"];

    /// <summary>CROSSOVER_UPDATE=figures writes the figures again.</summary>
    [TheoryWith("bash")]
    [MemberData(nameof(Pages))]
    public async Task A_first_pages_commands_work_with_the_private_database_and_give_what_it_shows(string name)
    {
        var page = new Page(name);
        using var folder = new TempFolder();

        var printed = (await Shell.FollowAsync(page, database: null, folder)).Expect(0).Output.Split('\n').Select(line => line.TrimEnd());

        Assert.NotEmpty(page.Printed);
        Assert.Empty(page.Printed.Except(printed));
        foreach (Match figure in Figure().Matches(page.Text))
        {
            var path = Repository.Path(Path.GetDirectoryName(name), figure.Groups["file"].Value);
            var drawn = Drawing(folder, figure.Groups["label"].Value);
            if (Snapshot.IsUpdating("figures"))
            {
                await File.WriteAllTextAsync(path, drawn);
            }

            Assert.Equal(drawn, await File.ReadAllTextAsync(path));
        }
    }

    /// <summary>The first drawing with this label in the reports that the commands left, on white so that it shows on a dark page.</summary>
    private static string Drawing(TempFolder folder, string label) => Directory.GetFiles(folder[".crossover/reports"])
        .Order(StringComparer.Ordinal)
        .SelectMany(report => Svg().Matches(File.ReadAllText(report)))
        .First(drawing => drawing.Value.Contains($"aria-label=\"{label}\"", StringComparison.Ordinal))
        .Value.Insert("<svg".Length, " style=\"background: white\"") + "\n";

    [GeneratedRegex(@"!\[(?<label>[^\]]+)\]\((?<file>[^)]+\.svg)\)")]
    private static partial Regex Figure();

    [GeneratedRegex("<svg .*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Svg();
}
