using ClosedXML.Excel;
using Parquet;
using Parquet.Serialization;

namespace Crossover.Intake.Tests;

/// <summary>Files in the formats that a library can write.</summary>
internal static class LibrarySamples
{
    /// <summary>A workbook with these sheets, each starting at B2.</summary>
    public static byte[] Workbook(params (string Name, XLCellValue[][] Rows)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            var sheet = book.AddWorksheet(name);
            foreach (var (row, cells) in rows.Index())
            {
                foreach (var (column, cell) in cells.Index())
                {
                    sheet.Cell(row + 2, column + 2).Value = cell;
                }
            }
        }

        using var file = new MemoryStream();
        book.SaveAs(file);
        return file.ToArray();
    }

    public static async Task<byte[]> ParquetAsync(CompressionMethod compression = CompressionMethod.Snappy)
    {
        Visit[] visits =
        [
            new() { Id = "é1", Day = new DateTime(2024, 3, 1, 23, 0, 0, DateTimeKind.Utc), Count = 9_007_199_254_740_993, Level = 0.1f,
                Dose = 1.125m, Well = true },
            new() { Count = -1, Dose = 2 },
            new() { Id = "b", Level = float.NaN, Well = false, Notes = [1, 2] },
        ];
        using var file = new MemoryStream();
        await ParquetSerializer.SerializeAsync(visits, file, new ParquetOptions { CompressionMethod = compression, RowGroupSize = 2 });
        return file.ToArray();
    }

    private sealed class Visit
    {
        public string Id { get; set; }

        public DateTime? Day { get; set; }

        public long Count { get; set; }

        public float? Level { get; set; }

        public decimal Dose { get; set; }

        public bool? Well { get; set; }

        public List<int> Notes { get; set; } = [];
    }
}
