using Crossover.Contracts;

namespace Crossover.Reports.Figures;

/// <summary>Vertical marker lines, with their labels stacked above the axes wherever two would collide.</summary>
internal sealed class MarkerLanes
{
    private const int MaxLanes = 4;

    private readonly List<Marker> shown;
    private readonly Ruler x;
    private readonly List<Placed> labels = [];

    public MarkerLanes(IReadOnlyList<Marker> markers, Ruler x, double width)
    {
        this.x = x;
        shown = [.. markers.Where(marker => x.Scale.Shows(marker.Value))];
        foreach (var marker in shown)
        {
            foreach (var text in Font.Quiet.Wrap(marker.Label, width - x.From, maxLines: 1))
            {
                Place(text, x.Position(marker.Value), width);
            }
        }
    }

    public double Height { get; private set; }

    public void Draw(Canvas canvas, double top, double bottom)
    {
        foreach (var marker in shown)
        {
            canvas.Line(x.Position(marker.Value), top - 3, x.Position(marker.Value), bottom, Ruler.MarkerPen);
        }

        foreach (var label in labels)
        {
            canvas.Text(label.Left, top - 11 - (label.Lane * Font.Quiet.LineHeight), label.Text, Font.Quiet);
        }
    }

    private void Place(string text, double position, double width)
    {
        var wide = Font.Quiet.Width(text);
        var left = Math.Max(0, Math.Min(position - (wide / 2), width - wide - 1));
        var near = labels.FindAll(other => other.Left < left + wide + 6 && left < other.Right + 6);
        var lane = 0;
        while (near.Exists(other => other.Lane == lane))
        {
            lane++;
        }

        // A cluster of lines with one name, such as roots, is named once.
        if (lane < MaxLanes && !near.Exists(other => other.Text == text))
        {
            labels.Add(new Placed(text, left, left + wide, lane));
            Height = Math.Max(Height, (lane + 1) * Font.Quiet.LineHeight);
        }
    }

    private sealed record Placed(string Text, double Left, double Right, int Lane);
}
