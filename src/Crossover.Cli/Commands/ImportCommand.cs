using System.CommandLine;
using Crossover.Cli.Output;
using Crossover.Host.Bundling;
using Crossover.Intake;

namespace Crossover.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create()
    {
        var bundle = new Argument<string>("FILE") { Description = "A bundle." };
        return new Command("import", "Check a bundle, and add its study to this record.") { bundle }.Does(async call =>
        {
            var path = call.Arguments.GetRequiredValue(bundle);
            await using var file = NamedFile.Open(path, "bundle");
            var imported = await call.SendAsync(new ImportBundle(file, path, call.Caller));
            call.Print(imported, terminal => Write(terminal, imported));
            return ExitCode.Done;
        });
    }

    private static void Write(Terminal terminal, ImportedBundle imported)
    {
        terminal.Line(imported.AddedEvents == 0
            ? $"This record already has all that the bundle holds of {imported.Study}."
            : $"Imported {Wording.Count(imported.AddedEvents, "event")} of {imported.Study}, up to its version {imported.Versions}.");
        terminal.Line($"Head: {imported.Head}");
        terminal.Line($"Its results are as the bundle gives them. `crossover replay {imported.Study}` computes them again.");
    }
}
