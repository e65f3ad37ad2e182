using System.Globalization;
using System.Text.RegularExpressions;
using Crossover.Contracts;

namespace Crossover.Methods.Tests;

public partial class MethodDocsTests
{
    private static readonly string Page = Repository.Path("docs", "methods.md");
    private static readonly string Plugins = Repository.Path("plugins");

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
        var given = CodesIn([Repository.Path("src", "Crossover.Sdk"), .. Directory.GetDirectories(Plugins, "Crossover.Methods.*")]);
        var documented = CodeInTable().Matches(File.ReadAllText(Repository.Path("docs", "warnings.md")));

        Assert.Equal(Codes(given), Codes(documented));
    }

    [Fact]
    public void Every_code_that_a_method_can_give_has_words_for_an_assessor_that_name_no_option()
    {
        Assert.All(AllMethods.List.Where(method => !method.Declaration.AsRandomised), method =>
        {
            var given = CodesIn([Repository.Path("src", "Crossover.Sdk"), Path.Combine(Plugins, method.GetType().Assembly.GetName().Name)]);
            var cautions = method.Declaration.Cautions;
            Assert.Empty(given.Select(match => match.Groups[1].Value).Except(cautions.Select(caution => caution.Code)));
            Assert.All(cautions, caution => Assert.DoesNotContain('`', caution.Meaning + caution.Detail));
        });
    }

    [Theory]
    [MemberData(nameof(Properties.LungPlan.EveryMethod), MemberType = typeof(Properties.LungPlan))]
    public void A_method_cites_its_papers_and_declares_every_estimate_that_it_gives(string id)
    {
        var declaration = AllMethods.List.Single(method => method.Declaration.Id == id).Declaration;
        var result = new Properties.LungPlan { Defaults = "bootstrap: 0, draws: 10, horizon: 400, landmarks: [365]" }.Run(id);

        Assert.NotEmpty(declaration.References);
        Assert.Empty(result.Estimates.Keys.Select(name => name.Split('[')[0]).Except(declaration.Estimates.Select(one => one.Name)));
    }

    private static IEnumerable<Match> CodesIn(string[] folders) => folders
        .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
        .Where(path => !path.Contains("Generators", StringComparison.Ordinal))
        .SelectMany(path => CodeInSource().Matches(File.ReadAllText(path)));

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

    private static string Default(Option option) =>
        FirstDefault(option) + (option.SecondEditionDefault is { } second ? $"; `{second}` in edition 2" : "");

    private static string FirstDefault(Option option) => option.DefaultText ?? option.Default switch
    {
        bool flag => flag ? "`true`" : "`false`",
        double number => number.ToString(CultureInfo.InvariantCulture),
        string choice => $"`{choice}`",
        IReadOnlyList<string> { Count: > 0 } names => $"`[{string.Join(", ", names)}]`",
        _ => "none",
    };

    private static string Meaning(Option option) => option.Kind switch
    {
        OptionKind.Choice => $"{option.Summary} One of {string.Join(", ", option.Choices.Select(choice => $"`{choice}`"))}.",
        OptionKind.Group => $"{option.Summary} See [extrapolation.md](extrapolation.md).",
        _ => option.Summary,
    };

    [GeneratedRegex(@"(<!-- options: (\S+) -->).*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex OptionBlock();

    [GeneratedRegex(@"(?:Warn|Warning|AnalysisException|AnalysisException \w+\([^)]*\) =>\s*new)\(\s*""([a-z-]+)""")]
    private static partial Regex CodeInSource();

    [GeneratedRegex(@"^\| `([a-z-]+)` \|", RegexOptions.Multiline)]
    private static partial Regex CodeInTable();
}
