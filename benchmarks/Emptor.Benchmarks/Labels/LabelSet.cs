using System.Text.Json.Nodes;
using Emptor.Files.Input;
using Emptor.Files.Labels;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Labels;

namespace Emptor.Benchmarks.Labels;

/// <summary>A table of items with true labels, and the files of real answers beside it.</summary>
/// <param name="Stem">Their path, up to "-items.csv".</param>
internal sealed record LabelSet(string Stem)
{
    private const string ItemsSuffix = "-items.csv";

    public string Name => Path.GetFileName(Stem);

    public string Items => Stem + ItemsSuffix;

    public string Answers => $"{Stem}-answers.csv";

    /// <summary>The true labels, as the answers of a worker called expert.</summary>
    public string Expert => $"{Stem}-expert.csv";

    /// <summary>The options that leave out every feature.</summary>
    public string[] WithoutFeatures =>
        File.ReadLines(Items).First().Split(',').Except(["item", "gold"]).ToList() is [_, ..] features
            ? ["--ignore", string.Join(',', features)]
            : [];

    public static IEnumerable<LabelSet> In(params string[] folders) =>
        folders
            .SelectMany(folder => Directory.GetFiles(folder, $"*{ItemsSuffix}").Order())
            .Select(items => new LabelSet(items[..^ItemsSuffix.Length]));

    public static JsonNode Json(params string[] arguments) =>
        JsonNode.Parse(Tool.Emptor(["labels", .. arguments, "--json"]).Output()) ?? new JsonObject();

    public static string Share(JsonNode? result, string field) => $"{(double?)result?[field]:.000}";

    /// <summary>The item, the worker and the label of each answer. None of them has a comma.</summary>
    public IEnumerable<string[]> EachAnswer() => File.ReadLines(Answers).Skip(1).Select(line => line.Split(','));

    public (LabelPool Pool, int[] Gold, AnswerTable Answers) Read()
    {
        var items = new ItemFile(TableReader.Read(new InputFile(Items), new ReadOptions()), gold: null, ignore: []);
        var pool = new PoolReader(items, answers: null).ToPool(items.GoldClasses, items.FeatureTable(notify: _ => { }));
        var answers = AnswerReader
            .Read([new InputFile(Answers)], new AnswerOptions(), items, notify: _ => { })
            .Check(pool);
        return (pool, Crowd.ReadGold(pool, items.GoldLabels(pool.Classes)), answers);
    }

    public JsonArray Simulate(params string[] options) =>
        Json(["simulate", Items, "--answers", Answers, .. options])["results"]?.AsArray() ?? [];
}
