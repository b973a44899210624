using Emptor.Learning.Algebra;

namespace Emptor.Pricing.Lies;

/// <summary>Tests whether labels contradict the features more often than honest ones would.</summary>
internal sealed class LieTest
{
    /// <summary>Even honest labels contradict a rough model this often, however sure it is.</summary>
    public const double Slips = 0.02;

    /// <summary>Fewer lies than this among the suspects do little harm, and are not looked for.</summary>
    private const double LeastLieShare = 0.06;

    /// <summary>A cut is tried only if its cheap side fits so badly that it could hold this share of lies.</summary>
    private const double LeastShareToTry = 0.15;

    /// <summary>
    /// Prices seek out hard records among the expensive, so lies need not make the cheap side fit worse.
    /// </summary>
    private const double NearlyAsBad = 0.85;

    private const int FewestOnASide = 8;

    // Limits on the weight that undoes a low price, which is a share of the max price.
    private const double LeastPrice = 1e-6;
    private const double MostWeight = 4;

    /// <summary>Liars seldom outnumber the honest over a whole range of costs. They often do at a single one.</summary>
    private const double EvidenceAgainstMostlyLies = 8;

    /// <summary>
    /// Where the features tell the cheap records from the expensive, the evidence is divided by this.
    /// </summary>
    private const double DiscountIfSeparable = 4;

    /// <summary>The shares of the sample that are tried as its cheap side.</summary>
    private static readonly double[] CheapShares = [0, 0.06, 0.15, 0.3, 0.45, 0.6, 0.75, 0.87, 0.94];

    /// <summary>
    /// A class may well be expensive, so the cheap records' log odds may be shifted by nearly any amount.
    /// </summary>
    private const double UsualShift = 10;

    /// <summary>
    /// An expensive class makes cheap labels easier to guess. If they look like noise, it explains little.
    /// </summary>
    private const double ShiftIntoNoise = 0.25;

    /// <summary>In the cheap records' log loss, as a share of a blind guess's.</summary>
    private static readonly Ramp UnpredictabilityRamp = new(0.76, 0.86);

    /// <summary>
    /// In the commonest class's share of the expensive records. If they are all of one, that class may be expensive.
    /// </summary>
    private static readonly Ramp OneClassRamp = new(0.78, 0.88);

    /// <summary>
    /// In shares of the max price. If lies were the rule up to such a cost, most sellers would be liars.
    /// </summary>
    private static readonly Ramp MostSellersRamp = new(0.35, 0.6);

    private static readonly Ramp SeparabilityRamp = new(0.6, 0.85);
    private static readonly Ramp MostlyLiesRamp = new(0.55, 0.75);

    private readonly LabelSample _sample;
    private readonly double[] _honest;

    /// <summary>Held-out scores from a fit that believes every label.</summary>
    private readonly Matrix _trustingScores;
    private readonly NoisyLabelFit _trusting;

    public LieTest(LabelSample sample)
    {
        _sample = sample;
        _honest = SharesWith(suspectCount: 0, lieShare: 0);
        _trustingScores = sample.Score(_honest);
        _trusting = new NoisyLabelFit(sample, _trustingScores, FloorSide(), _honest);
        Unpredictability = UnpredictabilityRamp.At(CheapLoss() / Math.Log(sample.Classes));
    }

    /// <summary>From 0 to 1: how nearly the labels of the records that the floor bought look like noise.</summary>
    public double Unpredictability { get; }

    /// <summary>Looks for a cost below which the labels contradict the more expensive ones.</summary>
    public LieFinding AmongTheCheap()
    {
        var best = Cuts().Where(CouldHideLies).Select(TryCut).MaxBy(finding => finding.Evidence);
        return best is { Evidence: > 0, LieShare: >= LeastLieShare } ? Confirm(best) : LieFinding.None;
    }

    /// <summary>
    /// Looks for lies at every cost alike. They show only as mistakes on records that a model is sure of.
    /// </summary>
    public LieFinding AtAnyCost()
    {
        var withLies = new NoisyLabelFit(_sample, _trustingScores, FloorSide(), _honest, _sample.Count);
        double evidence = withLies.LogLikelihood - _trusting.LogLikelihood;
        bool isPlausible = withLies.LieShare >= LeastLieShare && _sample.Reliability(withLies.LieShare) > 0;
        return isPlausible ? new LieFinding(_sample.Count, withLies.LieShare, evidence) : LieFinding.None;
    }

    /// <summary>Scores the cheap records by a fit to the expensive ones, and asks how many disagree with it.</summary>
    private LieFinding TryCut(int cheapCount)
    {
        double ofRandomLabels = 1 - (1.0 / _sample.Classes);
        var scores = _sample.Score(SharesWith(cheapCount, ofRandomLabels));
        var withLies = new NoisyLabelFit(_sample, scores, SideOf(cheapCount), _honest, cheapCount);
        var without = new NoisyLabelFit(_sample, scores, SideOf(cheapCount), _honest);
        return new LieFinding(cheapCount, withLies.LieShare, withLies.LogLikelihood - without.LogLikelihood);
    }

    /// <summary>
    /// Cheap records may disagree with a model of the expensive ones just for being of another kind. So the lies must
    /// also explain the labels better than one model of all the records does.
    /// </summary>
    private LieFinding Confirm(LieFinding finding)
    {
        int cheapCount = finding.SuspectCount;
        var corrected = _sample.Score(SharesWith(cheapCount, finding.LieShare));
        var withLies = new NoisyLabelFit(_sample, corrected, SideOf(cheapCount), _honest, cheapCount);
        var without = new NoisyLabelFit(_sample, _trustingScores, SideOf(cheapCount), _honest);
        double evidence = Math.Min(finding.Evidence, withLies.LogLikelihood - without.LogLikelihood);

        // A few expensive records that were bought for contradicting the model can seem to show up all the others.
        double mostlyLies = MostlyLiesRamp.At(finding.LieShare);
        double overManyCosts = mostlyLies * (1 - ShareAtOneCost(cheapCount));
        evidence -= EvidenceAgainstMostlyLies * overManyCosts;
        evidence *= 1 - (overManyCosts * MostSellersRamp.At(_sample.Purchases[cheapCount].Cost));

        // Records of another kind can fit the expensive ones a little better with their labels swapped, by chance.
        double ofAnotherKind = mostlyLies > 0 ? mostlyLies * SeparabilityRamp.At(_sample.Separability(cheapCount)) : 0;
        return finding with { Evidence = evidence / double.Lerp(1, DiscountIfSeparable, ofAnotherKind) };
    }

    /// <summary>Where to part the cheap from the expensive. Records of one cost stay together.</summary>
    private IEnumerable<int> Cuts()
    {
        var cuts = CheapShares.Select(share =>
            CountUpTo(_sample.Purchases[(int)(share * _sample.Count)].CostUnlessOwn)
        );
        return cuts.Distinct().Where(cut => cut >= FewestOnASide && _sample.Count - cut >= FewestOnASide);
    }

    /// <summary>
    /// A cut takes a fit of its own, so most are ruled out first. No model has a log loss below the entropy of the
    /// lies themselves. Where they are so many that it follows them, it does badly on the expensive side instead. A
    /// crowd at one cost is always tried.
    /// </summary>
    private bool CouldHideLies(int cheapCount)
    {
        const double Share = LeastShareToTry;
        double entropy = -(Share * Math.Log(Share / (_sample.Classes - 1))) - ((1 - Share) * Math.Log(1 - Share));
        double cheapLoss = MeanLoss(Enumerable.Range(0, cheapCount));
        double expensiveLoss = MeanLoss(Enumerable.Range(cheapCount, _sample.Count - cheapCount));
        bool cheapFitBadly = cheapLoss >= Math.Max(entropy, NearlyAsBad * expensiveLoss);
        return cheapFitBadly
            || expensiveLoss >= LossOfGuessingExpensive(cheapCount)
            || ShareAtOneCost(cheapCount) > 0.5;
    }

    /// <summary>The log loss on the expensive side of a guess that knows only how common each class is there.</summary>
    private double LossOfGuessingExpensive(int cheapCount)
    {
        double expensiveCount = _sample.Count - cheapCount;
        var shares = _sample
            .Labels.Skip(cheapCount)
            .CountBy(label => label)
            .Select(entry => entry.Value / expensiveCount);
        return -shares.Sum(share => share * Math.Log(share));
    }

    private double MeanLoss(IEnumerable<int> rows) => rows.Select(LossOf).DefaultIfEmpty().Average();

    private int CountUpTo(double cost) => _sample.Purchases.Count(purchased => purchased.CostUnlessOwn <= cost);

    private double ShareAtOneCost(int cheapCount)
    {
        var byCost = _sample.Purchases.Take(cheapCount).CountBy(purchased => purchased.CostUnlessOwn);
        return (double)byCost.Max(cost => cost.Value) / cheapCount;
    }

    /// <summary>
    /// The floor pays more for hard records, and so buys more of them. Weights of one over the price undo that.
    /// </summary>
    private double CheapLoss()
    {
        int[] rows = [.. FloorRows()];
        double[] prices = Array.ConvertAll(rows, row => Math.Max(LeastPrice, _sample.Purchases[row].Price));
        double median = prices.Order().ElementAtOrDefault(rows.Length / 2);
        double[] weights = Array.ConvertAll(prices, price => Math.Min(MostWeight, median / price));
        double total = rows.Zip(weights, (row, weight) => weight * LossOf(row)).Sum();
        return rows.Length > 0 ? total / weights.Sum() : 0;
    }

    private double LossOf(int row) => -Math.Log(_trusting.Likelihoods[row]);

    private IEnumerable<int> FloorRows() =>
        Enumerable.Range(0, _sample.Count).Where(row => _sample.Purchases[row].CostTier == CostTier.Cheap);

    /// <summary>As many of the cheapest records as the floor bought.</summary>
    private CheapSide FloorSide() => new(FloorRows().Count(), UsualShift);

    private CheapSide SideOf(int count)
    {
        int commonest = _sample.Labels.Skip(count).CountBy(label => label).Max(entry => entry.Value);
        double classIsExpensive = OneClassRamp.At((double)commonest / (_sample.Count - count));
        double noise = Unpredictability * (1 - classIsExpensive);
        return new CheapSide(count, UsualShift * Math.Pow(ShiftIntoNoise / UsualShift, noise));
    }

    private double[] SharesWith(int suspectCount, double lieShare) =>
        [.. Enumerable.Range(0, _sample.Count).Select(row => row < suspectCount ? lieShare : Slips)];
}
