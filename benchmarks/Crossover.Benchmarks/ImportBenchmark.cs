
namespace Crossover.Benchmarks;

internal sealed class ImportBenchmark : IBenchmark
{
    private const int VisitsEach = 25;

    public string Name => "import";

    public string Summary => "`crossover check` on a simulated trial with 50 visit rows a patient, in CSV with dates: the median time on "
        + "the clock, start-up included, and the most memory that the process held.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        var table = new MarkdownTable("visit rows", "patients", "MB of CSV", "seconds", "peak MB");
        foreach (var patients in new[] { 2_000, 20_000, 100_000, 200_000 })
        {
            WriteTrial(bench.Folder, patients);
            var peak = 0.0;
            var seconds = await bench.TimeAsync(async _ => peak = Math.Max(peak, (await bench.WatchAsync("check", "plan.yaml")).Megabytes));
            var size = new FileInfo(bench.Folder["visits.csv"]).Length;
            table.Add($"{2 * VisitsEach * patients:N0}", $"{patients:N0}", size / 1_000_000, seconds, peak);
        }

        return table;
    }

    private static void WriteTrial(TempFolder folder, int patients)
    {
        folder.Write("plan.yaml", """
            study: import
            data: {file: patients.csv, visits: {file: visits.csv, time: ADT, name: PARAMCD, value: AVAL}, unit: days, id: ID, arm: ARM,
                   experimental: Drug, origin: RANDDT, time: OS, censored: CNSR, progression: PD, switch: XO}
            analyses: [{method: itt}]
            """);
        var random = new Random(1);
        using var rows = File.CreateText(folder["patients.csv"]);
        using var visits = File.CreateText(folder["visits.csv"]);
        rows.WriteLine("ID,ARM,RANDDT,OS,CNSR,PD,XO,AGE");
        visits.WriteLine("ID,PARAMCD,ADT,AVAL");
        for (var patient = 0; patient < patients; patient++)
        {
            var (origin, progression) = (new DateOnly(2020, 1, 1).AddDays(random.Next(700)), random.Next(20, 500));
            rows.WriteLine($"S{patient},{(patient % 2 == 0 ? "Placebo" : "Drug")},{origin:O},{random.Next(520, 1000)},{random.Next(2)},"
                + $"{progression},{(patient % 4 == 0 ? progression + 7 : null)},{random.Next(40, 85)}");
            for (var visit = 0; visit < VisitsEach; visit++)
            {
                visits.WriteLine($"S{patient},ECOG,{origin.AddDays(21 * visit):O},{random.Next(4)}");
                visits.WriteLine($"S{patient},LDH,{origin.AddDays(21 * visit):O},{random.Next(1000, 9000) / 10.0}");
            }
        }
    }
}
