using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;

namespace Crossover.Benchmarks;

internal sealed class WorkbenchBenchmark : IBenchmark
{
    private const int Studies = 200, Readers = 20, RequestsEach = 150;

    private const string Analyses = "{method: itt}, {method: rpsftm}, {method: tse, confounders: [age], bootstrap: 50}";

    private static readonly TimeSpan LongestPass = TimeSpan.FromSeconds(60);

    public string Name => "workbench";

    public string Summary => $"{Studies} studies, each of 400 patients and three analyses, on the private database. {Readers} readers each "
        + $"send {RequestsEach} requests over loopback with no pause: in turn the list of studies, a timeline and a version's results, "
        + "as pages and as JSON. The first pass follows a restart, so no report is cached. Times are to the last byte.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        await ServeAsync(bench, SeedAsync);
        var table = new MarkdownTable("pass", "requests", "errors", "per second", "median, ms", "95th percentile, ms", "slowest, ms");
        await ServeAsync(bench, async api =>
        {
            table.Add(await ReadAsync(api, "after a restart")).Add(await ReadAsync(api, "warm"));
            var job = await StartAsync(api, 0,
                "{method: rpsftm, bootstrap: 100000}, {method: ipcw, confounders: [age], bootstrap: 100000}");
            await UntilAsync(api, job, state => state.GetProperty("progress").GetProperty("total").GetInt32() > 0);
            table.Add(await ReadAsync(api, "while a bootstrap runs"));
            if (HasEnded(await api.GetFromJsonAsync<JsonElement>(job)))
            {
                throw new InvalidOperationException("The analysis ended before the readers did, so the last pass measured something else.");
            }
        });
        return table;
    }

    private static async Task ServeAsync(Bench bench, Func<HttpClient, Task> use)
    {
        using var program = RunningProgram.Start(bench.Crossover, ["serve", "--port", "0", "--json"], bench.Folder.Path,
            [new("CROSSOVER_DATABASE", null)]);
        await program.WaitForAsync("}");
        var link = new Uri(JsonElement.Parse(program.Output).GetProperty("url").GetString()!);
        using var api = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = link };
        api.DefaultRequestHeaders.Authorization = new("Bearer", link.Query.Split('=')[1]);
        await use(api);
        program.Interrupt();
        (await program.WaitAsync()).Expect();
    }

    private static Task SeedAsync(HttpClient api) => Parallel.ForAsync(0, Studies, async (study, _) =>
        await UntilAsync(api, await StartAsync(api, study, Analyses), HasEnded));

    private static async Task<Uri> StartAsync(HttpClient api, int study, string analyses)
    {
        var plan = $$"""
            study: study-{{study}}
            data: {file: trial.csv, unit: days, id: id, arm: arm, experimental: Drug, time: os, event: died, cutoff: cutoff,
                   progression: progression, switch: switch}
            analyses: [{{analyses}}]
            """;
        using var form = new MultipartFormDataContent
        {
            { new StringContent(plan), "plan", "plan.yaml" },
            { new StringContent(new LungTrial(Seed: study + 1).PatientRows()), "files", "trial.csv" },
        };
        using var response = await api.PostAsync("/api/runs", form);
        return response.Headers.Location ?? throw new InvalidOperationException(await response.Content.ReadAsStringAsync());
    }

    private static bool HasEnded(JsonElement job) => job.GetProperty("status").GetString() != "running";

    private static async Task UntilAsync(HttpClient api, Uri job, Func<JsonElement, bool> holds)
    {
        while (await api.GetFromJsonAsync<JsonElement>(job) is var state && !holds(state) && !HasEnded(state))
        {
            await Task.Delay(20);
        }
    }

    private static async Task<object[]> ReadAsync(HttpClient api, string pass)
    {
        var clock = Stopwatch.StartNew();
        var all = (await Task.WhenAll(Enumerable.Range(0, Readers).Select(reader => ReaderAsync(api, reader, clock))))
            .SelectMany(one => one).ToList();
        var times = all.Select(request => request.Milliseconds).Order().ToList();
        return
        [
            pass, all.Count, all.Count(request => !request.Ok), all.Count / clock.Elapsed.TotalSeconds,
            times[times.Count / 2], times[(int)Math.Ceiling(0.95 * times.Count) - 1], times[^1],
        ];
    }

    private static async Task<List<(bool Ok, double Milliseconds)>> ReaderAsync(HttpClient api, int reader, Stopwatch pass)
    {
        var (random, requests) = (new Random(reader), new List<(bool, double)>());
        while (requests.Count < RequestsEach && pass.Elapsed < LongestPass)
        {
            var study = $"/studies/study-{random.Next(Studies)}";
            string[] addresses = ["/", study, $"{study}/versions/1/results", "/api/studies", $"/api{study}", $"/api{study}/versions/1"];
            var started = Stopwatch.GetTimestamp();
            using var response = await api.GetAsync(addresses[(reader + requests.Count) % addresses.Length]);
            requests.Add((response.IsSuccessStatusCode, Stopwatch.GetElapsedTime(started).TotalMilliseconds));
        }

        return requests;
    }
}
