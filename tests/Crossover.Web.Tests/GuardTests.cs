using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using static System.Net.HttpStatusCode;

namespace Crossover.Web.Tests;

/// <summary>Each test also makes the request that is allowed, so that it cannot pass because of some other fault.</summary>
[Collection(nameof(Desk))]
public class GuardTests(Desk desk)
{
    private const string SignOffs = $"/api/studies/{Desk.Study}/versions/1/sign-offs";

    [Theory]
    [InlineData("/")]
    [InlineData("/api/studies")]
    [InlineData("/openapi/v1.json")]
    [InlineData("/assets/workbench.css")]
    [InlineData("/drafts/new")]
    [InlineData("/studies/seeded/versions/1/results")]
    [InlineData("/api/studies/seeded/bundle")]
    public async Task Nothing_is_served_without_the_token(string address)
    {
        using var stranger = desk.Served.Stranger();
        using var guesser = desk.Served.Client(desk.Served.Token[..^1]);

        Assert.Equal(Unauthorized, await stranger.GetAsync(address).StatusAsync());
        Assert.Equal(Unauthorized, await stranger.GetAsync(address + "?token=").StatusAsync());
        Assert.Equal(Unauthorized, await guesser.GetAsync(address).StatusAsync());
        Assert.Equal(OK, await desk.Api.GetAsync(address).StatusAsync());
    }

    [Fact]
    public async Task Only_health_answers_a_stranger()
    {
        using var stranger = desk.Served.Stranger();

        Assert.Equal("ok", (await stranger.GetAsync("/health").JsonAsync()).Text("status"));
        Assert.Equal(Unauthorized, await stranger.GetAsync("/health/more").StatusAsync());
        await stranger.PostAsync("/api/runs", Calls.Upload(Plans.Of("uninvited"))).JsonAsync(Unauthorized);
    }

    [Fact]
    public async Task The_link_trades_its_token_for_a_cookie_that_scripts_cannot_read()
    {
        using var stranger = desk.Served.Stranger();
        using var response = await stranger.GetAsync(desk.Served.Link);

        Assert.Equal("/", response.Headers.Location.OriginalString);
        Assert.EndsWith("samesite=lax; httponly", response.Headers.GetValues("Set-Cookie").Single());
        Assert.Matches("^[0-9a-f]{48}$", desk.Served.Token);
    }

    [Fact]
    public void It_listens_on_loopback_alone()
    {
        var listening = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(end => end.Port == desk.Served.Link.Port);

        Assert.Equal([IPAddress.Loopback], listening.Select(end => end.Address));
    }

    [Theory]
    [InlineData("only with sign-in", "--listen", "0.0.0.0", "--url", "https://workbench.example")]
    [InlineData("only with sign-in", "--url", "https://workbench.example")]
    [InlineData("must be an https://", "--url", "http://workbench.example")]
    public async Task It_will_not_serve_other_machines_without_sign_in(string message, params string[] options) =>
        Assert.Contains(message, (await desk.Command.RunAsync(["serve", "--port", "0", .. options])).Expect(2).Errors);

    [Fact]
    public async Task A_port_that_is_taken_is_named() =>
        Assert.Contains("--port", (await desk.Command.RunAsync("serve", "--port", $"{desk.Served.Link.Port}")).Expect(2).Errors);

    [Theory]
    [InlineData("localhost", OK)]
    [InlineData("rebound.example", BadRequest)]
    [InlineData("localhost.rebound.example", BadRequest)]
    public async Task Only_its_own_host_names_are_answered(string host, HttpStatusCode expected)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/api/studies");
        request.Headers.Host = $"{host}:{desk.Served.Link.Port}";

        await desk.Api.SendAsync(request).JsonAsync(expected);
    }

    [Theory]
    [InlineData("Sec-Fetch-Site", "same-origin", OK)]
    [InlineData("Sec-Fetch-Site", "same-site", Forbidden)]
    [InlineData("Sec-Fetch-Site", "cross-site", Forbidden)]
    [InlineData("Origin", "its own", OK)]
    [InlineData("Origin", "https://other.example", Forbidden)]
    [InlineData("Origin", "null", Forbidden)]
    [InlineData("User-Agent", "says-nothing-of-its-origin", Forbidden)]
    public async Task A_cookie_changes_nothing_unless_the_request_is_from_the_workbenchs_own_page(string header, string value,
        HttpStatusCode expected)
    {
        using var browser = desk.Served.Stranger();
        browser.DefaultRequestHeaders.Add("Cookie", $"crossover-{desk.Served.Link.Port}={desk.Served.Token}");
        browser.DefaultRequestHeaders.Add(header, value == "its own" ? desk.Served.Origin : value);

        await browser.PostAsJsonAsync(SignOffs, new { why = "Checked." }).JsonAsync(expected);
    }

    [FactWith("chromium")]
    public async Task A_page_on_another_port_cannot_use_the_visitors_browser_to_sign_off_or_to_load_a_page()
    {
        await desk.Api.RunAsync(Plans.Of("targeted"));
        await using var other = await Provider.StartAsync();
        await using var tab = await Chromium.OpenAsync(desk.Served.Link.ToString());
        await tab.Page.GotoAsync($"{other.Issuer}/authorize");
        var framed = await tab.Page.RunAndWaitForResponseAsync(
            () => tab.Page.SetContentAsync($"""
                <iframe src="{desk.Served.Origin}/studies/targeted"></iframe>
                <form method="post" action="{desk.Served.Origin}/studies/targeted/sign-off/1"><button name="why"
                    value="Forged">Go</button></form>
                """),
            "**/studies/targeted");
        await tab.ClickAsync("Go");
        await tab.Page.WaitForURLAsync($"{desk.Served.Origin}/**");

        Assert.Equal(403, framed.Status);
        Assert.Empty((await desk.Api.GetAsync("/api/studies/targeted/versions/1").JsonAsync()).GetProperty("sign_offs").EnumerateArray());
    }

    [FactWith("chromium")]
    public async Task Users_text_stays_text_and_the_policy_stops_a_script_that_got_in_anyway()
    {
        const string markup = "<img src=x id=planted>";
        await desk.Api.RunAsync(Plans.Of("marked", $"{{method: itt, name: '{markup}', why: '{markup}'}}")
            + $"\ntitle: '{markup}'\nwhy: '{markup}'");
        await using var tab = await Chromium.OpenAsync(desk.Served.Link.ToString());
        foreach (var page in new[] { "", "/compare", "/sign-off/1", "/versions/1" }.Select(page => $"/studies/marked{page}").Append("/"))
        {
            var response = await tab.Page.GotoAsync(desk.Served.Origin + page);
            await tab.SeesAsync(markup);
            Assert.Equal(0, await tab.Page.Locator("#planted").CountAsync());
            Assert.Equal("no-store", response.Headers["cache-control"]);
        }

        Assert.False(await tab.Page.EvaluateAsync<bool>("""
            () => {
              document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
              return window.ran === true;
            }
            """));
    }
}
