namespace Crossover.Cli.Tests.Documentation;

public class ManualTests
{
    public static TheoryData<string> PagesWithCommands =>
        [.. Page.All.Where(page => page.Commands.Any()).Select(page => page.Name).Except<string>(NewUserTests.Pages)];

    /// <summary>The tests' own server spares each page the making of a database, and each command its start and stop.</summary>
    [TheoryWith("bash")]
    [MemberData(nameof(PagesWithCommands))]
    public async Task A_pages_commands_work_in_a_copy_of_the_examples(string name)
    {
        await using var database = await TestDatabase.CreateAsync();
        using var folder = new TempFolder();

        (await Shell.FollowAsync(new Page(name), database, folder)).Expect(0);
    }

    [Fact]
    public void Every_link_leads_to_a_file() => Assert.Empty(
        from page in Page.All
        from link in page.Links
        where !Path.Exists(Repository.Path(Path.GetDirectoryName(page.Name), link))
        select $"{page.Name}: {link}");
}
