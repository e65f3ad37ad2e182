namespace Crossover.Ledger.PrivateServer;

/// <summary>Locks that the operating system frees when their holder dies, so that none is ever stale.</summary>
internal static class FileLock
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static FileStream Share(string path) => new(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read);

    public static bool IsHeld(string path)
    {
        using var held = TryTake(path);
        return held is null;
    }

    /// <summary>Waits to hold the lock alone, and calls <paramref name="slow"/> once if that takes a while.</summary>
    public static async Task<FileStream> TakeAsync(string path, Action? slow, CancellationToken cancellation)
    {
        var start = TimeProvider.System.GetTimestamp();
        while (true)
        {
            if (TryTake(path) is { } held)
            {
                return held;
            }

            if (TimeProvider.System.GetElapsedTime(start) > Patience)
            {
                slow?.Invoke();
                slow = null;
            }

            await Task.Delay(20, cancellation);
        }
    }

    private static FileStream? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException fault) when (fault.HResult == Busy)
        {
            return null;
        }
    }

    /// <summary>ERROR_SHARING_VIOLATION, or the platform's EWOULDBLOCK.</summary>
    private static int Busy => OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;
}
