using System.CommandLine;
using System.Text;
using Crossover.Cli.Output;
using Crossover.Host;
using Crossover.Intake;

namespace Crossover.Cli;

/// <summary>Parses the arguments and hands them to one command.</summary>
internal static class CommandLine
{
    public static RootCommand Root()
    {
        var root = new RootCommand("Adjusts cancer trials for treatment switching, and keeps a record that a reviewer can replay.");
        GlobalOptions.AddTo(root);
        foreach (var command in CommandList.All())
        {
            root.Subcommands.Add(command);
        }

        return root;
    }

    public static async Task<int> RunAsync(string[] arguments)
    {
        if (arguments is ["check" or "run" or "init", ..])
        {
            InBackground.LoadReaders();
        }

        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // A reason or a file's name may start with "@", which would otherwise be read as a file of arguments.
        var parsed = Root().Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Refuse(parsed);
        }

        // Each invocation handles Ctrl-C itself, so that a run can record that it was interrupted.
        return await parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });
    }

    /// <summary>Gives a command its action. What that throws becomes a message and an exit code.</summary>
    public static Command Does(this Command command, Func<Invocation, Task<ExitCode>> action)
    {
        command.SetAction(async (parsed, _) => (int)await Invocation.RunAsync(parsed, action));
        return command;
    }

    private static int Refuse(ParseResult parsed)
    {
        using var terminal = new Terminal();
        string[] errors = parsed is { CommandResult.Command: RootCommand root, UnmatchedTokens: [var word, ..] } && !word.StartsWith('-')
            ? [$"There is no command {Wording.Quote(word)}. {Wording.Suggest(word, root.Subcommands.Select(one => one.Name), "There are")}"]
            : [.. parsed.Errors.Select(error => error.Message)];
        Array.ForEach(errors, terminal.Error);

        var command = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
        terminal.Note($"See `crossover {command}--help`.");
        return (int)ExitCode.BadInput;
    }
}
