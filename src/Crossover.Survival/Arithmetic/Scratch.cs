using System.Numerics;
using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>
/// Working arrays that one thread uses again in every bootstrap replicate. Threads that allocate wait for each other in the garbage
/// collector, and new memory is never in the cache. Where no scratch is open, or it is full, the arrays are simply new.
/// </summary>
internal sealed class Scratch : IDisposable
{
    private const long MostBytes = 16 << 20;
    private const int MostExactLengths = 8;

    [ThreadStatic]
    private static Scratch? current;

    private static int types;

    private readonly Scratch? outer = current;
    private readonly List<Shelf> shelves = [];
    private readonly object?[] byType = new object?[32];
    private long bytes;

    /// <summary>Opens one for this thread, until it is disposed.</summary>
    public Scratch() => current = this;

    /// <summary>An array of this length or more, with anything in it.</summary>
    public static T[] AtLeast<T>(int length) => current is { } scratch && length <= 1 << 20
        ? scratch.Take<T>((int)BitOperations.RoundUpToPowerOf2((uint)length + 1), length)
        : GC.AllocateUninitializedArray<T>(length);

    /// <summary>A column of just this length, with anything in it.</summary>
    public static ArraySegment<T> Column<T>(int length) => new(AtLeast<T>(length), 0, length);

    /// <summary>An array of this length or more, with zeros as far as that.</summary>
    public static T[] Zeros<T>(int length)
    {
        var array = AtLeast<T>(length);
        array.AsSpan(0, length).Clear();
        return array;
    }

    /// <summary>A whole array, for a length that every replicate has, such as the patients'.</summary>
    public static T[] Exactly<T>(int length) => current?.Take<T>(length, length) ?? GC.AllocateUninitializedArray<T>(length);

    public static ArraySegment<T> Copy<T>(ArraySegment<T> column)
    {
        var copy = Column<T>(column.Count);
        column.AsSpan().CopyTo(copy);
        return copy;
    }

    /// <summary>Takes every array back. Nothing that was made since the last call may be used again.</summary>
    public void Reuse() => shelves.ForEach(shelf => shelf.Used = 0);

    public void Dispose() => current = outer;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T[] Take<T>(int length, int needed)
    {
        var own = (List<Shelf<T>>)(byType[Kind<T>.Index] ??= new List<Shelf<T>>());
        Shelf<T>? shelf = null;
        var exactLengths = 0;
        for (var k = 0; k < own.Count && shelf is null; k++)
        {
            shelf = own[k].Length == length ? own[k] : null;
            exactLengths += BitOperations.IsPow2(own[k].Length) ? 0 : 1;
        }

        if (shelf is not null && shelf.Used < shelf.Arrays.Count)
        {
            return shelf.Arrays[shelf.Used++];
        }

        var size = (long)length * Unsafe.SizeOf<T>();
        if (bytes + size > MostBytes || (shelf is null && exactLengths >= MostExactLengths && !BitOperations.IsPow2(length)))
        {
            return GC.AllocateUninitializedArray<T>(needed);
        }

        if (shelf is null)
        {
            own.Add(shelf = new Shelf<T>(length));
            shelves.Add(shelf);
        }

        bytes += size;
        shelf.Arrays.Add(new T[length]);
        return shelf.Arrays[shelf.Used++];
    }

    private static class Kind<T>
    {
        public static readonly int Index = Interlocked.Increment(ref types) - 1;
    }

    private abstract class Shelf
    {
        public int Used { get; set; }
    }

    /// <summary>The arrays of one type and length. The first <see cref="Shelf.Used"/> are out.</summary>
    private sealed class Shelf<T>(int length) : Shelf
    {
        public int Length => length;

        public List<T[]> Arrays { get; } = [];
    }
}
