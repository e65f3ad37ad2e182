using System.Text;

namespace Crossover.Intake.Tests;

/// <summary>Writes SAS transport files from cells given as bytes, so that a test states each number's encoding itself.</summary>
internal static class TransportSample
{
    public static readonly string[] Expected = ["ID|N|DAY", "Aé|0|1960-01-02", "B|-118.625|", "C||1959-12-31", "D|100|"];

    /// <summary>
    /// Four rows of 14 bytes, so the padding of the last record is longer than a row. N is 3 bytes short of a whole number.
    /// </summary>
    public static byte[] Write(bool isLong = false, params string[] members)
    {
        string[] rows =
        [
            "41E9 0000000000 41100000000000", "4220 C276A00000 2E000000000000", "4320 4100000000 C1100000000000",
            "4420 4264000000 5F000000000000",
        ];
        var data = Convert.FromHexString(string.Concat(rows).Replace(" ", "", StringComparison.Ordinal));
        var file = new List<byte>();
        void Add(string text) => file.AddRange(Encoding.Latin1.GetBytes(text.PadRight((text.Length + 79) / 80 * 80)));
        void Header(string five, string eight, string digits = "") =>
            Add($"HEADER RECORD*******{(isLong ? eight : five),-8}HEADER RECORD!!!!!!!{digits.PadRight(30, '0')}");

        Header("LIBRARY", "LIBV8");
        Add("SAS     SAS     SASLIB".PadRight(160));
        foreach (var member in members.DefaultIfEmpty("ADSL"))
        {
            Header("MEMBER", "MEMBV8", "000000000000000001600000000140");
            Header("DSCRPTR", "DSCPTV8");
            Add($"SAS     {member}".PadRight(160));
            Header("NAMESTR", "NAMSTV8", "0000000003");
            Add(Variable(2, 2, "ID", "", isLong) + Variable(1, 5, "N", "BEST", isLong) + Variable(1, 7, "DAY", "E8601DA", isLong));
            Header("OBS", "OBSV8");
            Add(Encoding.Latin1.GetString(data));
        }

        return [.. file];
    }

    private static string Variable(int type, int width, string name, string format, bool isLong) =>
        ($"\0{(char)type}\0\0\0{(char)width}\0\0{(isLong ? "SHORT" : name),-8}{"A label",-40}{format,-8}".PadRight(88, '\0') + (isLong
            ? name : ""))
        .PadRight(140, '\0');
}
