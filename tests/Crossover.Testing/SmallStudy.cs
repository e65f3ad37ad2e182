using System.Globalization;
using System.Text;

namespace Crossover.Testing;

/// <summary>A simulated trial with switching at progression, and plans for it, for tests of what surrounds the methods.</summary>
public static class SmallStudy
{
    public const string Name = "small";

    /// <summary>Patient <c>P001</c> is a control who dies on day 200, with <c>poor</c> 0 and no progression.</summary>
    public static string Csv(int patients = 120)
    {
        var random = new Random(7);
        var rows = new StringBuilder("id,arm,time,event,cutoff,progression,switch,poor\nP001,Placebo,200,1,900,,,0\n");
        for (var i = 2; i <= patients; i++)
        {
            var (onDrug, poor, cutoff) = (i % 2 == 0, random.Next(2), random.Next(700, 1000));
            var life = 20 + (int)(-Math.Log(1 - random.NextDouble()) * (onDrug ? 520 : 330) / (1 + (0.5 * poor)));
            var progression = Math.Max(1, (int)(life * (0.2 + (0.4 * random.NextDouble()))));
            var switches = !onDrug && random.NextDouble() < 0.5;
            life = switches ? progression + (int)((life - progression) * 1.5) : life;
            var seen = progression < cutoff ? $"{progression}" : "";
            var (arm, time, died) = (onDrug ? "Drug" : "Placebo", Math.Min(life, cutoff), life <= cutoff ? 1 : 0);
            rows.Append(CultureInfo.InvariantCulture, $"P{i:000},{arm},{time},{died},{cutoff},{seen},{(switches ? seen : "")},{poor}\n");
        }

        return rows.ToString();
    }

    /// <summary>A plan for trial.csv. Each analysis is the inside of a YAML flow mapping, such as <c>method: itt</c>.</summary>
    public static string Plan(params string[] analyses) => $$"""
        study: {{Name}}
        title: A small trial
        data: {file: trial.csv, unit: days, id: id, arm: arm, experimental: Drug, time: time, event: event,
          cutoff: cutoff, progression: progression, switch: switch}
        analyses: [{{string.Join(", ", analyses.Select(analysis => $"{{{analysis}}}"))}}]
        """;

    /// <summary>Writes trial.csv and plan.yaml.</summary>
    public static void WriteTo(TempFolder folder, params string[] analyses)
    {
        folder.Write("trial.csv", Csv());
        folder.Write("plan.yaml", Plan(analyses));
    }
}
