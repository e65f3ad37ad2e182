using System.Buffers.Binary;
using System.Globalization;
using Parquet;
using Parquet.Data;
using Parquet.Meta;
using Parquet.Schema;
using Stored = Parquet.Meta.Type;

namespace Crossover.Intake;

/// <summary>
/// Reads one column of a Parquet file. The library decodes dates, short numbers and decimals in only some encodings. So it is asked for
/// the numbers as they are stored, and their meaning is given to them here.
/// </summary>
internal sealed class ParquetColumn
{
    private const double MillisecondsInDay = 86_400_000;

    private static readonly DateOnly Epoch = new(1970, 1, 1);

    /// <summary>How many of its units make a day; 0 when it is not a date.</summary>
    private readonly double unitsInDay;

    /// <summary>The decimals of a number that is stored as a whole one.</summary>
    private readonly int? scale;

    private readonly bool isHalf;

    /// <summary>Takes the meaning off the file's description of the column, so it must be made before the library reads that.</summary>
    public ParquetColumn(SchemaElement element, int rows)
    {
        var (logical, converted) = (element.LogicalType, element.ConvertedType);
        var isWhole = element.Type is Stored.INT32 or Stored.INT64;
        Cells = new ColumnBuilder(element.Name, rows);
        unitsInDay = isWhole ? UnitsInDay(logical, converted) : 0;
        scale = isWhole && (logical?.DECIMAL is not null || converted == ConvertedType.DECIMAL)
            ? logical?.DECIMAL?.Scale ?? element.Scale ?? 0
            : null;
        isHalf = logical?.FLOAT16 is not null;
        IsInUtc = unitsInDay > 1 && logical?.TIMESTAMP?.IsAdjustedToUTC != false;

        var isShort = logical?.INTEGER?.BitWidth < 32
            || converted is ConvertedType.INT_8 or ConvertedType.INT_16 or ConvertedType.UINT_8 or ConvertedType.UINT_16;
        if (unitsInDay > 0 || scale is not null || isHalf || isShort)
        {
            (element.LogicalType, element.ConvertedType) = (null, null);
        }
    }

    public ColumnBuilder Cells { get; }

    /// <summary>Whether it holds instants, whose date depends on a time zone that the file does not give.</summary>
    public bool IsInUtc { get; }

    public async Task ReadAsync(ParquetRowGroupReader group, DataField field)
    {
        Cells.Fault ??= FaultOf(group.GetMetadata(field)!.MetaData!);
        if (Cells.Fault is not null)
        {
            return;
        }

        try
        {
            using var data = await group.ReadRawColumnDataBaseAsync(field);
            Add((dynamic)data, field.MaxDefinitionLevel, (int)group.RowCount);
        }
        catch (Exception rare) when (rare is NotSupportedException or NotImplementedException)
        {
            Cells.Fault = "has a type or an encoding that is not read. Write it as plain numbers or text, or export the file as CSV.";
        }
    }

    private static double UnitsInDay(LogicalType? logical, ConvertedType? converted) =>
        logical?.DATE is not null || converted == ConvertedType.DATE ? 1
        : logical?.TIMESTAMP?.Unit.MILLIS is not null || converted == ConvertedType.TIMESTAMP_MILLIS ? MillisecondsInDay
        : logical?.TIMESTAMP?.Unit.MICROS is not null || converted == ConvertedType.TIMESTAMP_MICROS ? 1e3 * MillisecondsInDay
        : logical?.TIMESTAMP?.Unit.NANOS is not null ? 1e6 * MillisecondsInDay
        : 0;

    /// <summary>For these the library can give wrong values silently. Any chunk may list RLE, which also encodes its nulls.</summary>
    private static string? FaultOf(ColumnMetaData chunk) =>
        chunk.Codec == CompressionCodec.LZ4
            ? "is compressed with Hadoop's LZ4, which is not read. Write the file with Snappy, Zstandard or LZ4_RAW."
        : chunk.Type == Stored.BOOLEAN
            && (!chunk.Encodings.Contains(Encoding.PLAIN) || chunk.EncodingStats?.Exists(pages => pages.Encoding == Encoding.RLE) == true)
            ? "holds booleans in run-length encoding, which is not read. Write it as 1 and 0, or with version 1 data pages."
        : null;

    /// <summary>The values come without the nulls, and a row's definition level says whether it has one.</summary>
    private void Add<T>(RawColumnData<T> data, int defined, int rows)
        where T : struct
    {
        var values = data.Values;
        var levels = defined > 0 ? data.DefinitionLevels : [];
        for (int row = 0, next = 0; row < rows; row++)
        {
            Add(defined == 0 || levels[row] == defined ? values[next++] : null);
        }
    }

    private void Add(object? value)
    {
        if (value is not null && unitsInDay > 0)
        {
            Cells.AddDate(Epoch, Convert.ToDouble(value, CultureInfo.InvariantCulture) / unitsInDay);
        }
        else if (value is not null && scale is not null)
        {
            var digits = FormattableString.Invariant($"{value}e-{scale}");
            Cells.AddValue(decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture));
        }
        else
        {
            Cells.AddValue(isHalf && value is ReadOnlyMemory<byte> half ? (double)BinaryPrimitives.ReadHalfLittleEndian(half.Span) : value);
        }
    }
}
