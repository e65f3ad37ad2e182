using System.CommandLine;
using Crossover.Cli.Commands;

namespace Crossover.Cli;

/// <summary>Every command, in the order of <c>--help</c>: the order in which a new user needs them.</summary>
internal static class CommandList
{
    public static IEnumerable<Command> All() =>
    [
        // Plan and run
        MethodsCommand.Create(),
        RunCommand.Create(),

        // Read the record
        ShowCommand.Create(),

        // Check and share it
        ReplayCommand.Create(),

        // Simulate

        // Serve
    ];
}
