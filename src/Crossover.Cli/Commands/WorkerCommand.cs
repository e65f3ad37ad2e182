using System.CommandLine;
using Crossover.Host.Simulations;

namespace Crossover.Cli.Commands;

internal static class WorkerCommand
{
    public static Command Create() =>
        new Command("worker", "Compute the batches that `simulate --distribute` queues in the database, until stopped.").Does(async call =>
        {
            var summary = await call.SendAsync(new RunWorker(call.Caller, call.Terminal.Note));
            call.Print(summary, terminal => terminal.Line($"Worker {summary.Worker} has stopped. Batches computed: {summary.Batches}."));
            return ExitCode.Done;
        });
}
