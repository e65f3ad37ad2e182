using Crossover.Ledger;
using Crossover.Reports.Html;
using Crossover.Reports.Reanalysis;

namespace Crossover.Reports.Tests;

/// <summary>The report that every run writes.</summary>
internal static class HtmlReport
{
    public static string Render(RecordedVersion version) => HtmlWriter.Write(ReanalysisReport.Of(version));
}
