using System.Text.RegularExpressions;

namespace Crossover.Cli.Tests.Documentation;

public partial class ManualTests
{
    public static TheoryData<string> PagesWithCommands => [.. Page.All.Where(page => page.Commands.Any()).Select(page => page.Name)];

    /// <summary>A command must exit with 0, or with the code of a closing comment such as "# exits with 3".</summary>
    [TheoryWith("bash")]
    [MemberData(nameof(PagesWithCommands))]
    public async Task A_pages_commands_work_in_a_copy_of_the_examples(string name)
    {
        using var folder = new TempFolder();
        folder.CopyFrom(Repository.Path("examples"));
        folder.CopyFrom(Repository.Path("examples"), "examples");

        (await Shell.RunAsync(folder, new Page(name).Commands.Select(command => (command, ExpectedCode(command))))).Expect(0);
    }

    [Fact]
    public void Every_link_leads_to_a_file() => Assert.Empty(
        from page in Page.All
        from link in page.Links
        where !Path.Exists(Repository.Path(Path.GetDirectoryName(page.Name), link))
        select $"{page.Name}: {link}");

    private static string ExpectedCode(string command) => Exits().Match(command) is { Success: true } code ? code.Groups[1].Value : "0";

    [GeneratedRegex(@"# exits (?:with )?(\d+)")]
    private static partial Regex Exits();
}
