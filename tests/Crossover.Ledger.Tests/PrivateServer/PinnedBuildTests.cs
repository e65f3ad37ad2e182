using System.Net;
using System.Net.Sockets;
using System.Text;
using Crossover.Ledger.PrivateServer;

namespace Crossover.Ledger.Tests.PrivateServer;

/// <summary>The sources here are the test's own, so that no test needs a network.</summary>
public sealed class PinnedBuildTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task What_npm_gives_is_discarded_unless_it_has_the_pinned_checksum()
    {
        var npm = folder.Write(OperatingSystem.IsWindows() ? "bin/npm.cmd" : "bin/npm", "#!/bin/sh\necho forged > package.tgz\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(npm, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        var errors = await FailToOpenAsync("PATH", folder["bin"] + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"));

        Assert.Contains("does not have the pinned checksum", errors);
    }

    [Fact]
    public async Task What_a_Maven_repository_gives_is_discarded_unless_it_has_its_published_checksum()
    {
        using var mirror = new TcpListener(IPAddress.Loopback, 0);
        mirror.Start();
        _ = AnswerEverythingAsync(mirror, new string('0', 64));

        Assert.Contains("Checksum mismatch", await FailToOpenAsync(PinnedBuild.MirrorVariable, $"http://{mirror.LocalEndpoint}"));
    }

    [Fact]
    public async Task A_named_folder_without_a_server_is_refused_and_nothing_is_fetched() =>
        Assert.Contains("not the bin folder", await FailToOpenAsync(ServerPrograms.Variable, folder.Path));

    private static async Task AnswerEverythingAsync(TcpListener listener, string body)
    {
        while (true)
        {
            using var client = await listener.AcceptTcpClientAsync();
            using var request = new StreamReader(client.GetStream());
            while (await request.ReadLineAsync() is { Length: > 0 })
            {
                // The request's headers do not matter.
            }

            var response = $"HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: {body.Length}\r\n\r\n{body}";
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(response));
        }
    }

    private async Task<string> FailToOpenAsync(string variable, string value)
    {
        using var holder = LeaseHolder.Start(folder["workspace"], new()
        {
            [ServerPrograms.Variable] = ServerPrograms.PinnedSetting,
            [PinnedBuild.CacheVariable] = Directory.CreateDirectory(folder["cache"]).FullName,
            [PinnedBuild.MirrorVariable] = null,
            ["no_proxy"] = "127.0.0.1",
            [variable] = value,
        });
        var outcome = (await holder.WaitAsync()).Expect(4);
        Assert.Empty(Directory.GetDirectories(folder["cache"]));
        return outcome.Errors;
    }
}
