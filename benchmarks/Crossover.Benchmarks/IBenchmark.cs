namespace Crossover.Benchmarks;

/// <summary>One table of measurements. The runner finds every class that implements this.</summary>
internal interface IBenchmark
{
    /// <summary>What to call it on the command line.</summary>
    string Name { get; }

    /// <summary>What it measures and how, in a sentence that is printed above the table.</summary>
    string Summary { get; }

    Task<MarkdownTable> RunAsync(Bench bench);
}
