namespace Crossover.Survival;

/// <summary>Rising positive times with a weight each, in whole vectors. The spare lanes repeat the last time, with no weight.</summary>
internal sealed class WeightedTimes(int capacity)
{
    private readonly double[] times = new double[Lanes.Padded(capacity)];
    private readonly double[] logs = new double[Lanes.Padded(capacity)];
    private readonly double[] weights = new double[Lanes.Padded(capacity)];

    public int Count { get; private set; }

    public double TotalWeight { get; private set; }

    public ReadOnlySpan<Vec> Time => Used(times);

    public ReadOnlySpan<Vec> LogTime => Used(logs);

    public ReadOnlySpan<Vec> Weight => Used(weights);

    public double TimeAt(int index) => times[index];

    public double LogTimeAt(int index) => logs[index];

    public void Add(double time, double weight)
    {
        times[Count] = time;
        weights[Count++] = weight;
        TotalWeight += weight;
    }

    public WeightedTimes Complete()
    {
        for (var i = Count; i < Lanes.Padded(Count); i++)
        {
            times[i] = times[Count - 1];
        }

        var logTime = Used(logs);
        for (var i = 0; i < logTime.Length; i++)
        {
            logTime[i] = Lanes.Log(Time[i]);
        }

        return this;
    }

    private Span<Vec> Used(double[] values) => Lanes.Of(values.AsSpan(0, Lanes.Padded(Count)));
}
