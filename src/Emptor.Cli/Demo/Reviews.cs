using Emptor.Campaigns.Kinds.Labels;
using Emptor.Labels;

namespace Emptor.Cli.Demo;

/// <summary>The label demo's synthetic world: a shop's reviews, and workers of whom two only guess.</summary>
internal sealed class Reviews
{
    public static readonly string[] Classes = ["delivery", "product", "price"];

    private const string Column = "review";
    private const int Count = 600;
    private const int KnownCount = 40;

    /// <summary>So many reviews touch on a second topic too.</summary>
    private const double ShareWithAnAside = 0.4;

    private static readonly string[][] Remarks =
    [
        ["the parcel came late", "the courier left it in the rain", "it arrived a day early", "the box was crushed"],
        ["the handle broke", "it feels sturdy", "the colour is not as shown", "the battery lasts for ages"],
        ["it costs too much", "it was a real bargain", "I saw it cheaper elsewhere", "it is worth the money"],
    ];

    private static readonly string[] Openings =
    [
        "To be honest,",
        "Well,",
        "For the record,",
        "I must say",
        "In short,",
    ];
    private static readonly string[] Goods = ["kettle", "lamp", "backpack", "toaster", "radio", "torch", "blender"];

    private readonly Dictionary<string, int> _classOfText = [];
    private readonly string[] _texts;

    public Reviews()
    {
        var random = new SeededRandom(seed: 1);
        _texts = [.. Enumerable.Range(1, Count).Select(order => Write(order, random))];
    }

    /// <summary>Each worker's chance of reading a review. Otherwise they guess.</summary>
    public static IReadOnlyList<double> Diligence { get; } = [0.9, 0.85, 0.85, 0.8, 0.8, 0.75, 0.7, 0.7, 0, 0];

    public IEnumerable<ItemEntry> Items =>
        _texts.Select(
            (text, item) =>
                new ItemEntry(NameOf(item), new() { [Column] = text }, item < KnownCount ? TrueLabel(item) : null)
        );

    public LabelCampaignFile Campaign()
    {
        var features = new Table(Records.Column.Texts(Column, _texts));
        var pool = new LabelPool(_texts.Select((_, item) => NameOf(item)), Classes, features);
        var file = LabelCampaignFile.ForPool(
            pool,
            Money.FromMajor(40),
            Money.FromMajor(0.05m),
            "What is this review mostly about?"
        );
        return file with
        {
            Name = "Sort a shop's reviews",
            Buyer = "The demo shop",
            Pool = new PoolEntry { Show = [Column] },
        };
    }

    public string TrueLabel(int item) => Classes[_classOfText[_texts[item]]];

    public string Answer(IReadOnlyDictionary<string, string> shown, double diligence, Random random) =>
        Classes[random.NextDouble() < diligence ? _classOfText[shown[Column]] : random.Next(Classes.Length)];

    private static string NameOf(int item) => $"review-{Phrase.Number(item + 1)}";

    private string Write(int order, Random random)
    {
        int topic = random.Next(Classes.Length);
        int other = (topic + random.Next(1, Classes.Length)) % Classes.Length;
        string text = $"Order {Phrase.Number(order)}, a {Pick(Goods)}. {Pick(Openings)} {Pick(Remarks[topic])}.";
        if (random.NextDouble() < ShareWithAnAside)
        {
            text += $" Also, {Pick(Remarks[other])}, but that hardly matters.";
        }

        _classOfText[text] = topic;
        return text;

        string Pick(string[] choices) => choices[random.Next(choices.Length)];
    }
}
