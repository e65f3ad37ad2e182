using System.CommandLine;
using Crossover.Cli.Results;
using Crossover.Host.Comparing;

namespace Crossover.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create()
    {
        var study = StudyArguments.Study();
        var from = new Argument<int>("A") { Description = "The number of the version to start from." };
        var to = new Argument<int>("B") { Description = "The number of the version to compare with it." };
        var command = new Command("diff", "Say what changed between two versions, and how each estimate moved.") { study, from, to };
        return command.Does(async call =>
        {
            var given = call.Arguments;
            var diff = await call.SendAsync(
                new DiffVersions(given.GetRequiredValue(study), given.GetValue(from), given.GetValue(to), call.Caller));
            call.Print(diff, terminal => new DiffOutput(terminal).Write(diff));
            return ExitCode.Done;
        });
    }
}
