namespace Crossover.Intake;

/// <summary>Reads .sas7bdat files: 32 and 64 bit, in either byte order, plain or compressed.</summary>
internal sealed class SasDataSetReader
{
    private readonly SasHeader header;
    private readonly SasLayout layout;
    private readonly ColumnBuilder[] columns;
    private readonly byte[] unpacked;
    private int rows;
    private long deleted;

    private SasDataSetReader(byte[] bytes, TableSource source)
    {
        header = new SasHeader(bytes, source);
        layout = new SasLayout(header, source.File);
        if (layout.StoredRows > bytes.Length || layout.RowWidth > Limits.Columns * (long)short.MaxValue
            || layout.Variables.Sum(variable => variable.Width) > layout.RowWidth)
        {
            throw FileFormats.Damaged(source.File, "it announces more data than it can hold");
        }

        DataTable.CheckSize(source.File, layout.StoredRows, layout.Variables.Count);
        if (layout.StoredRows * layout.RowWidth > Limits.UnpackedSasBytes)
        {
            throw Limits.Exceeded(source.File, Limits.UnpackedSasBytes, "bytes once unpacked",
                "Leave out the columns that are not needed.");
        }

        columns = [.. layout.Variables.Select(variable => variable.NewColumn((int)layout.StoredRows))];
        unpacked = new byte[layout.Compression is null ? 0 : layout.RowWidth];
    }

    private long RowsLeft => layout.StoredRows - rows - deleted;

    public static DataTable Read(byte[] bytes, TableSource source) => SasHeader.IsCatalogue(bytes)
        ? throw FileFormats.NotRead(source.File, "a SAS catalogue of formats (.sas7bcat)")
        : new SasDataSetReader(bytes, source).Read(source);

    private DataTable Read(TableSource source)
    {
        for (var page = 0L; page < header.PageCount; page++)
        {
            ReadPage(header.Page(page));
        }

        // The count is the one check that the file offers on having understood every page and every mark of deletion.
        if (rows != layout.StoredRows - layout.DeletedRows)
        {
            throw FileFormats.Damaged(source.File,
                $"it announces {Wording.Count(layout.StoredRows - layout.DeletedRows, "row")}, but has {Wording.Count(rows)}");
        }

        var format = $"a {8 * header.Word}-bit SAS data set"
            + (header.Encoding is null ? "" : $" in {header.Encoding.WebName}")
            + (layout.Compression is null ? "" : $", compressed with {layout.Compression}")
            + (layout.DeletedRows == 0 ? "" : $", without {Wording.Count(layout.DeletedRows, "row")} marked as deleted");
        return DataTable.Of(source, format, columns, rows);
    }

    private void ReadPage(SasPage page)
    {
        foreach (var subheader in page.Subheaders().Where(subheader => !layout.IsDescription(subheader)))
        {
            AddRow(subheader.Storage is SasStorage.Plain or SasStorage.MovedPlain ? subheader.Bytes : Unpack(subheader.Bytes));
        }

        foreach (var (row, isDeleted) in page.Rows(layout.RowWidth, Math.Min(layout.RowsOnMixedPage, RowsLeft))
            .TakeWhile(_ => RowsLeft > 0))
        {
            if (isDeleted)
            {
                deleted++;
            }
            else
            {
                AddRow(row);
            }
        }
    }

    private ByteReader Unpack(ByteReader packed) =>
        layout.Compression switch
        {
            "RDC" => SasCompression.Ross(packed.Bytes.Span, unpacked),
            "RLE" => SasCompression.RunLength(packed.Bytes.Span, unpacked),
            _ => false,
        }
            ? packed with { Bytes = unpacked }
            : throw packed.Damaged($"row {rows + 1} does not unpack");

    private void AddRow(ByteReader row)
    {
        if (++rows > layout.StoredRows)
        {
            throw row.Damaged("it has more rows than it announces");
        }

        for (var column = 0; column < columns.Length; column++)
        {
            var variable = layout.Variables[column];
            if (variable.IsNumber)
            {
                // A short number is a double without its least significant bytes. Every missing value, special or not, is a NaN.
                var bits = row.Unsigned(variable.Offset, (int)variable.Width) << (8 * (8 - (int)variable.Width));
                variable.AddNumber(columns[column], BitConverter.Int64BitsToDouble(bits));
            }
            else
            {
                variable.AddText(columns[column], row, header.Encoding);
            }
        }
    }
}
