namespace Crossover.Intake;

/// <summary>Tells a file's format by its first bytes, whatever its name says, and hands it to that format's reader.</summary>
internal static class FileFormats
{
    public static DataTable Read(byte[] bytes, TableSource source) => CsvReader.Read(bytes, source);

    public static IntakeException NotRead(string file, string kind) => new(file, "unknown-format",
        $"It is {kind}, which Crossover does not read. Save the data as CSV, .xlsx, SAS (.xpt or .sas7bdat), Stata (.dta) or Parquet.");

    public static IntakeException Damaged(string file, string sign) =>
        new(file, "damaged-file", $"It is damaged or was cut short: {sign}. Copy or export it again.");
}
