using System.Text.Json;

namespace Crossover.Cli.Tests.Plugins;

public sealed class MethodsCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    private CrossoverCommand Crossover => new(folder);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_list_has_the_released_ids_and_JSON_names_and_makes_no_workspace()
    {
        var list = (await Crossover.RunAsync("methods", "--json")).Expect().Json;
        var tse = list.GetProperty("methods").EnumerateArray().Single(method => method.GetProperty("id").GetString() == "tse");
        var generator = list.GetProperty("generators")[0];

        AssertHas(Ids(list.GetProperty("methods")), "atse bimm cas eas eca ipcw ipe itt msm rpsftm tpace tse tse-gest ttdv");
        AssertHas(Ids(list.GetProperty("generators")), "joint-antigen mixture-weibull three-state");
        AssertHas(Names(list), "methods generators warnings");
        AssertHas(Names(tse), "id version title summary assumptions three_state needs options plugin");
        AssertHas(Names(tse.GetProperty("needs")[0]), "role why when_option when_value");
        AssertHas(Names(tse.GetProperty("plugin")), "name hash");
        AssertHas(
            Names(tse.GetProperty("options")[0]),
            "name kind summary default default_text required choices at_least at_most above below is_time fields");
        AssertHas(Names(generator), "id version title summary parameters presets plugin");
        AssertHas(Names(generator.GetProperty("presets")[0]), "name summary parameters");
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public async Task One_method_is_described_in_full()
    {
        var text = (await Crossover.RunAsync("methods", "RPSFTM")).Expect().Output;

        Assert.All(
            ["\nAssumptions", "\nIn the three-state framework", "\nNeeds", "recensor: true or false; default: true"],
            part => Assert.Contains(part, text));
    }

    [Fact]
    public async Task A_misspelt_id_gets_the_nearest_one() =>
        Assert.Contains("Did you mean 'rpsftm'?", (await Crossover.RunAsync("methods", "rpsfmt")).Expect(2).Errors);

    private static void AssertHas(IEnumerable<string> actual, string expected) => Assert.Empty(expected.Split(' ').Except(actual));

    private static IEnumerable<string> Ids(JsonElement list) => list.EnumerateArray().Select(item => item.GetProperty("id").GetString());

    private static IEnumerable<string> Names(JsonElement item) => item.EnumerateObject().Select(property => property.Name);
}
