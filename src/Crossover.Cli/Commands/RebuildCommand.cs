using System.CommandLine;
using Crossover.Host.Verifying;
using Crossover.Reports.Text;

namespace Crossover.Cli.Commands;

internal static class RebuildCommand
{
    public static Command Create() => new Command("rebuild", "Make every projection again from the events.").Does(async call =>
    {
        var rebuilt = await call.SendAsync(new Rebuild(call.Caller));
        call.Print(rebuilt, terminal => terminal.Line(
            $"Rebuilt {Numbers.Count(rebuilt.Versions, "version")} of {Numbers.Count(rebuilt.Studies, "study", "studies")} "
            + $"from {Intake.Wording.Count(rebuilt.Events, "event")}."));
        return ExitCode.Done;
    });
}
