using System.CommandLine;
using Crossover.Cli.Results;
using Crossover.Host.Advising;
using Crossover.Intake;

namespace Crossover.Cli.Commands;

internal static class AdviseCommand
{
    public static Command Create()
    {
        var plan = new Argument<string>("PLAN") { Description = "A plan as `run` takes it, perhaps with an `advise` block." };
        var why = StudyArguments.Why();
        var command = new Command("advise", "Try a plan's analyses on simulated trials like its own, to see which to trust.") { plan, why };
        return command.Does(async call =>
        {
            var (file, files) = FolderFiles.OpenPlan(call.Arguments.GetRequiredValue(plan));
            var request = new Advise(file, files, call.Caller) { Why = call.Arguments.GetValue(why), Notice = call.Terminal.Note };
            return VersionOutput.Print(call, await call.SendAsync(request));
        });
    }
}
