using System.CommandLine;
using Crossover.Cli.Output;
using Crossover.Host.Planning;
using Crossover.Intake;

namespace Crossover.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var plan = new Argument<string>("PLAN") { Description = "The plan, a YAML file." };
        const string summary = "Validate a plan and its data, and describe the switching. Nothing is recorded.";
        return new Command("check", summary) { plan }.Does(async call =>
        {
            var (file, files) = FolderFiles.OpenPlan(call.Arguments.GetRequiredValue(plan));
            var check = await call.SendAsync(new CheckPlan(file, files));
            call.Print(check, terminal => new CheckText(terminal, check).Write());
            foreach (var warning in check.Warnings)
            {
                call.Terminal.Warning($"{warning.File}: {warning.Message}");
            }

            return ExitCode.Done;
        });
    }
}
