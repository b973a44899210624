using System.Globalization;
using Emptor.Files;
using Emptor.Learning;

namespace Emptor.Server.Tests.Released;

/// <summary>The model files, campaign file and journal of every release open whole.</summary>
public class ReleasedFileTests : Served
{
    private const string TextTable = "texts.csv";

    private static readonly (string File, string Options)[] Models =
    [
        ("binary.json", "--label ill"),
        ("binary.onnx", "--label ill"),
        ("multiclass.json", "--label town --strategy paper"),
        ("regression.json", "--label bill"),
    ];

    /// <summary>The kinds that release 1.0.0 did not have.</summary>
    private static readonly (string File, string Options)[] LaterModels =
    [
        ("kernel.json", "--label bill --learner kernel --missing -999"),
        ("trees.json", "--label town --learner trees --goal balanced"),
    ];

    private static readonly (string File, string Options)[] TextModels =
    [
        ("text.json", "--label liked --text note --choices rides"),
        ("text-linear.json", "--label liked --text note --choices rides --learner linear"),
    ];

    public static TheoryData<string> Versions => Releases.Versions;

    [Fact]
    public void This_version_has_its_models()
    {
        string table = Releases.PathOf(Releases.Current, "table.csv");
        if (Releases.Wants("table.csv"))
        {
            File.WriteAllLines(
                table,
                Enumerable
                    .Range(1, 28)
                    .Select(i =>
                        FormattableString.Invariant(
                            $"{(i % 5 == 0 ? null : (int?)(20 + (i * 7 % 23)))},2024-02-{i:00},{new[] { "Köln", "Oslo", "Lima", "" }[i % 4]},{(i > 12 ? "yes" : "no")},{100.5 * i}"
                        )
                    )
                    .Prepend("age,seen,town,ill,bill")
            );
            foreach (var (file, options) in Models.Concat(LaterModels))
            {
                SaveModel(file, options, table);
            }
        }
    }

    [Fact]
    public void This_version_has_its_models_of_text()
    {
        string table = Releases.PathOf(Releases.Current, TextTable);
        if (Releases.Wants(TextTable))
        {
            string[] moods = ["disagree", "neutral", "agree"];
            var rows = Enumerable
                .Range(1, 30)
                .Select(i =>
                    $"café {i} was "
                    + $"{(i % 2 == 0 ? "très bon 👍" : "不好 and slow")},{(i % 3 == 0 ? "bus;bike" : "bike;car")},{i % 24}:30,{moods[i % 3]},{i % 2}"
                );
            File.WriteAllLines(table, rows.Prepend("note,rides,woke,mood,liked"));
            foreach (var (file, options) in TextModels)
            {
                SaveModel(file, options, table);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_model_predicts_as_it_did(string version) =>
        Assert.All(version == "1.0.0" ? Models : [.. Models, .. LaterModels, .. TextModels], entry =>
        {
            string model = Releases.PathOf(version, entry.File);

            // A kernel's sums nearly cancel, so another processor's rounding shows sooner than in a linear model.
            double tolerance = ModelFile.Load(model).HoldsRecords ? 1e-3 : 1e-5;
            string[] Cells(string text) => text.ReplaceLineEndings(",").Split(',');
            Assert.Equal(
                Cells(File.ReadAllText($"{model}.csv")),
                Cells(
                    ToolRun
                        .Of(
                            "predict {} {}",
                            model,
                            Releases.PathOf(version, TextModels.Contains(entry) ? TextTable : "table.csv")
                        )
                        .Succeeded()
                        .Output
                ),
                (was, now) =>
                    was == now || Math.Abs(Number(was) - Number(now)) <= tolerance * (1 + Math.Abs(Number(was)))
            );
            if (entry.File.EndsWith(".json", StringComparison.Ordinal))
            {
                var written = JsonNode.Parse(ModelJson.Serialize(ModelJson.Deserialize(File.ReadAllText(model))));
                var released = JsonNode.Parse(File.ReadAllText(model)).AsObject();
                released.Remove("version");
                Releases.AssertHolds(released, written);
            }
        });

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_campaign_file_keeps_every_setting(string version)
    {
        var file = JsonNode.Parse(File.ReadAllText(Releases.PathOf(version, "campaign.json")));
        var campaign = await TestCampaign.Create(Operator, file);
        Releases.AssertHolds(file, (await campaign.Get("/file")).Json);
        Assert.True((bool)(await campaign.Buy())["sold"]);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_journal_passes_its_audit_with_the_same_figures(string version)
    {
        string journal = Releases.PathOf(version, "journal.jsonl");
        Assert.Equal(
            version == "1.0.0" ? 13 : 23,
            File.ReadLines(journal).Select(line => (string)JsonNode.Parse(line)["event"]["type"]).Distinct().Count()
        );
        Releases.AssertHolds(
            JsonNode.Parse(File.ReadAllText(Releases.PathOf(version, "audit.json"))),
            ToolRun.Of("audit {} --json", journal).Json
        );
    }

    private static double Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    private static void SaveModel(string file, string options, string table)
    {
        string model = Releases.PathOf(Releases.Current, file);
        ToolRun.Of($"simulate {{}} {options} --budget 20 --trials 1 --model {{}}", table, model).Succeeded();
        File.WriteAllText($"{model}.csv", ToolRun.Of("predict {} {}", model, table).Succeeded().Output);
    }
}
