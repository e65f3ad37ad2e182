namespace Crossover.Web;

internal static class FormText
{
    /// <summary>A field's text, or null when it is blank.</summary>
    public static string? Text(this IFormCollection form, string name) => form.Texts(name).FirstOrDefault();

    /// <summary>The values that are not blank. Text pasted from a PDF brings control characters, which no plan may hold.</summary>
    public static List<string> Texts(this IFormCollection form, string name) =>
    [
        .. form[name]
            .Select(text =>
                string.Concat(text!.ReplaceLineEndings("\n").Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? ' ' : c)).Trim())
            .Where(text => text.Length > 0),
    ];
}
