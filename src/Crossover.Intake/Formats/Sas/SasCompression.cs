namespace Crossover.Intake;

/// <summary>The two ways in which SAS compresses a row. Each says whether the input unpacked to exactly one row.</summary>
internal static class SasCompression
{
    /// <summary>COMPRESS=CHAR. The high half of a control byte is a command, and the low half is a count or the top of one.</summary>
    public static bool RunLength(ReadOnlySpan<byte> packed, Span<byte> row)
    {
        var input = new Input(packed);
        var output = new Output(row);
        while (input.HasMore && output.Fits)
        {
            var control = input.Next();
            var (command, low) = (control >> 4, control & 15);
            switch (command)
            {
                case 0x0 or 0x1:
                    output.Copy(input.Take((command << 12) + (low << 8) + input.Next() + 64));
                    break;
                case 0x2:
                    output.Copy(input.Take(low + 96));
                    break;
                case 0x4:
                    output.Fill((low << 8) + input.Next() + 18, input.Next());
                    break;
                case >= 0x5 and <= 0x7:
                    output.Fill((low << 8) + input.Next() + 17, "@ \0"u8[command - 0x5]);
                    break;
                case >= 0x8 and <= 0xB:
                    output.Copy(input.Take(((command - 0x8) << 4) + low + 1));
                    break;
                case 0xC:
                    output.Fill(low + 3, input.Next());
                    break;
                case >= 0xD:
                    output.Fill(low + 2, "@ \0"u8[command - 0xD]);
                    break;
                default:
                    return false;
            }
        }

        return output.IsFull && !input.Overran;
    }

    /// <summary>COMPRESS=BINARY, which is Ross Data Compression: 16 control bits say which of the next items are commands.</summary>
    public static bool Ross(ReadOnlySpan<byte> packed, Span<byte> row)
    {
        var input = new Input(packed);
        var output = new Output(row);
        while (input.HasMore && output.Fits)
        {
            var controls = (input.Next() << 8) | input.Next();
            for (var bit = 0x8000; bit > 0 && input.HasMore; bit >>= 1)
            {
                var item = input.Next();
                var (command, low) = (item >> 4, item & 15);
                switch ((controls & bit) == 0 ? -1 : command)
                {
                    case -1:
                        output.Fill(1, item);
                        break;
                    case 0:
                        output.Fill(low + 3, input.Next());
                        break;
                    case 1:
                        output.Fill(low + (input.Next() << 4) + 19, input.Next());
                        break;
                    default:
                        output.Repeat(low + (input.Next() << 4) + 3, command == 2 ? input.Next() + 16 : command);
                        break;
                }
            }
        }

        return output.IsFull && !input.Overran;
    }

    private ref struct Input(ReadOnlySpan<byte> bytes)
    {
        private ReadOnlySpan<byte> rest = bytes;

        public bool Overran { get; private set; }

        public readonly bool HasMore => !rest.IsEmpty;

        public byte Next() => Take(1) is [var next] ? next : (byte)0;

        public ReadOnlySpan<byte> Take(int count)
        {
            Overran |= count > rest.Length;
            var taken = rest[..Math.Min(count, rest.Length)];
            rest = rest[taken.Length..];
            return taken;
        }
    }

    private ref struct Output(Span<byte> bytes)
    {
        private readonly Span<byte> row = bytes;
        private int length;

        public bool Fits { get; private set; } = true;

        public readonly bool IsFull => Fits && length == row.Length;

        public void Copy(scoped ReadOnlySpan<byte> source) => source.TryCopyTo(Extend(source.Length));

        public void Fill(int count, byte value) => Extend(count).Fill(value);

        /// <summary>Copies earlier output, one byte at a time because the two stretches may overlap.</summary>
        public void Repeat(int distance, int count)
        {
            var from = length - distance;
            Fits &= from >= 0;
            var target = Extend(count);
            for (var at = 0; at < target.Length; at++)
            {
                target[at] = row[from + at];
            }
        }

        private Span<byte> Extend(int count)
        {
            Fits &= count <= row.Length - length;
            return Fits ? row[length..(length += count)] : [];
        }
    }
}
