using System.Reflection;

namespace Crossover.Ledger;

/// <summary>This release, and the rule that it reads no format newer than its own.</summary>
internal static class Formats
{
    public static string Product { get; } =
        typeof(Formats).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static void RefuseNewer(string what, int found, int known)
    {
        if (found > known)
        {
            throw RecordException.BadInput($"{what} has format {found}, which is newer than the format {known} that Crossover {Product} "
                + "knows. Nothing was changed. Use a newer Crossover.");
        }
    }
}
