using Emptor.Learning.Algebra;

namespace Emptor.Pricing.Lies;

/// <summary>Tests whether labels contradict the features more often than honest ones would.</summary>
internal sealed class LieTest
{
    /// <summary>Even honest labels contradict a rough model this often, however sure it is.</summary>
    public const double Slips = 0.02;

    /// <summary>Fewer lies than this among the suspects do little harm, and are not looked for.</summary>
    private const double LeastLieShare = 0.06;

    private const int FewestOnASide = 8;

    /// <summary>Liars seldom outnumber the honest over a whole range of costs. They often do at a single one.</summary>
    private const double EvidenceAgainstMostlyLies = 8;

    /// <summary>The sample is cut at its least cost, and at each of so many quantiles.</summary>
    private const int Quantiles = 8;

    private readonly LabelSample _sample;
    private readonly double[] _honest;
    private readonly int _floorCount;

    /// <summary>Held-out scores from a fit that believes every label.</summary>
    private readonly Matrix _trustingScores;
    private readonly NoisyLabelFit _trusting;

    public LieTest(LabelSample sample)
    {
        _sample = sample;
        _honest = SharesWith(suspectCount: 0, lieShare: 0);
        _trustingScores = sample.Score(_honest);
        _floorCount = sample.Purchases.Count(purchased => purchased.CostTier == CostTier.Cheap);
        _trusting = new NoisyLabelFit(sample, _trustingScores, _floorCount, _honest);
    }

    public LabelSample Sample => _sample;

    /// <summary>The held-out log loss of the records that the floor bought, if every label is believed.</summary>
    public double CheapLoss => MeanLoss(Enumerable.Range(0, _floorCount));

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
        var withLies = new NoisyLabelFit(_sample, _trustingScores, _floorCount, _honest, _sample.Count);
        double evidence = withLies.LogLikelihood - _trusting.LogLikelihood;
        bool isPlausible = withLies.LieShare >= LeastLieShare && _sample.Reliability(withLies.LieShare) > 0;
        return isPlausible ? new LieFinding(_sample.Count, withLies.LieShare, evidence) : LieFinding.None;
    }

    /// <summary>Scores the cheap records by a fit to the expensive ones, and asks how many disagree with it.</summary>
    private LieFinding TryCut(int cheapCount)
    {
        double ofRandomLabels = 1 - (1.0 / _sample.Classes);
        var scores = _sample.Score(SharesWith(cheapCount, ofRandomLabels));
        var withLies = new NoisyLabelFit(_sample, scores, cheapCount, _honest, cheapCount);
        var without = new NoisyLabelFit(_sample, scores, cheapCount, _honest);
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
        var withLies = new NoisyLabelFit(_sample, corrected, cheapCount, _honest, cheapCount);
        var without = new NoisyLabelFit(_sample, _trustingScores, cheapCount, _honest);
        double evidence = Math.Min(finding.Evidence, withLies.LogLikelihood - without.LogLikelihood);

        // A few expensive records that contradict the model can seem to show up all the others.
        bool areMostlyLies = _sample.Reliability(finding.LieShare) < 0 && !IsOneCrowd(cheapCount);
        if (!areMostlyLies)
        {
            return finding with { Evidence = evidence };
        }

        bool accusesMostSellers = _sample.Purchases[cheapCount - 1].Cost > 0.5;
        return accusesMostSellers ? LieFinding.None : finding with { Evidence = evidence - EvidenceAgainstMostlyLies };
    }

    /// <summary>Where to part the cheap from the expensive. Records of one cost stay together.</summary>
    private IEnumerable<int> Cuts()
    {
        var places = Enumerable.Range(0, Quantiles).Select(quantile => quantile * _sample.Count / Quantiles);
        var cuts = places
            .Append(_sample.Count - FewestOnASide - 1)
            .Select(place => CountUpTo(_sample.Purchases[place].CostUnlessOwn));
        return cuts.Distinct().Where(cut => cut >= FewestOnASide && _sample.Count - cut >= FewestOnASide);
    }

    /// <summary>
    /// A cut takes a fit of its own, so most are ruled out first. No model has a log loss below the entropy of the
    /// lies themselves. Where they are so many that it follows them, it does badly on the expensive side instead. A
    /// crowd at one cost is always tried.
    /// </summary>
    private bool CouldHideLies(int cheapCount)
    {
        double entropy =
            -(LeastLieShare * Math.Log(LeastLieShare / (_sample.Classes - 1)))
            - ((1 - LeastLieShare) * Math.Log(1 - LeastLieShare));
        double cheapLoss = MeanLoss(Enumerable.Range(0, cheapCount));
        double expensiveLoss = MeanLoss(Enumerable.Range(cheapCount, _sample.Count - cheapCount));
        bool cheapFitBadly = cheapLoss >= Math.Max(entropy, expensiveLoss);
        return cheapFitBadly || expensiveLoss >= LossOfGuessingExpensive(cheapCount) || IsOneCrowd(cheapCount);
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

    /// <summary>Whether most of the cheap side ask for one and the same amount.</summary>
    private bool IsOneCrowd(int cheapCount)
    {
        var byCost = _sample.Purchases.Take(cheapCount).CountBy(purchased => purchased.CostUnlessOwn);
        return 2 * byCost.Max(cost => cost.Value) > cheapCount;
    }

    private double LossOf(int row) => -Math.Log(_trusting.Likelihoods[row]);

    private double[] SharesWith(int suspectCount, double lieShare) =>
        [.. Enumerable.Range(0, _sample.Count).Select(row => row < suspectCount ? lieShare : Slips)];
}
