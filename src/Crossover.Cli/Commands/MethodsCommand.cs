using System.CommandLine;
using Crossover.Cli.Output;
using Crossover.Host.Methods;

namespace Crossover.Cli.Commands;

internal static class MethodsCommand
{
    public static Command Create()
    {
        var id = new Argument<string?>("ID") { Description = "The one to describe in full.", Arity = ArgumentArity.ZeroOrOne };
        return new Command("methods", "List the methods and generators, or give one's assumptions and options.") { id }.Does(async call =>
        {
            var wanted = call.Arguments.GetValue(id);
            var list = await call.SendAsync(new ListMethods(wanted));
            foreach (var warning in list.Warnings)
            {
                call.Terminal.Warning(warning);
            }

            Action<Terminal, MethodList> print = wanted is null ? MethodsText.List : MethodsText.Describe;
            call.Print(list, terminal => print(terminal, list));
            return ExitCode.Done;
        });
    }
}
