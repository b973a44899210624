using Emptor.Learning;

namespace Emptor.Pricing.Lies;

/// <summary>
/// Finds out whether some purchases hold lies, at which costs, and which they are likely to be. A pure function of the
/// purchases.
/// </summary>
/// <remarks><c>docs/concepts/liars.md</c> gives the method.</remarks>
internal sealed class LieScreen
{
    /// <summary>Fewer purchases than this say too little about each other.</summary>
    public const int FewestRecords = 24;

    /// <summary>The time of a test grows with the cube of its sample.</summary>
    private const int QuickSample = 300;
    private const int FullSample = 600;

    /// <summary>Records are scored against each other in parts of up to this many.</summary>
    private const int LargestPart = 800;

    private const int RoundsOfRates = 2;

    /// <summary>Cheap labels that nothing predicts are themselves this much evidence of lies.</summary>
    private const double EvidenceOfUnpredictability = 3;

    /// <summary>In the log of a likelihood ratio.</summary>
    private static readonly Ramp EvidenceRamp = new(3, 5.5);

    /// <summary>In expensive purchases. Without some, unpredictable labels may only mean a hard problem.</summary>
    private static readonly Ramp ExpensiveRamp = new(10, 30);

    /// <summary>In the share of the expensive purchases whose price was higher for their surprising label.</summary>
    private static readonly Ramp SurprisesRamp = new(0.2, 0.4);

    /// <summary>In the share of the purchases that are copies. Real tables have a few.</summary>
    private static readonly Ramp CopiesRamp = new(0.1, 0.16);

    private readonly LearningProblem _problem;
    private readonly PurchasedRecord[] _purchases;
    private readonly Lazy<double[]> _ratios;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="isQuick">Whether a small sample is enough, even if it shows some sign of lies.</param>
    /// <param name="favoursMistakes">Whether prices sought out a model's mistakes, by an unknown amount.</param>
    public LieScreen(
        LearningProblem problem,
        IEnumerable<PurchasedRecord> purchases,
        bool isQuick = false,
        bool favoursMistakes = false
    )
    {
        _problem = problem;
        _purchases = [.. purchases];
        _ratios = new(FindRatios);
        Originals = Copies.Find(_purchases, problem.Layout);
        int bought = _purchases.Count(purchased => !purchased.IsFromPilot);
        double copies = Originals.Count(original => original is not null);
        ManyCopies = bought < FewestRecords ? 0 : CopiesRamp.At(copies / bought);

        var byCost = OriginalRows()
            .Select(row => _purchases[row])
            .OrderBy(purchased => purchased.CostUnlessOwn)
            .ToArray();
        if (byCost.Count(purchased => !purchased.IsFromPilot) < FewestRecords)
        {
            return;
        }

        var (sample, finding, unpredictability) = Test(Thin(byCost, QuickSample), favoursMistakes);
        if (!isQuick && finding.Evidence > 0 && byCost.Length > QuickSample)
        {
            (sample, finding, unpredictability) = Test(Thin(byCost, FullSample), favoursMistakes);
        }

        Finding = finding;

        // A few hundred honest texts often predict each other no better than noise does.
        Unpredictability = problem.Layout.HasText ? 0 : unpredictability;
        double prior = EvidenceOfUnpredictability * Unpredictability * FairExpensiveRecords();
        FalseLabels = Finding.Evidence > 0 ? EvidenceRamp.At(Finding.Evidence + prior) : 0;
        Rates = FalseLabels > 0 ? FitRates(sample) : Rates;
    }

    public LearningProblem Problem => _problem;

    public PurchasedRecord[] Purchases => _purchases;

    public LieFinding Finding { get; } = LieFinding.None;

    /// <summary>From 0 to 1: how clearly there are false labels.</summary>
    public double FalseLabels { get; }

    /// <summary>From 0 to 1: how clearly there are more copies than an honest table has.</summary>
    public double ManyCopies { get; }

    /// <summary>From 0 to 1: how nearly the cheap records' labels look like noise.</summary>
    public double Unpredictability { get; }

    /// <summary>For each purchase, the index of the one that it copies, or null.</summary>
    public int?[] Originals { get; }

    /// <summary>For each purchase, how many times likelier its label is as a lie than as the truth.</summary>
    public double[] Ratios => _ratios.Value;

    private LieRates Rates { get; } = LieRates.Even(LieTest.Slips);

    /// <summary>The share of false labels among purchases that cost as much as this one.</summary>
    public double LieShareAt(PurchasedRecord purchased) => LieShareAt(purchased.CostUnlessOwn);

    public double LieShareAt(double cost) => double.Lerp(LieTest.Slips, Rates.At(cost), FalseLabels);

    /// <summary>The chance that a purchase's label is false, by its cost and by the other records.</summary>
    public double DoubtOf(int row) => LieRatios.Doubt(LieShareAt(_purchases[row]), Ratios[row]);

    /// <summary>
    /// The most expensive third of a sample is taken whole, since expensive records are few and tell most.
    /// </summary>
    private static PurchasedRecord[] Thin(PurchasedRecord[] byCost, int size)
    {
        if (byCost.Length <= size)
        {
            return byCost;
        }

        int costliest = size / 3;
        int spread = size - costliest;
        long others = byCost.Length - costliest;
        return [.. Enumerable.Range(0, spread).Select(i => byCost[i * others / spread]), .. byCost[^costliest..]];
    }

    private (LabelSample Sample, LieFinding Finding, double Unpredictability) Test(
        PurchasedRecord[] byCost,
        bool favoursMistakes
    )
    {
        var sample = new LabelSample(_problem, byCost);
        var test = new LieTest(sample);
        var amongCheap = test.AmongTheCheap();
        var atAnyCost = favoursMistakes ? LieFinding.None : test.AtAnyCost();
        return (sample, amongCheap.Evidence >= atAnyCost.Evidence ? amongCheap : atAnyCost, test.Unpredictability);
    }

    /// <summary>
    /// From 0 to 1: whether there are expensive purchases to compare with, which their labels did not get bought.
    /// </summary>
    private double FairExpensiveRecords()
    {
        var expensive = Array.FindAll(_purchases, purchased => purchased.CostTier == CostTier.Expensive);
        double surprises = expensive.Count(purchased => purchased.SurpriseFactor > 1);
        return ExpensiveRamp.At(expensive.Length) * (1 - SurprisesRamp.At(surprises / expensive.Length));
    }

    /// <summary>The purchases that are no copies. A copy would vouch for its original, held out or not.</summary>
    private IEnumerable<int> OriginalRows()
    {
        var rows = Enumerable.Range(0, _purchases.Length).Where(row => Originals[row] is null);
        return rows.DistinctBy(row => (_purchases[row].Record.Features.Storage, _purchases[row].Record.Label));
    }

    /// <summary>Starts from the finding's one step, and then fits scores and shares in turn.</summary>
    private LieRates FitRates(LabelSample sample)
    {
        double[] costs = Array.ConvertAll(sample.Purchases, purchased => purchased.CostUnlessOwn);

        // To swap labels wrongly is the worst mistake, so that takes evidence which needs no prior.
        double ofRandomLabels = 1 - (1.0 / sample.Classes);
        double mostShare = Finding.Evidence >= EvidenceRamp.To ? 1 : ofRandomLabels;
        double share = Math.Min(Finding.LieShare, mostShare);
        var rates = LieRates.Step(costs[Finding.SuspectCount - 1], share, LieTest.Slips);
        for (int round = 0; round < RoundsOfRates; round++)
        {
            double[] ratios = LieRatios.OfClasses(sample, Array.ConvertAll(costs, rates.At));
            rates = LieRates.Fit(sample.Purchases, ratios, mostShare);
        }

        return rates;
    }

    private double[] FindRatios()
    {
        // A record that is not scored keeps the ratio 1, and so is judged by its cost alone.
        double[] ratios = [.. _purchases.Select(_ => 1.0)];
        int[] originals = [.. OriginalRows()];
        if (originals.Length < FewestRecords)
        {
            return ratios;
        }

        int parts = ((originals.Length - 1) / LargestPart) + 1;
        foreach (var part in originals.Index().GroupBy(entry => entry.Index % parts, entry => entry.Item))
        {
            var sample = new LabelSample(_problem, [.. part.Select(row => _purchases[row])]);
            double[] shares = Array.ConvertAll(sample.Purchases, LieShareAt);
            foreach (var (row, ratio) in part.Zip(LieRatios.Of(sample, shares)))
            {
                ratios[row] = ratio;
            }
        }

        return ratios;
    }
}
