using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace Crossover.Intake;

/// <summary>Reads the plain columns of a Parquet file. Lists and maps are not columns of a table, and are left out.</summary>
internal static class ParquetTableReader
{
    /// <summary>The bytes are in memory, so nothing here really waits.</summary>
    public static DataTable Read(byte[] bytes, TableSource source) =>
        FileFormats.Guard(source.File, "Parquet", () => Task.Run(() => ReadAsync(bytes, source)).GetAwaiter().GetResult());

    private static async Task<DataTable> ReadAsync(byte[] bytes, TableSource source)
    {
        await using var reader =
            await ParquetReader.CreateAsync(new MemoryStream(bytes), new ParquetOptions { TreatByteArrayAsString = true });
        var fields = reader.Schema.Fields.OfType<DataField>().Where(field => field.MaxRepetitionLevel == 0).ToList();
        var rows = CheckSize(reader.Metadata!, fields.Count, source.File);
        var columns = fields.ConvertAll(field => new ColumnBuilder(field.Name, rows));
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            foreach (var (field, column) in fields.Zip(columns).Where(_ => group.RowCount > 0))
            {
                using var data = await group.ReadRawColumnDataBaseAsync(field);
                Add((dynamic)data, field, (int)group.RowCount, column);
            }
        }

        return DataTable.Of(source, "a Parquet file", columns, rows);
    }

    private static int CheckSize(Parquet.Meta.FileMetaData file, int columns, string name)
    {
        var chunks = file.RowGroups.SelectMany(group => group.Columns).Select(column => column.MetaData!).ToList();
        if (file.RowGroups.Exists(group => group.NumRows is < 0 or > int.MaxValue)
            || chunks.Exists(chunk => chunk.TotalUncompressedSize < 0))
        {
            throw FileFormats.Damaged(name, "it gives no valid number of rows");
        }

        var rows = file.RowGroups.Sum(group => group.NumRows);
        DataTable.CheckSize(name, Math.Max(rows, chunks.Select(chunk => chunk.NumValues).DefaultIfEmpty().Max()), columns);
        return chunks.Sum(chunk => (double)chunk.TotalUncompressedSize) <= Limits.UnpackedBytes
            ? (int)rows
            : throw Limits.Exceeded(name, Limits.UnpackedBytes, "bytes once unpacked", "Leave out the columns that are not needed.");
    }

    /// <summary>The values come without the nulls, and a row's definition level says whether it has one.</summary>
    private static void Add<T>(RawColumnData<T> data, DataField field, int rows, ColumnBuilder column)
        where T : struct
    {
        var values = data.Values;
        var levels = field.MaxDefinitionLevel > 0 ? data.DefinitionLevels : [];
        for (int row = 0, next = 0; row < rows; row++)
        {
            column.AddValue(field.MaxDefinitionLevel == 0 || levels[row] == field.MaxDefinitionLevel ? values[next++] : null);
        }
    }
}
