using System.CommandLine;
using Crossover.Cli.Results;
using Crossover.Host.Showing;

namespace Crossover.Cli.Commands;

internal static class ShowCommand
{
    public static Command Create()
    {
        var (study, version) = (StudyArguments.Study(), StudyArguments.Version());
        var replicates = new Option<bool>("--with-replicates")
        {
            Description = "With --json: also print the parameters of each extrapolation in each bootstrap replicate.",
        };
        return new Command("show", "Print the results of a version as they stood.") { study, version, replicates }.Does(async call =>
        {
            var number = call.Arguments.GetValue(version);
            var shown = await call.SendAsync(new ShowVersion(call.Arguments.GetRequiredValue(study), number, call.Caller));
            call.Print(
                VersionJson.Of(shown.Version, shown.Report, call.Arguments.GetValue(replicates)),
                terminal => VersionOutput.Write(terminal, shown.Version, shown.Report));
            VersionOutput.Warn(call.Terminal, shown.Version);
            if (number is null && shown.Version.Number < shown.Versions)
            {
                call.Terminal.Warning($"Version {shown.Versions} is later, but was interrupted or is still running.");
            }

            return ExitCode.Done;
        });
    }
}
