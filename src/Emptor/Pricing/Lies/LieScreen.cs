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

    /// <summary>The time of a test grows with the cube of its sample. A quick test takes half as many.</summary>
    private const int FullSample = 600;

    /// <summary>The share of the purchases that must be copies. Real tables have a few.</summary>
    private const double ShareOfManyCopies = 0.13;

    /// <summary>Labels look like noise if their log loss is this share of a blind guess's.</summary>
    private const double LossOfNoise = 0.8;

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
        HasManyCopies =
            bought >= FewestRecords && copies >= ShareOfManyCopies * bought && problem.Uses(Mechanism.Copies);

        var byCost = OriginalRows()
            .Select(row => _purchases[row])
            .OrderBy(purchased => purchased.CostUnlessOwn)
            .ToArray();
        if (byCost.Count(purchased => !purchased.IsFromPilot) < FewestRecords)
        {
            return;
        }

        var test = TestOf(byCost, FullSample / 2);
        var finding = Clearest(test, favoursMistakes);
        if (!isQuick && finding.Evidence > 0 && byCost.Length > test.Sample.Count)
        {
            test = TestOf(byCost, FullSample);
            finding = Clearest(test, favoursMistakes);
        }

        // Honest texts, and a few records of each of many classes, often predict each other no better than noise does.
        bool shouldPredict = test.Sample.Classes == 2 && !problem.Layout.HasText;
        LooksLikeNoise = shouldPredict && test.CheapLoss >= LossOfNoise * Math.Log(2);

        // On Jeffreys's scale, the evidence must be decisive, or strong where there is other reason to expect lies.
        // To swap labels wrongly is the worst mistake, so that always takes decisive evidence.
        bool isExpected = LooksLikeNoise && test.Sample.Reliability(finding.LieShare) > 0;
        HasFalseLabels = finding.Evidence >= Math.Log(isExpected ? 10 : 100);
        Rates = HasFalseLabels ? FitRates(test.Sample, finding) : Rates;
    }

    public LearningProblem Problem => _problem;

    public PurchasedRecord[] Purchases => _purchases;

    public bool HasFalseLabels { get; }

    /// <summary>Whether there are more copies than an honest table has.</summary>
    public bool HasManyCopies { get; }

    public bool FoundLies => HasFalseLabels || HasManyCopies;

    /// <summary>Whether nothing predicts the labels of the records that the floor bought.</summary>
    public bool LooksLikeNoise { get; }

    /// <summary>For each purchase, the index of the one that it copies, or null.</summary>
    public int?[] Originals { get; }

    /// <summary>For each purchase, how many times likelier its label is as a lie than as the truth.</summary>
    public double[] Ratios => _ratios.Value;

    private LieRates Rates { get; } = LieRates.Even(LieTest.Slips);

    /// <summary>The share of false labels among purchases that cost as much as this one.</summary>
    public double LieShareAt(PurchasedRecord purchased) => LieShareAt(purchased.CostUnlessOwn);

    public double LieShareAt(double cost) => Rates.At(cost);

    /// <summary>
    /// From 0 to 1: how much a label of this cost says on its own. Between two classes that is least where half are
    /// false, and as much where all are as where none is.
    /// </summary>
    public double ReliabilityAt(double cost)
    {
        double signal = 1 - (LieShareAt(cost) * (_problem.Task == TaskKind.Binary ? 2 : 1));
        return Math.Max(HeldOutKernel.LeastWeight, signal * signal);
    }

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

    private LieTest TestOf(PurchasedRecord[] byCost, int size) => new(new LabelSample(_problem, Thin(byCost, size)));

    private LieFinding Clearest(LieTest test, bool favoursMistakes)
    {
        var amongCheap = _problem.Uses(Mechanism.LiesAmongTheCheap) ? test.AmongTheCheap() : LieFinding.None;
        var atAnyCost = _problem.Uses(Mechanism.LiesAtAnyCost) && !favoursMistakes ? test.AtAnyCost() : LieFinding.None;
        return amongCheap.Evidence >= atAnyCost.Evidence ? amongCheap : atAnyCost;
    }

    /// <summary>The purchases that are no copies. A copy would vouch for its original, held out or not.</summary>
    private IEnumerable<int> OriginalRows()
    {
        var rows = Enumerable.Range(0, _purchases.Length).Where(row => Originals[row] is null);
        return rows.DistinctBy(row => (_purchases[row].Record.Features.Storage, _purchases[row].Record.Label));
    }

    /// <summary>Starts from the finding's one step, and then fits scores and shares in turn.</summary>
    private LieRates FitRates(LabelSample sample, LieFinding finding)
    {
        double[] costs = Array.ConvertAll(sample.Purchases, purchased => purchased.CostUnlessOwn);
        var step = LieRates.Step(costs[finding.SuspectCount - 1], finding.LieShare, LieTest.Slips);
        return _problem.Uses(Mechanism.LieShareByCost) ? Refit(Refit(step)) : step;

        LieRates Refit(LieRates rates) =>
            LieRates.Fit(sample.Purchases, LieRatios.OfClasses(sample, Array.ConvertAll(costs, rates.At)));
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

        int parts = ((originals.Length - 1) / FullSample) + 1;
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
