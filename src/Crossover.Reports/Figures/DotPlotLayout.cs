namespace Crossover.Reports.Figures;

/// <summary>
/// Lays out a <see cref="DotPlot"/>. Rows grow to hold their labels and their dots, so none overlap however many there are.
/// </summary>
internal sealed class DotPlotLayout
{
    private const double Width = Drawing.FullWidth;
    private const double Indent = 12;
    private const double DetailGap = 6;
    private const double Gap = 22;
    private const double DotPitch = 9;
    private const double FooterRoom = 75;

    private readonly DotPlot plot;
    private readonly double labelWidth;
    private readonly double[] textRights;
    private readonly Ruler[] rulers;

    public DotPlotLayout(DotPlot plot)
    {
        this.plot = plot;
        textRights = new double[plot.TextHeadings.Count];
        var right = Width - 4;
        for (var column = textRights.Length - 1; column >= 0; column--)
        {
            textRights[column] = right;
            var texts = plot.Rows.Where(row => column < row.Texts.Count).Select(row => row.Texts[column]);
            right -= Math.Max(Font.Strong.Width(plot.TextHeadings[column]), Font.Body.Widest(texts)) + 16;
        }

        labelWidth = Math.Min(NaturalLabelWidth(plot), right * (plot.Panels.Count == 1 ? 0.49 : 0.3));
        var left = labelWidth + 4 + Gap;
        var pitch = (right - 10 - left + Gap) / plot.Panels.Count;
        rulers = [.. plot.Panels.Select((panel, i) => PanelRuler(i, left + (i * pitch), pitch - Gap))];
    }

    public List<Drawing> Draw()
    {
        var pages = new List<Drawing>();
        var next = 0;
        do
        {
            pages.Add(DrawPage(ref next));
        }
        while (next < plot.Rows.Count);

        return pages;
    }

    private static double NaturalLabelWidth(DotPlot plot)
    {
        var widest = Math.Max(60, Font.Strong.Width(plot.LabelHeading));
        foreach (var row in plot.Rows.Where(row => !row.IsHeading))
        {
            widest = Math.Max(widest, OneLineWidth(row) + 1);
        }

        return widest;
    }

    private static double OneLineWidth(DotRow row) =>
        DetailStart(row) + (row.Detail.Length == 0 ? -DetailGap : Font.Quiet.Width(row.Detail));

    private static double DetailStart(DotRow row) => (row.Indented ? Indent : 0) + FontOf(row).Width(row.Label) + DetailGap;

    private static Font FontOf(DotRow row) => row.Bold ? Font.Strong : Font.Body;

    private Ruler PanelRuler(int index, double left, double width)
    {
        var panel = plot.Panels[index];
        var extent = new Extent(panel.Axis);
        extent.Include(panel.Reference);
        extent.Include(panel.Guide);
        extent.Include(panel.BandFrom);
        extent.Include(panel.BandTo);
        foreach (var dot in plot.Rows.SelectMany(row => row.Dots).Where(dot => dot.Panel == index))
        {
            extent.Include(dot.Value);
            extent.Include(dot.Lower);
            extent.Include(dot.Upper);
        }

        return new Ruler(Scale.Fit(extent, width, horizontal: true), left, left + width);
    }

    private Drawing DrawPage(ref int next)
    {
        var canvas = new Canvas();
        var top = DrawHeader(canvas);
        var room = (next == 0 ? plot.FirstHeight : Drawing.MaxHeight) - FooterRoom;
        var (first, bottom) = (next, top + 3);
        while (next < plot.Rows.Count && (next == first || bottom + HeightWithFollower(next) <= room))
        {
            bottom += Height(plot.Rows[next++]);
        }

        var end = bottom;
        for (var i = 0; i < rulers.Length; i++)
        {
            end = Math.Max(end, DrawPanel(canvas, plot.Panels[i], rulers[i], top, bottom + 3));
        }

        canvas.Line(0, top, Width, top, Ruler.AxisPen);
        var y = top + 3;
        for (var i = first; i < next; i++)
        {
            DrawRow(canvas, plot.Rows[i], y);
            y += Height(plot.Rows[i]);
        }

        return canvas.Finish(Width, end + 3);
    }

    private double DrawHeader(Canvas canvas)
    {
        var top = plot.Legend.Count == 0 ? 0 : Legend.Draw(canvas, plot.Legend, 0, Width, 0) + 6;
        var bottom = canvas.Lines(4, top, Font.Strong.Wrap(plot.LabelHeading, labelWidth), Font.Strong);
        for (var i = 0; i < rulers.Length; i++)
        {
            var title = Font.Strong.Wrap(plot.Panels[i].Title, rulers[i].To - rulers[i].From + 10);
            bottom = Math.Max(bottom, canvas.Lines((rulers[i].From + rulers[i].To) / 2, top, title, Font.Strong, Anchor.Middle));
        }

        for (var i = 0; i < textRights.Length; i++)
        {
            bottom = Math.Max(bottom, canvas.Lines(textRights[i], top, [plot.TextHeadings[i]], Font.Strong, Anchor.End));
        }

        return bottom + 4;
    }

    private static double DrawPanel(Canvas canvas, DotPanel panel, Ruler ruler, double top, double bottom)
    {
        if (panel is { BandFrom: { } from, BandTo: { } to })
        {
            canvas.Rectangle(ruler.Clamped(from), top + 1, ruler.Clamped(to), bottom, Palette.Shade);
        }

        foreach (var tick in ruler.Scale.Ticks)
        {
            Vertical(tick.Value, Ruler.GridPen);
        }

        Vertical(panel.Reference, Ruler.AxisPen);
        Vertical(panel.Guide, Ruler.MarkerPen);
        var end = ruler.DrawBelow(canvas, bottom, panel.Axis.Title);
        var half = (ruler.To - ruler.From) / 2;
        return Math.Max(
            canvas.Lines(ruler.From - 10, end + 1, Font.Quiet.Wrap(panel.LeftMeans, half + 4, 2), Font.Quiet),
            canvas.Lines(ruler.To + 10, end + 1, Font.Quiet.Wrap(panel.RightMeans, half + 4, 2), Font.Quiet, Anchor.End));

        void Vertical(double? value, Pen pen)
        {
            if (value is { } shown && ruler.Scale.Shows(shown))
            {
                canvas.Line(ruler.Position(shown), top + 0.4, ruler.Position(shown), bottom, pen);
            }
        }
    }

    // A heading never ends a page.
    private double HeightWithFollower(int index) =>
        Height(plot.Rows[index]) + (plot.Rows[index].IsHeading && index + 1 < plot.Rows.Count ? Height(plot.Rows[index + 1]) : 0);

    private List<string> LabelLines(DotRow row) =>
        FontOf(row).Wrap(row.Label, row.IsHeading ? Width - 8 : labelWidth - (row.Indented ? Indent : 0), maxLines: 5);

    private List<string> DetailLines(DotRow row) =>
        OneLineWidth(row) <= labelWidth ? [] : Font.Quiet.Wrap(row.Detail, labelWidth - (row.Indented ? Indent : 0), maxLines: 2);

    private double LabelHeight(DotRow row) =>
        (Math.Max(1, LabelLines(row).Count) * Font.Body.LineHeight) + (DetailLines(row).Count * Font.Quiet.LineHeight);

    private double Height(DotRow row)
    {
        var stacked = 1;
        for (var panel = 0; panel < rulers.Length; panel++)
        {
            stacked = Math.Max(stacked, row.Dots.Count(dot => dot.Panel == panel));
        }

        return Math.Max(LabelHeight(row), (stacked * DotPitch) + 3) + 6;
    }

    private void DrawRow(Canvas canvas, DotRow row, double top)
    {
        var middle = top + (Height(row) / 2);
        if (row.IsHeading)
        {
            canvas.Rectangle(0, top + 1, Width, top + Height(row) - 1, Palette.Shade);
        }

        DrawLabel(canvas, row, middle);
        for (var i = 0; i < Math.Min(row.Texts.Count, textRights.Length); i++)
        {
            canvas.Text(textRights[i], middle, row.Texts[i], Font.Body, Anchor.End);
        }

        foreach (var remark in Font.Quiet.Wrap(row.Remark, rulers[^1].To - rulers[0].From - 4, maxLines: 1))
        {
            canvas.Rectangle(rulers[0].From, middle - 6, rulers[0].From + Font.Quiet.Width(remark) + 4, middle + 6, Palette.White);
            canvas.Text(rulers[0].From + 2, middle, remark, Font.Quiet);
        }

        for (var panel = 0; panel < rulers.Length; panel++)
        {
            var dots = row.Dots.Where(dot => dot.Panel == panel && double.IsFinite(dot.Value)).ToList();
            for (var i = 0; i < dots.Count; i++)
            {
                DotPainter.Draw(
                    canvas, dots[i], rulers[panel], middle + ((i - ((dots.Count - 1) / 2.0)) * DotPitch), dots.Count > 1 ? 2.7 : 3.6);
            }
        }
    }

    private void DrawLabel(Canvas canvas, DotRow row, double middle)
    {
        var left = 4 + (row.Indented ? Indent : 0);
        var end = canvas.Lines(left, middle - (LabelHeight(row) / 2), LabelLines(row), FontOf(row));
        if (DetailLines(row) is { Count: > 0 } below)
        {
            canvas.Lines(left, end, below, Font.Quiet);
        }
        else if (row.Detail.Length > 0)
        {
            canvas.Add(new Label(4 + DetailStart(row), middle + Font.Body.HalfHeight, row.Detail, Font.Quiet));
        }
    }
}
