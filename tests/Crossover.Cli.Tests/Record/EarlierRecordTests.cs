using System.IO.Compression;

namespace Crossover.Cli.Tests.Record;

/// <summary>Each folder of Fixtures holds what a release made. This build must open all of it, and get the same results.</summary>
public sealed class EarlierRecordTests : CommandTest
{
    private static readonly string Fixtures = Repository.Path("tests", "Crossover.Cli.Tests", "Fixtures");

    private static readonly Lazy<Task> Updated = new(
        () => Snapshot.IsUpdating("records") ? SampleRecord.WriteAsync(Fixtures) : Task.CompletedTask);

    public static TheoryData<string> Releases =>
        [.. Directory.CreateDirectory(Fixtures).GetDirectories().Select(folder => folder.Name).Union([Ledger.Formats.Product])];

    public override async Task InitializeAsync()
    {
        await Updated.Value;
        await base.InitializeAsync();
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_bundle_of_an_earlier_release_replays_and_imports(string release)
    {
        var (bundle, then) = (Path.Combine(Fixtures, release, SampleRecord.Bundle), SampleRecord.Read(Fixtures, release));

        await ReplaysAsync(then, "--bundle", bundle);
        await JsonAsync(Team, "import", bundle);
        await JsonAsync(Team, "verify", "--head", then.Head);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_database_of_an_earlier_release_verifies_replays_and_takes_a_new_version(string release)
    {
        var then = SampleRecord.Read(Fixtures, release);
        using var dump = new StreamReader(
            new GZipStream(File.OpenRead(Path.Combine(Fixtures, release, SampleRecord.Dump)), CompressionMode.Decompress));
        await Database.QueryAsync(await dump.ReadToEndAsync());

        await JsonAsync(Team, "verify", "--head", then.Head);
        await ReplaysAsync(then, Study);
        SmallStudy.WriteTo(Folder, "method: cas");

        Assert.Equal(then.Fingerprints.Count + 1, (await JsonAsync(Team, "run", "plan.yaml")).GetProperty("version").GetInt32());
        await JsonAsync(Team, "rebuild");
        Assert.Equal(then.Fingerprints[0], SampleRecord.FingerprintsOf(await JsonAsync(Team, "show", Study, "--version", "1")));
    }

    [TheoryWith("python3")]
    [MemberData(nameof(Releases))]
    public async Task A_reader_written_from_the_documentation_finds_the_same_head(string release)
    {
        var (reader, then) = (Repository.Path("tests/Crossover.Cli.Tests/Record/read_bundle.py"), SampleRecord.Read(Fixtures, release));
        var bundle = Path.Combine(Fixtures, release, SampleRecord.Bundle);
        var altered = await File.ReadAllBytesAsync(bundle);
        altered[10] ^= 1;
        await File.WriteAllBytesAsync(Folder["altered.zip"], altered);

        var read = (await RunningProgram.RunAsync(Folder.Path, "python3", reader, bundle)).Expect().Output.Split();

        Assert.Equal(
            (Study, $"{then.Fingerprints.Sum(version => version.Count(found => found is not null))}", then.Head),
            (read[0], read[2], read[3]));
        (await RunningProgram.RunAsync(Folder.Path, "python3", reader, "altered.zip")).Expect(1);
    }

    private async Task ReplaysAsync(SampleRecord then, params string[] source)
    {
        foreach (var (place, fingerprints) in then.Fingerprints.Index())
        {
            var trust = then.Plugins.SelectMany(hash => new[] { "--trust", hash });
            var replay = await JsonAsync(Team, ["replay", .. source, "--version", $"{place + 1}", .. trust]);

            Assert.Equal("identical", Text(replay, "verdict"));
            Assert.Equal(fingerprints, SampleRecord.FingerprintsOf(replay));
        }
    }
}
