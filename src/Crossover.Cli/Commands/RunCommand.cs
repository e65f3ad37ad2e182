using System.CommandLine;
using Crossover.Cli.Results;
using Crossover.Host.Running;
using Crossover.Intake;

namespace Crossover.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var plan = new Argument<string>("PLAN") { Description = "The plan, a YAML file." };
        var why = StudyArguments.Why();
        var command = new Command("run", "Record a plan's data and assumptions, run its analyses, and write the report.") { plan, why };
        return command.Does(async call =>
        {
            VersionOutput.GetReady(call);
            var (file, files) = FolderFiles.OpenPlan(call.Arguments.GetRequiredValue(plan));
            return VersionOutput.Print(
                call, await call.SendAsync(new RunPlan(file, files, call.Caller) { Why = call.Arguments.GetValue(why) }));
        });
    }
}
