using System.CommandLine;
using Crossover.Cli.Results;
using Crossover.Host.Simulations;
using Crossover.Intake;
using Crossover.Ledger;
using Crossover.Simulation;

namespace Crossover.Cli.Commands;

internal static class SimulateCommand
{
    private static readonly Argument<string> Plan = new("PLAN") { Description = "A plan with a `simulate` block." };
    private static readonly Option<string?> Why = StudyArguments.Why();

    private static readonly Option<bool> Distribute =
        new("--distribute") { Description = "Queue the replicates for `crossover worker` processes on the same database." };

    private static readonly Option<string?> TrialFile =
        new("--write-trial") { Description = "Only write one simulated trial to this CSV file, with a plan beside it.", HelpName = "FILE" };

    private static readonly Option<string?> Scenario =
        new("--scenario") { Description = "With --write-trial: the preset to draw from. [default: the first]", HelpName = "NAME" };

    private static readonly Option<int?> Replicate =
        new("--replicate") { Description = "With --write-trial: which of its trials. [default: 1]", HelpName = "N" };

    public static Command Create() =>
        new Command("simulate", "Run analyses on simulated trials whose truth is known, and measure their bias and coverage.")
        {
            Plan, Why, Distribute, TrialFile, Scenario, Replicate,
        }.Does(call => call.Arguments.GetValue(TrialFile) is { } path ? WriteTrialAsync(call, path) : RunAsync(call));

    private static async Task<ExitCode> RunAsync(Invocation call)
    {
        if (call.Arguments.GetValue(Scenario) is not null || call.Arguments.GetValue(Replicate) is not null)
        {
            throw RecordException.BadInput("--scenario and --replicate choose the trial for --write-trial. A study takes `preset` and "
                + "`replicates` from its plan.");
        }

        var (file, files) = FolderFiles.OpenPlan(call.Arguments.GetRequiredValue(Plan));
        var run = await call.SendAsync(new Simulate(file, files, call.Caller)
        {
            Why = call.Arguments.GetValue(Why),
            Distribute = call.Arguments.GetValue(Distribute),
            Notice = call.Terminal.Note,
        });
        return VersionOutput.Print(call, run);
    }

    private static async Task<ExitCode> WriteTrialAsync(Invocation call, string path)
    {
        if (call.Arguments.GetValue(Distribute))
        {
            throw RecordException.BadInput("--write-trial runs no study, so there is nothing to --distribute. Give one of the two.");
        }

        var (file, files) = FolderFiles.OpenPlan(call.Arguments.GetRequiredValue(Plan));
        var written = await call.SendAsync(new WriteTrial(file, files, path, call.Caller)
        {
            Scenario = call.Arguments.GetValue(Scenario),
            Replicate = call.Arguments.Positive(Replicate) ?? 1,
        });
        call.Print(written, terminal =>
        {
            terminal.Paragraph($"Wrote replicate {written.Replicate} of {written.Scenario}, in which the true "
                + $"{MeasureText.Estimand(written.Truth)} is {MeasureText.TrueValue(written.Truth)}.");
            terminal.Line($"Data: {written.Data}{(written.External is null ? "" : $" and {written.External}")}");
            terminal.Line($"Plan: {written.Plan}");
        });
        return ExitCode.Done;
    }
}
