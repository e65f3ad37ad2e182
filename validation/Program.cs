using System.Text.RegularExpressions;
using Crossover.Validation;

var papers = new Dictionary<string, Func<Study, IEnumerable<(string Name, string Text)>>>
{
    ["zhao"] = Zhao.Parts,
    ["campbell"] = Campbell.Parts,
    ["latimer"] = Latimer.Parts,
};
if (args.Length == 0 || !File.Exists(args[0]) || args.Skip(1).Except(papers.Keys).Any())
{
    Console.Error.WriteLine($"Give the path of the published command, and then any of {string.Join(", ", papers.Keys)} (default: all).");
    return 2;
}

var page = Repository.Path("docs/validation.md");
foreach (var paper in args.Length > 1 ? args[1..] : [.. papers.Keys])
{
    if (await Study.RunAsync(Path.GetFullPath(args[0]), paper) is not { } study)
    {
        return 1;
    }

    var text = await File.ReadAllTextAsync(page);
    foreach (var (name, part) in papers[paper](study).Append(($"{paper}-run", study.Provenance())))
    {
        // Only what stands between a part's two markers is replaced. The prose around them is written by hand.
        var marked = new Regex($"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", RegexOptions.Singleline);
        text = marked.IsMatch(text)
            ? marked.Replace(text, _ => $"\n{part}\n\n", 1)
            : throw new InvalidDataException($"{page} has no part {name}.");
    }

    await File.WriteAllTextAsync(page, text);
}

return 0;
