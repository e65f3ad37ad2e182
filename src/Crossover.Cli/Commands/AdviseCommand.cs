using System.CommandLine;
using Crossover.Cli.Results;
using Crossover.Host.Advising;
using Crossover.Intake;
using Crossover.Simulation;

namespace Crossover.Cli.Commands;

internal static class AdviseCommand
{
    public static Command Create()
    {
        var plan = new Argument<string>("PLAN") { Description = "A plan as `run` takes it, perhaps with an `advise` block." };
        var why = new Option<string?>("--why") { Description = "The reason for this version.", HelpName = "TEXT" };
        return new Command(
            "advise", "Try a plan's analyses on simulated trials like its own, to see which to trust.") { plan, why }.Does(async call =>
        {
            var (file, files) = FolderFiles.OpenPlan(call.Arguments.GetRequiredValue(plan));
            var run = await call.SendAsync(
                new Advise(file, files, call.Caller) { Why = call.Arguments.GetValue(why), Notice = call.Terminal.Note });
            var exit = VersionOutput.Print(call, run);
            var failed = run.Version.Work is { Result: not null } work && AdviceOutput.Warn(call.Terminal, AdviceView.Of(work));
            return failed && exit == ExitCode.Done ? ExitCode.AnalysisFailed : exit;
        });
    }
}
