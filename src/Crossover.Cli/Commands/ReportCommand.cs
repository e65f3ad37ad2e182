using System.CommandLine;
using Crossover.Host.Reporting;
using Crossover.Ledger;

namespace Crossover.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        var (study, version) = (StudyArguments.Study(), StudyArguments.Version());
        var output = new Option<string?>("--output", "-o")
        {
            Description = "The file: .html or .docx for the report, .xlsx for the economic model. [default: STUDY-vN.html]",
            HelpName = "FILE",
        };
        var command = new Command("report", "Write a version's report, or its inputs for an economic model.") { study, version, output };
        return command.Does(async call =>
        {
            var name = call.Arguments.GetRequiredValue(study);
            var path = call.Arguments.GetValue(output) is { } given ? NamedFile.ToWrite(given) : null;
            var file = await call.SendAsync(new MakeReport(name, call.Arguments.GetValue(version), FormatOf(path), call.Caller));
            var saved = await file.SaveAsync(path, call.Terminal);
            call.Print(
                new ReportJson(file.Version.Study, file.Version.Number, saved, file.Version.Head, Hashes.Of(file.Content)),
                terminal => terminal.Line($"Wrote version {file.Version.Number} of {file.Version.Study} to {saved}"));
            return ExitCode.Done;
        });
    }

    private static ReportFormat FormatOf(string? path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        null or ".html" or ".htm" => ReportFormat.Html,
        ".docx" => ReportFormat.Docx,
        ".xlsx" => ReportFormat.Xlsx,
        var other => throw RecordException.BadInput($"'{path}' must end in .html, .docx or .xlsx, which chooses the format." + other switch
        {
            ".pdf" => " For a PDF, print the HTML report from a browser.",
            ".csv" => " For an analysis's adjusted rows, use `crossover export`.",
            _ => "",
        }),
    };

    internal sealed record ReportJson(string Study, int Version, string Report, string? Head, string Sha256);
}
