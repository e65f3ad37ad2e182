using System.Text.Json;

namespace Crossover.Testing;

/// <summary>How a program ended, and what it printed.</summary>
public sealed record Outcome(string Command, int ExitCode, string Output, string Errors)
{
    /// <summary>Standard output, which must be one JSON value.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    /// <summary>Fails the test, with all that was printed, unless the exit code is this one.</summary>
    public Outcome Expect(int exitCode = 0) => ExitCode == exitCode
        ? this
        : throw new InvalidOperationException($"`{Command}` exited with {ExitCode}, not {exitCode}.\n{Errors}\n{Output}");
}
