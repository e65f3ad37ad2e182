using System.CommandLine;
using Crossover.Host.Planning;

namespace Crossover.Cli.Commands;

internal static class SchemaCommand
{
    public static Command Create() =>
        new Command("schema", "Print the JSON Schema of a plan, with which an editor completes and checks it.").Does(async call =>
        {
            call.Terminal.Json(await call.SendAsync(new ReadPlanSchema()));
            return ExitCode.Done;
        });
}
