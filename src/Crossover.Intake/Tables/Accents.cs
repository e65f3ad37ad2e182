namespace Crossover.Intake;

/// <summary>
/// Joins a letter and a separate accent, as macOS writes them, into the one character that other systems write. .NET's own normalisation
/// needs the system's Unicode library, which the command does without.
/// </summary>
internal static class Accents
{
    private static readonly Dictionary<char, (string Plain, string Accented)> ByMark = new()
    {
        ['\u0300'] = ("aeiouие", "àèìòùѝѐ"),
        ['\u0301'] = ("aceilnorsuyzαεηιουω", "áćéíĺńóŕśúýźάέήίόύώ"),
        ['\u0302'] = ("aceghijosuwy", "âĉêĝĥîĵôŝûŵŷ"),
        ['\u0303'] = ("ainou", "ãĩñõũ"),
        ['\u0306'] = ("aegiouи", "ăĕğĭŏŭй"),
        ['\u0307'] = ("cegz", "ċėġż"),
        ['\u0308'] = ("aeiouyеіιυ", "äëïöüÿёїϊϋ"),
        ['\u030A'] = ("au", "åů"),
        ['\u030B'] = ("ou", "őű"),
        ['\u030C'] = ("cdelnrstz", "čďěľňřšťž"),
        ['\u0327'] = ("cgklnrst", "çģķļņŗşţ"),
        ['\u0328'] = ("aeiu", "ąęįų"),
    };

    /// <summary>The accented letter, or null when the two do not make one of Europe's.</summary>
    public static char? Join(char letter, char mark) =>
        ByMark.TryGetValue(mark, out var letters) && letters.Plain.IndexOf(char.ToLowerInvariant(letter)) is >= 0 and var at
            ? char.IsUpper(letter) ? char.ToUpperInvariant(letters.Accented[at]) : letters.Accented[at]
            : null;
}
