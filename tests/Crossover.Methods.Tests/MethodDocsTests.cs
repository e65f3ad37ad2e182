using System.Globalization;
using System.Text.RegularExpressions;
using Crossover.Contracts;

namespace Crossover.Methods.Tests;

public partial class MethodDocsTests
{
    private static readonly string Page = Repository.Path("docs", "methods.md");

    private static IReadOnlyList<Option> Shared => AllMethods.List.Single(method => method.Declaration.AsRandomised).Declaration.Options;

    [Fact]
    public void The_option_tables_are_those_of_the_declarations()
    {
        var written = File.ReadAllText(Page);
        var current = OptionBlock().Replace(
            written, block => $"{block.Groups[1]}\n{Table(OptionsOf(block.Groups[2].Value))}\n<!-- end -->");
        if (Environment.GetEnvironmentVariable("CROSSOVER_UPDATE_DOCS") is not null)
        {
            File.WriteAllText(Page, written = current);
        }

        Assert.True(
            written == current, "docs/methods.md is out of date. Run this test with CROSSOVER_UPDATE_DOCS=1 to rewrite its tables.");
        Assert.All(
            AllMethods.List.Where(method => !method.Declaration.AsRandomised),
            method => Assert.Contains($"<!-- options: {method.Declaration.Id} -->", written));
    }

    [Fact]
    public void The_documented_codes_are_those_that_the_methods_give()
    {
        string[] folders =
            [Repository.Path("src", "Crossover.Sdk"), .. Directory.GetDirectories(Repository.Path("plugins"), "Crossover.Methods.*")];
        var given = folders.SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            .Where(path => !path.Contains("Generators", StringComparison.Ordinal))
            .SelectMany(path => CodeInSource().Matches(File.ReadAllText(path)));
        var documented = CodeInTable().Matches(File.ReadAllText(Repository.Path("docs", "warnings.md")));

        Assert.Equal(Codes(given), Codes(documented));
    }

    private static string Codes(IEnumerable<Match> matches) =>
        string.Join(' ', matches.Select(match => match.Groups[1].Value).Distinct().Order());

    private static IEnumerable<Option> OptionsOf(string id) => id == "shared"
        ? Shared
        : AllMethods.List.Single(method => method.Declaration.Id == id).Declaration.Options
            .Where(option => !Shared.Any(shared => shared.Name == option.Name && Default(shared) == Default(option)));

    private static string Table(IEnumerable<Option> options) => string.Join('\n', [
        "| option | default | meaning |",
        "|---|---|---|",
        .. options.Select(option => $"| `{option.Name}` | {Default(option)} | {Meaning(option)} |")]);

    private static string Default(Option option) => option.DefaultText ?? option.Default switch
    {
        bool flag => flag ? "`true`" : "`false`",
        double number => number.ToString(CultureInfo.InvariantCulture),
        string choice => $"`{choice}`",
        _ => "none",
    };

    private static string Meaning(Option option) => option.Kind switch
    {
        OptionKind.Choice => $"{option.Summary} Also {string.Join(", ", option.Choices.Skip(1).Select(choice => $"`{choice}`"))}.",
        OptionKind.Group => $"{option.Summary} See [extrapolation.md](extrapolation.md).",
        _ => option.Summary,
    };

    [GeneratedRegex(@"(<!-- options: (\S+) -->).*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex OptionBlock();

    [GeneratedRegex(@"(?:Warn|Warning|AnalysisException|AnalysisException \w+\([^)]*\) => new)\(\s*""([a-z-]+)""")]
    private static partial Regex CodeInSource();

    [GeneratedRegex(@"^\| `([a-z-]+)` \|", RegexOptions.Multiline)]
    private static partial Regex CodeInTable();
}
