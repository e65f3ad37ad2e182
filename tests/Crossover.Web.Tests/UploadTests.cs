using System.Net.Http.Headers;
using static System.Net.HttpStatusCode;

namespace Crossover.Web.Tests;

[Collection(nameof(Desk))]
public class UploadTests(Desk desk)
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_uploaded_plan_cannot_read_a_file_on_the_server(bool byFullPath)
    {
        var onServer = desk.Folder.Write("kept.csv", Plans.Trial);
        var plan = Plans.Of("prying", file: byFullPath ? onServer.Replace('\\', '/') : "kept.csv");

        var refusal = await desk.Api.PostAsync("/api/runs", Calls.Upload(plan)).JsonAsync(BadRequest);

        Assert.Equal("no-file", refusal.GetProperty("problems")[0].Text("code"));
        await desk.Api.PostAsync("/api/check", Calls.Upload(plan, ("kept.csv", await File.ReadAllBytesAsync(onServer)))).JsonAsync();
    }

    [Fact]
    public async Task An_uploaded_plugin_is_neither_loaded_nor_written_to_the_workspace()
    {
        var plugin = Directory.GetFiles(TestPlugins.Folder("V1"), "*", SearchOption.AllDirectories)
            .Select(file => ($"plugins/{Path.GetFileName(file)}", File.ReadAllBytes(file)))
            .ToArray();

        var refusal = await desk.Api.PostAsync("/api/runs", Calls.Upload(Plans.Of("smuggled", "{method: rate-ratio}"), plugin))
            .JsonAsync(BadRequest);

        Assert.NotEmpty(plugin);
        Assert.Equal("unknown-method", refusal.GetProperty("problems")[0].Text("code"));
        Assert.Empty(Directory.GetFiles(desk.Folder.Path, "*.dll", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData(1, 3_500_000, true)]
    [InlineData(1, 4_100_000, false)]
    [InlineData(18, 1, true)]
    [InlineData(19, 1, false)]
    public async Task An_upload_past_a_limit_is_refused_with_the_limit(int files, int bytes, bool fits)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/check") { Headers = { ExpectContinue = true } };
        request.Content = Calls.Upload(Plans.Of("large"), [.. Enumerable.Range(0, files).Select(file => ($"{file}.csv", new byte[bytes]))]);

        var answer = await desk.Api.SendAsync(request).JsonAsync(fits ? OK : RequestEntityTooLarge);

        Assert.Contains(fits ? "large" : "20 files and 4 MB", answer.Text(fits ? "study" : "detail"));
    }

    [Fact]
    public async Task A_form_that_is_cut_short_is_the_senders_fault_and_not_the_databases()
    {
        var cut = new StringContent("--edge\r\nContent-Disposition: form-data; name=\"files\"; filename=\"trial.csv\"\r\n\r\nid,arm");
        cut.Headers.ContentType = MediaTypeHeaderValue.Parse("multipart/form-data; boundary=edge");

        Assert.Contains("did not arrive whole", (await desk.Api.PostAsync("/api/init", cut).JsonAsync(BadRequest)).Text("detail"));
    }

    [FactWith("chromium")]
    public async Task The_page_says_that_files_are_too_large_before_it_sends_them()
    {
        using var folder = new TempFolder();
        await using var tab = await Chromium.OpenAsync($"{desk.Served.Origin}/drafts/new{desk.Served.Link.Query}");

        await tab.Field("files").SetInputFilesAsync(folder.Write("large.csv", new string('1', 5_000_000)));

        Assert.Equal("These files have 5 MB, and the limit is 4 MB.", await tab.ErrorOfAsync("files"));
    }

    [FactWith("chromium")]
    public async Task Saving_every_form_of_an_uploaded_plan_unchanged_leaves_its_bytes_as_they_were()
    {
        string[] names = ["every-method.yaml", "lung.csv", "lung-visits.csv", "lung-external.csv"];
        var files = Array.ConvertAll(names, name => Repository.Path("examples", name));
        await using var tab = await Chromium.OpenAsync($"{desk.Served.Origin}/drafts/new{desk.Served.Link.Query}");
        await tab.Field("files").SetInputFilesAsync(files);
        await tab.ClickAsync("Upload and continue");
        await tab.ClickAsync("Save and check the data");
        await tab.ClickAsync("Choose the methods");
        await tab.SeesAsync("Shared options");

        // The browser reads and sends each form as its button would, but is spared drawing it.
        var ledTo = await tab.Page.Locator("a[aria-label^=Edit]").EvaluateAllAsync<string[]>("""
            async (links) => {
              const ledTo = [];
              for (const link of links) {
                const page = new DOMParser().parseFromString(await (await fetch(link.href)).text(), "text/html");
                const form = page.querySelector("main form");
                const saved = await fetch(form.getAttribute("action"), { method: "POST", body: new URLSearchParams(new FormData(form)) });
                ledTo.push(`${saved.status} ${saved.url}`);
              }
              return ledTo;
            }
            """);

        Assert.InRange(ledTo.Length, 15, 30);
        Assert.All(ledTo, end => Assert.Equal($"200 {tab.Page.Url}", end));
        Assert.Equal(await File.ReadAllTextAsync(files[0]), await desk.Api.GetStringAsync(new Uri(new Uri(tab.Page.Url), "plan.yaml")));
    }
}
