using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static System.Net.HttpStatusCode;

namespace Crossover.Web.Tests;

[Collection(nameof(Desk))]
public class ApiTests(Desk desk)
{
    [Fact]
    public async Task The_routes_and_their_names_are_those_that_were_promised()
    {
        var description = JsonNode.Parse(await desk.Api.GetStringAsync("/openapi/v1.json"));
        var routes = description["paths"].AsObject()
            .SelectMany(path => path.Value.AsObject().Select(verb => Route(verb.Key, path.Key, verb.Value)));
        var members = description["components"]["schemas"].AsObject().SelectMany(schema => Members(schema.Key, schema.Value));

        Snapshot.Match(
            Repository.Path("tests", "Crossover.Web.Tests", "api.snapshot"),
            [.. routes.Order(StringComparer.Ordinal), .. members.Order(StringComparer.Ordinal)]);
    }

    [Theory]
    [InlineData("/api/studies/seeded", "history seeded")]
    [InlineData("/api/studies/seeded/versions/latest", "show seeded --workspace elsewhere")]
    public async Task A_route_gives_the_JSON_of_its_command(string address, string command)
    {
        var printed = (await desk.Command.RunAsync([.. command.Split(' '), "--json"])).Expect().Json;

        Assert.True(JsonElement.DeepEquals(printed, await desk.Api.GetAsync(address).JsonAsync()), printed.ToString());
    }

    [Theory]
    [InlineData("/api/studies/seedde", NotFound, "Did you mean 'seeded'?")]
    [InlineData("/api/studies/seeded/versions/7", NotFound, "has no version 7")]
    [InlineData("/api/studies/seeded/versions/1/report.pdf", NotFound, "report.docx")]
    [InlineData("/api/studies/seeded/diff?from=1", BadRequest, "to")]
    [InlineData("/api/studies/seeded/verify?head=short", BadRequest, "The head")]
    [InlineData("/api/jobs/none", NotFound, "no such job")]
    [InlineData("/api/nothing", NotFound, "nothing at this address")]
    [InlineData("/api/runs", MethodNotAllowed, "does not take GET")]
    public async Task An_error_has_problem_details(string address, HttpStatusCode status, string detail)
    {
        var problem = await desk.Api.GetAsync(address).JsonAsync(status);

        Assert.Equal((int)status, problem.GetProperty("status").GetInt32());
        Assert.Contains(detail, problem.Text("detail"));
    }

    [Fact]
    public async Task An_unchanged_plan_adds_no_version_and_replays_as_identical()
    {
        var run = await desk.Api.RunAsync(Plans.Of(Desk.Study));
        var started = await desk.Api.PostAsync($"/api/studies/{Desk.Study}/versions/1/replays", null).JsonAsync(Accepted);

        Assert.Equal((1, true), (run.GetProperty("version").GetInt32(), run.GetProperty("unchanged").GetBoolean()));
        Assert.Equal("identical", (await desk.Api.EndOfAsync(started.Text("id"))).GetProperty("replay").Text("verdict"));
    }

    [FactWith("Rscript")]
    public async Task The_manuals_call_from_R_prints_the_hazard_ratios()
    {
        await desk.Api.RunAsync(Plans.Of("lung"));
        var manual = await File.ReadAllTextAsync(Repository.Path("docs", "workbench.md"));
        var script = Regex.Match(manual, "```r\n(.*?)```", RegexOptions.Singleline).Groups[1].Value.Replace("http://127.0.0.1:8740",
            desk.Served.Origin);
        var expected = (await desk.Api.GetAsync("/api/studies/lung/versions/1").JsonAsync())
            .GetProperty("analyses")[0].GetProperty("estimates");

        using var r = RunningProgram.Start("Rscript", [desk.Folder.Write("call.R", script)], desk.Folder.Path,
            [new("CROSSOVER_TOKEN", desk.Served.Token)]);

        Assert.Contains($"itt {expected.GetProperty("hr").GetProperty("value").ToString()[..5]}", (await r.WaitAsync()).Expect().Output);
    }

    private static string Route(string verb, string path, JsonNode operation)
    {
        var query = (operation["parameters"]?.AsArray() ?? []).Where(one => (string)one["in"] == "query").Select(one => $" ?{one["name"]}");
        var (status, answer) = operation["responses"].AsObject().First();
        var body = operation["requestBody"] is { } sent ? $" {TypeOf(sent["content"].AsObject().First().Value["schema"])}" : "";
        var gives = TypeOf(answer["content"].AsObject().First().Value["schema"]);
        return $"{verb.ToUpperInvariant()} {path}{string.Concat(query)}{body} -> {status} {gives}";
    }

    private static IEnumerable<string> Members(string name, JsonNode schema) =>
        (schema["properties"]?.AsObject().Select(member => $"{name}.{member.Key}: {TypeOf(member.Value)}") ?? [])
        .Concat(schema["enum"]?.AsArray().OfType<JsonNode>().Select(value => $"{name} = {value}") ?? []);

    private static string TypeOf(JsonNode schema) =>
        schema is not JsonObject ? "any"
        : schema["$ref"] is { } reference ? ((string)reference).Split('/')[^1]
        : schema["oneOf"] is JsonArray either ? string.Join(" or ", either.Select(TypeOf))
        : schema["items"] is { } item ? $"[{TypeOf(item)}]"
        : schema["additionalProperties"] is { } value ? $"{{{TypeOf(value)}}}"
        : schema["type"] is JsonArray types ? string.Join(" or ", types)
        : (string)schema["type"] ?? "any";
}
