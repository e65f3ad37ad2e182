namespace Crossover.Intake;

/// <summary>The ways of writing yes and no.</summary>
internal static class Flags
{
    public static bool? Read(string text) => text.Length > 5 ? null : text.ToUpperInvariant() switch
    {
        "1" or "TRUE" or "YES" or "Y" => true,
        "0" or "FALSE" or "NO" or "N" => false,
        _ => null,
    };
}
