using Emptor.Learning;
using Emptor.Pricing.Adaptive;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing;

/// <summary>Which of some purchases may be false, and whether lies seem common among them. Thread-safe.</summary>
/// <remarks>
/// <c>adaptive</c> and <c>flat</c> allow for lies by themselves. A review is for a person who wants to see them.
/// </remarks>
public sealed class Review
{
    /// <summary>
    /// Lies also seem common if this share of the purchases has a sign of carelessness, and at least so many.
    /// </summary>
    private const double ShareOfSignsToWarn = 0.15;
    private const int FewestSignsToWarn = 5;

    /// <summary>From this share of lies at a cost on, the cost is a reason for doubt.</summary>
    private const double LiesAtALowCost = 0.25;

    private readonly LieScreen _screen;
    private readonly List<DoubtReason>[] _signs;
    private readonly Lazy<Doubt[]> _doubts;

    /// <param name="schema">The columns.</param>
    /// <param name="problem">The shape of the records, and any warm start, which is believed.</param>
    /// <param name="purchases">The purchases.</param>
    /// <param name="favoursMistakes">Whether prices sought out a model's mistakes, by an unknown amount.</param>
    /// <param name="signsOf">What is known of how the purchase at an index was filled in.</param>
    internal Review(
        Schema schema,
        LearningProblem problem,
        IReadOnlyList<PurchasedRecord> purchases,
        bool favoursMistakes,
        Func<int, IEnumerable<DoubtReason>> signsOf
    )
    {
        var withOwn = purchases.Concat(problem.WarmStart.Select(PurchasedRecord.FromPilot));
        _screen = new LieScreen(problem, withOwn, favoursMistakes: favoursMistakes);
        _signs = [.. purchases.Select((_, row) => signsOf(row).ToList())];
        foreach (int row in StraightLines.Find(schema, purchases, _screen.Originals))
        {
            _signs[row].Add(DoubtReason.StraightLine);
        }

        int careless = _signs.Count(signs => signs.Count > 0);
        bool manyAreCareless = careless >= Math.Max(FewestSignsToWarn, ShareOfSignsToWarn * purchases.Count);
        LiesSeemCommon = manyAreCareless || _screen.FoundLies;
        _doubts = new(() => [.. Enumerable.Range(0, _signs.Length).Select(DoubtOf)]);
    }

    /// <summary>Whether there is clear evidence of many false records.</summary>
    public bool LiesSeemCommon { get; }

    /// <summary>One for each purchase, in their order.</summary>
    public IReadOnlyList<Doubt> Doubts => _doubts.Value;

    /// <summary>Reviews the purchases of one buyer, by comparing them with each other.</summary>
    /// <param name="schema">The schema that their records were encoded with.</param>
    /// <param name="terms">The buyer's terms.</param>
    /// <param name="purchases">The purchases, in the order in which they were made.</param>
    /// <exception cref="InputException">A record does not fit the schema.</exception>
    public static Review Of(Schema schema, Terms terms, IEnumerable<Purchase> purchases)
    {
        ArgumentNullException.ThrowIfNull(schema);
        ArgumentNullException.ThrowIfNull(terms);
        return Of(schema, LearningProblem.From(schema, []), terms, [.. purchases]);
    }

    internal static Review Of(Schema schema, LearningProblem problem, Terms terms, List<Purchase> purchases)
    {
        purchases.ForEach(purchase => problem.Check(purchase.Record));
        bool favoursMistakes = purchases.Exists(purchase =>
            purchase.Menu.Tariff.Main.Worth is not (null or SurpriseWorth)
        );
        return new Review(schema, problem, purchases.ConvertAll(Describe), favoursMistakes, signsOf: _ => []);

        PurchasedRecord Describe(Purchase purchase) =>
            AdaptivePurchase.IsOne(purchase)
                ? AdaptivePurchase.Describe(purchase, terms)
                : PurchasedRecord.AtBlindPrice(purchase, terms);
    }

    /// <summary>The index of the purchase that the one at an index copies, or null.</summary>
    internal int? OriginalOf(int row) => _screen.Originals[row];

    /// <summary>
    /// The chance that a record with this sign is false. These are judgements, and were not measured.
    /// </summary>
    private static double ChanceGiven(DoubtReason sign) =>
        sign is DoubtReason.FailedAttention or DoubtReason.StraightLine ? 0.7 : 0.55;

    private Doubt DoubtOf(int row)
    {
        List<DoubtReason> reasons = [.. _signs[row]];
        if (OriginalOf(row) is not null)
        {
            reasons.Add(DoubtReason.Copy);
        }

        double chanceOfTruth = reasons.Aggregate(1 - _screen.DoubtOf(row), (left, sign) =>
            left * (1 - ChanceGiven(sign))
        );
        if (_screen.Ratios[row] > 1)
        {
            reasons.Add(DoubtReason.UnlikelyLabel);
        }

        double lieShare = _screen.LieShareAt(_screen.Purchases[row]);
        if (lieShare - _screen.LieShareAt(cost: 1) >= LiesAtALowCost)
        {
            reasons.Add(DoubtReason.LowCost);
        }

        return new Doubt(1 - chanceOfTruth, [.. reasons.Order()]);
    }
}
