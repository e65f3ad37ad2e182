using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Crossover.Intake;

/// <summary>
/// What a sheet's XML (ECMA-376, 18.3) says and the library does not pass on. It gives a blank for a formula without a result and for an
/// error that it does not know, and it reads text such as 03/04/2024 in a cell with a date format with the month first.
/// </summary>
internal sealed class SheetMarkup
{
    private readonly Dictionary<(int Row, int Column), string> texts = [];
    private readonly Dictionary<int, int> uncalculated = [];
    private readonly bool calculatesOnOpening;

    /// <param name="archive">The workbook.</param>
    /// <param name="index">The sheet's place in it.</param>
    /// <param name="header">The row with the columns' names. Only the rows below it are looked at.</param>
    public SheetMarkup(ZipArchive archive, int index, int header)
    {
        var book = Elements(archive, "workbook.xml");
        bool IsSet(string element, string flag) => book[element].Any(found => (string?)found.Attribute(flag) is "1" or "true");
        (CountsFrom1904, calculatesOnOpening) = (IsSet("workbookPr", "date1904"), IsSet("calcPr", "fullCalcOnLoad"));

        var id = book["sheet"].ElementAt(index).Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        var link = Elements(archive, "workbook.xml.rels")["Relationship"].First(link => (string?)link.Attribute("Id") == id);
        using var xml = XmlReader.Create(Part(archive, link.Attribute("Target")!.Value)!.Open(), new() { CloseInput = true });
        ReadCells(xml, header);
    }

    public bool CountsFrom1904 { get; }

    /// <summary>The part whose path ends so.</summary>
    public static ZipArchiveEntry? Part(ZipArchive archive, string path)
    {
        static string Rooted(string name) => "/" + name.Replace('\\', '/').TrimStart('.', '/');
        return archive.Entries.FirstOrDefault(entry => Rooted(entry.FullName).EndsWith(Rooted(path), StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>A cell's error, or its text where the library may take that for a date. Rows count from 1, and columns from 0.</summary>
    public string? Text(int row, int column) => texts.GetValueOrDefault((row, column));

    /// <summary>The first row in which a column has a formula without a result.</summary>
    public int? FirstUncalculated(int column) => uncalculated.TryGetValue(column, out var row) ? row : null;

    private static ILookup<string, XElement> Elements(ZipArchive archive, string path)
    {
        using var xml = XmlReader.Create(Part(archive, path)!.Open(), new() { CloseInput = true });
        return XDocument.Load(xml).Descendants().ToLookup(element => element.Name.LocalName);
    }

    /// <summary>A7 is in column 0, and AB7 in column 27.</summary>
    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => (26 * sum) + char.ToUpperInvariant(letter) - 'A' + 1) - 1;

    private void ReadCells(XmlReader xml, int header)
    {
        for (var (row, column) = (0, 0); xml.Read();)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (int.TryParse(xml["r"], CultureInfo.InvariantCulture, out var given) ? given : row + 1, -1);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml["r"] is { } reference ? ColumnOf(reference) : column + 1;
                if (row > header && !xml.IsEmptyElement)
                {
                    ReadCell(xml, row, column);
                }
            }
        }
    }

    private void ReadCell(XmlReader xml, int row, int column)
    {
        var (type, hasStyle, depth) = (xml["t"], xml["s"] is not (null or "0"), xml.Depth);
        var (inside, hasFormula, value) = ("", false, default(string));
        while (xml.Read() && xml.Depth > depth)
        {
            inside = xml.NodeType == XmlNodeType.Element ? xml.LocalName : inside;
            hasFormula |= inside == "f";
            value = inside is "v" or "t" ? value + (xml.NodeType == XmlNodeType.Text ? xml.Value : "") : value;
        }

        // Programs that write formulas but cannot calculate them store nothing, or store 0 and ask to be calculated on opening.
        if (hasFormula && (value is null || (value is "" && type != "str") || (value is "0" && calculatesOnOpening)))
        {
            uncalculated.TryAdd(column, row);
        }
        else if (value is not null && (type == "e" || (hasStyle && type is "str" or "inlineStr" && value.Any(char.IsAsciiDigit))))
        {
            texts[(row, column)] = value;
        }
    }
}
