using System.CommandLine;
using Crossover.Cli.Output;
using Crossover.Host;
using Crossover.Host.Bundling;
using Crossover.Ledger;
using Crossover.Reports.Text;

namespace Crossover.Cli.Commands;

internal static class BundleCommand
{
    public static Command Create()
    {
        var study = StudyArguments.Study();
        var output = new Option<string>("--output", "-o") { Description = "The zip to write.", HelpName = "FILE", Required = true };
        var command = new Command("bundle", "Write one file with all that a reviewer needs to replay a study.") { study, output };
        return command.Does(async call =>
        {
            var (name, path) = (call.Arguments.GetRequiredValue(study), Destination(call.Arguments.GetRequiredValue(output)));
            var written = await WholeFile.WriteAsync(path, file => call.SendAsync(new WriteBundle(name, file, call.Caller)));
            var bundle = written with { File = path };
            call.Print(bundle, terminal => Write(terminal, bundle));
            if (bundle.PatientData)
            {
                call.Terminal.Warning(
                    "The bundle holds patient-level data: the source files of every version, whole. Share it only as you would those.");
            }

            return ExitCode.Done;
        });
    }

    /// <summary>A slip of the hand must not put a zip in the place of a data file.</summary>
    private static string Destination(string given)
    {
        var path = NamedFile.ToWrite(given);
        using var existing = File.Exists(path) ? NamedFile.Open(path, "bundle") : null;
        return existing is null or { Length: 0 } || Seal.IsOn(existing)
            ? path
            : throw RecordException.BadInput(
                $"'{given}' exists and is not a bundle, so it is not replaced. Name another file, or delete it.");
    }

    private static void Write(Terminal terminal, WrittenBundle bundle)
    {
        terminal.Line($"Wrote {Numbers.Count(bundle.Versions, "version")} of {bundle.Study} to {bundle.File} "
            + $"({Numbers.Fixed(bundle.Bytes / 1e6, 1)} MB).");
        terminal.Line($"Head of the whole study: {bundle.Head}");
        terminal.Line("Send the head by another way, so that the reviewer can check it: crossover verify --bundle FILE --head HASH");
    }
}
