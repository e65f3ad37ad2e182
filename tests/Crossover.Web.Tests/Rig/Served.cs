using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Crossover.Web.Tests;

/// <summary>A running <c>crossover serve</c>, on a port of this machine's loopback that was free.</summary>
public sealed partial class Served : IDisposable
{
    private Served(RunningProgram program, Uri link) => (Program, Link) = (program, link);

    public RunningProgram Program { get; }

    /// <summary>As it was printed.</summary>
    public Uri Link { get; }

    public string Origin => Link.GetLeftPart(UriPartial.Authority);

    public string Token => Link.Query.Replace("?token=", "");

    public static async Task<Served> StartAsync(CrossoverCommand command, params string[] options)
    {
        var program = command.Start(["serve", .. options.Contains("--port") ? [] : new[] { "--port", "0" }, .. options]);
        await program.WaitForAsync("Press Ctrl-C");
        await program.WaitForAsync("The workbench is at");
        return new Served(program, new Uri(Address().Match(program.Output).Value));
    }

    /// <summary>A client that has no token and no cookies, and follows no redirect.</summary>
    public HttpClient Stranger() => new(new SocketsHttpHandler { UseCookies = false, AllowAutoRedirect = false, UseProxy = false })
    {
        BaseAddress = new Uri(Origin),
        Timeout = TimeSpan.FromMinutes(3),
    };

    public HttpClient Client(string token = null)
    {
        var client = Stranger();
        client.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token ?? Token);
        return client;
    }

    public void Dispose() => Program.Dispose();

    [GeneratedRegex(@"https?://\S+")]
    private static partial Regex Address();
}

/// <summary>The API, as a script uses it.</summary>
public static class Calls
{
    public static MultipartFormDataContent Upload(string plan, params (string Name, byte[] Bytes)[] files)
    {
        var form = new MultipartFormDataContent { { new StringContent(plan), "plan", "plan.yaml" } };
        foreach (var (name, bytes) in files.Append(("trial.csv", Encoding.UTF8.GetBytes(Plans.Trial))))
        {
            form.Add(new ByteArrayContent(bytes), "files", name);
        }

        return form;
    }

    public static async Task<JsonElement> JsonAsync(this Task<HttpResponseMessage> sent, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await sent;
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{response.RequestMessage.RequestUri} gave {response.StatusCode}: {text}");
        var type = (int)expected >= 400 ? "application/problem+json" : "application/json";
        Assert.Equal(type, response.Content.Headers.ContentType.MediaType);
        return JsonElement.Parse(text);
    }

    public static async Task<HttpStatusCode> StatusAsync(this Task<HttpResponseMessage> sent)
    {
        using var response = await sent;
        return response.StatusCode;
    }

    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString();

    /// <returns>The job's id.</returns>
    public static async Task<string> StartAsync(this HttpClient client, string plan, params (string Name, byte[] Bytes)[] files) =>
        (await client.PostAsync("/api/runs", Upload(plan, files)).JsonAsync(HttpStatusCode.Accepted)).Text("id");

    public static Task<JsonElement> EndOfAsync(this HttpClient client, string job) =>
        client.UntilAsync($"/api/jobs/{job}", json => json.Text("status") != "running");

    public static async Task<JsonElement> RunAsync(this HttpClient client, string plan, params (string Name, byte[] Bytes)[] files)
    {
        var job = await client.EndOfAsync(await client.StartAsync(plan, files));
        Assert.True(job.Text("status") == "done", job.ToString());
        return job;
    }

    public static async Task<JsonElement> UntilAsync(this HttpClient client, string address, Func<JsonElement, bool> holds)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (true)
        {
            using var response = await client.GetAsync(address, patience.Token);
            if (response.IsSuccessStatusCode && await response.Content.ReadFromJsonAsync<JsonElement>() is var json && holds(json))
            {
                return json;
            }

            await Task.Delay(50, patience.Token);
        }
    }
}
