namespace Crossover.Intake.Tests;

public class BindingTests
{
    [Fact]
    public void Options_are_resolved_with_defaults_and_it_is_kept_which_the_plan_gave()
    {
        var analyses = Bind("""
            seed: 7
            defaults: {covariates: LDH, level: 0.9}
            analyses:
              - {method: plain, why: As randomised.}
              - {name: b, method: Rich, level: null, seed: 8, TIES: Breslow, recensor: no, cuts: 2, extrapolate: {to: 1e3}}
            """);

        Assert.Equal(("plain", "As randomised.", """{"covariates":["ldh"],"seed":7}"""),
            (analyses[0].Name, analyses[0].Why, Json(analyses[0].Options)));
        Assert.Equal(
            """{"covariates":["ldh"],"cuts":[2],"extrapolate":{"life_table":null,"models":["weibull","gamma"],"to":1000},"""
                + "\"level\":0.95,\"recensor\":false,\"seed\":8,\"ties\":\"breslow\"}",
            Json(analyses[1].Options));
        Assert.Equal(["covariates", "cuts", "extrapolate", "recensor", "seed", "ties"], analyses[1].Given.Order());
    }

    [Theory]
    [InlineData("recensoring: false", "unknown-option", "the method rich has no option 'recensoring'. Did you mean 'recensor'?")]
    [InlineData("recensor: maybe", "bad-value", "true or false")]
    [InlineData("level: 95", "bad-value", "a number above 0 and below 1, but it is '95'")]
    [InlineData("level: .nan", "bad-value", "'.nan'")]
    [InlineData("level: ", "bad-value", "empty")]
    [InlineData("seed: 1.5", "bad-value", "whole number")]
    [InlineData("ties: efrom", "bad-value", "Did you mean 'efron'?")]
    [InlineData("cuts: [1, -1]", "bad-value", "'-1'")]
    [InlineData("covariates: [regoin]", "unknown-column", "Did you mean 'region'?")]
    [InlineData("covariates: [ldh, LDH]", "bad-value", "twice")]
    [InlineData("covariates: [os]", "not-a-covariate", "`time`")]
    [InlineData("extrapolate: {models: gamma}", "missing-key", "`to`")]
    [InlineData("extrapolate: {to: 1, life_table: {age: [1, 2], qx: [0]}}", "bad-value", "same length")]
    [InlineData("vary: {tie: [efron]}", "unknown-option", "Did you mean 'ties'?")]
    [InlineData("vary: {ties: []}", "bad-value", "no values")]
    [InlineData("vary: {ties: [efron, Efron]}", "duplicate-name", "once")]
    [InlineData("seed: 14", "cannot-run", "The method objects.")]
    [InlineData("oracle: true", "bad-value", "`simulate`")]
    public void An_option_that_does_not_fit_is_refused(string option, string code, string words) =>
        Refused(code, () => Bind($"analyses: [{{method: rich, {option}}}]"), words);

    [Fact]
    public void A_default_that_no_analysis_has_is_refused() =>
        Refused("unknown-option", () => Bind("defaults: {level: 0.9}\nanalyses: [{method: plain}]"), "Line 3", "'level'");

    [Fact]
    public void A_role_is_needed_only_under_the_options_that_use_it()
    {
        Refused("cannot-run", () => Bind("analyses: [{method: rich}]", Roles), "`cutoff` to recensor");
        Assert.Single(Bind("analyses: [{method: rich, recensor: false}]", Roles));
    }

    [Fact]
    public void A_check_that_throws_costs_only_its_own_analysis() => Assert.Equal(
        ["The check threw.", null], Bind("analyses: [{method: rich, seed: 13}, {method: plain}]").Select(analysis => analysis.PluginFault));

    [Fact]
    public void Vary_gives_the_analysis_and_then_every_combination()
    {
        var analyses =
            Bind("analyses: [{name: a, method: rich, level: 0.8, vary: {recensor: [true, no], covariates: [[], [LDH, region]]}}]");

        Assert.Equal(
            ["a", "a [recensor=true, covariates=[]]", "a [recensor=true, covariates=[ldh, region]]", "a [recensor=false, covariates=[]]",
                "a [recensor=false, covariates=[ldh, region]]"],
            analyses.Select(analysis => analysis.Name));
        Assert.Equal([null, "a", "a", "a", "a"], analyses.Select(analysis => analysis.Parent));
        Assert.Equal("""{"covariates":["ldh","region"],"recensor":false}""", Json(analyses[4].Varied));
        Assert.Equal((0.8, false), ((double)analyses[4].Options.Values["level"], (bool)analyses[4].Options.Values["recensor"]));
    }

    [Fact]
    public void A_table_may_be_a_file_which_is_then_a_source_of_the_run()
    {
        var plan = $"study: s\ndata: {{file: trial.csv, {AllRoles}}}\nanalyses: [{{method: rich, extrapolate: {{to: 1, life_table: "
            + $"life.csv}}}}]";

        var prepared = Prepare(plan, Text("trial.csv", Clean), Text("life.csv", "Age;QX;lx\n60;0,01;9\n61;0,02;8"));

        Assert.Contains("""{"age":[60,61],"qx":[0.01,0.02]}""", Json(prepared.Analyses[0].Options), StringComparison.Ordinal);
        Assert.Equal(["trial.csv", "life.csv"], prepared.Import.Files.Select(file => file.Name));
        Refused("bad-value", () => Prepare(plan, Text("trial.csv", Clean), Text("life.csv", "age,qx\n60,2")), "'qx'", "line 2");
    }

    [Fact]
    public void Adding_an_analysis_does_not_change_the_trial() =>
        Assert.Equal(Json(Load(AllRoles, Clean).Trial), Json(Using("region, ldh", AllRoles, Text("trial.csv", Clean)).Trial));

    private static IReadOnlyList<BoundAnalysis> Bind(string rest, string roles = AllRoles) =>
        Prepare($"study: s\ndata: {{file: trial.csv, {roles}}}\n{rest}", Text("trial.csv", Clean)).Analyses;
}
