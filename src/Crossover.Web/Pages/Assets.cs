using System.Security.Cryptography;
using System.Text;
using Crossover.Reports.Html;

namespace Crossover.Web.Pages;

/// <summary>The style sheet, the script and the icon, which are built into this assembly.</summary>
internal static class Assets
{
    private static readonly Dictionary<string, Asset> All = new()
    {
        ["workbench.css"] = new(HtmlWriter.Stylesheet + Read("base.css") + Read("forms.css") + Read("record.css"), "text/css"),
        ["workbench.js"] = new(Read("workbench.js"), "text/javascript"),
        ["icon.svg"] = new(Read("icon.svg"), "image/svg+xml"),
    };

    /// <summary>For a page that is shown to someone who is refused the assets too.</summary>
    public static string InlineStyle { get; } = Read("base.css").ReplaceLineEndings("\n");

    /// <summary>How the content security policy names <see cref="InlineStyle"/>.</summary>
    public static string StyleHash { get; } = "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(InlineStyle)));

    public static Html Icon { get; } = Html.Written(Read("icon.svg"));

    public static string Link(string name) => $"/assets/{name}?v={All[name].Version}";

    public static IResult Send(HttpResponse response, string name)
    {
        if (!All.TryGetValue(name, out var asset))
        {
            return Results.NotFound();
        }

        response.Headers.CacheControl = "private, max-age=31536000, immutable";
        return Results.Text(asset.Text, asset.Type, Encoding.UTF8);
    }

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private sealed record Asset(string Text, string Type)
    {
        public string Version { get; } = Hashes.Short(Hashes.Of(Encoding.UTF8.GetBytes(Text)));
    }
}
