using Crossover.Ledger;
using Crossover.Reports.Documents;
using Crossover.Reports.Text;

namespace Crossover.Reports;

/// <summary>The title, byline and footer that the report of any kind of version has.</summary>
internal static class VersionDocument
{
    public static Document Of(RecordedVersion version, string kind, IReadOnlyList<Section> sections) =>
        new(string.IsNullOrWhiteSpace(version.Title) ? version.Study : version.Title, sections)
        {
            Kind = kind,
            Byline =
            [
                new("Study", version.Study),
                new("Version", $"{version.Number}"),
                new("Run", Words.Moment(version.Opened.At)),
                new("By", version.Opened.By),
                new("Sign-off", version.SignOffs.Count == 0 ? "None" : Words.List(version.SignOffs.Select(s => s.Act.By).Distinct())),
            ],
            Footer = $"{version.Study}, version {version.Number} · "
                + (version.Head is { } head ? $"head {head[..Math.Min(16, head.Length)]}" : "not closed")
                + $" · Crossover {version.Opened.Product}",
        };
}
