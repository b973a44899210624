using Emptor.Labels;

namespace Emptor.Tests.Labels;

/// <summary>A spot check of a model's labels, after whose draw the buyer corrects other items.</summary>
public class LaterLabelTests
{
    private const int Draws = 200;

    private static readonly double LeastCoverage = 0.95 - (3 * Math.Sqrt(0.95 * 0.05 / Draws));

    [Slow]
    [Theory]
    [InlineData("mistakes")]
    [InlineData("right labels")]
    [InlineData("one class")]
    public void The_intervals_hold_whichever_items_are_corrected(string picked)
    {
        var world = new SyntheticPool(1_000);
        var table = AnswerTable.Of(world.Pool, world.Answers("model", 0.8));
        var first = new LabelFit(world.Pool, table.Answers, table.Workers, featureOdds: null);
        double trueShare = world.Truths.Average();
        var (ofAccuracy, ofShare, ofTheFirstLabels) = (0, 0, 0);

        for (int seed = 0; seed < Draws; seed++)
        {
            var drawn = SpotCheck.DrawAndLabel(
                [.. world.Items],
                100,
                item => world.Truths[item],
                new SeededRandom(seed)
            );
            int[] corrected = [.. world.Items.Except(drawn.Select(one => one.Item)).Where(IsPicked).Take(150)];
            var edits = PoolEdits.None with
            {
                Corrections = corrected.ToDictionary(item => item, item => world.Truths[item]),
            };
            var fit = new LabelFit(world.Pool, table.Answers, table.Workers, featureOdds: null, edits);
            var inference = new LabelInference(fit, new WorkerAccuracies(fit), table.WorkerNames, drawn, corrected);
            var earlier = SpotCheck.MeasureOthers(fit, drawn, corrected, first.Beliefs.LabelOf);

            ofAccuracy += Holds(inference.MeasuredAccuracy, world.Accuracy(inference));
            ofTheFirstLabels += Holds(earlier, world.Items.Average(item => IsRight(item) ? 1 : 0));
            ofShare += inference.ClassShares[1].Holds(trueShare) ? 1 : 0;
        }

        Assert.All([ofAccuracy, ofShare, ofTheFirstLabels], held =>
            Assert.InRange((double)held / Draws, LeastCoverage, 1)
        );

        bool IsRight(int item) => first.Beliefs.LabelOf(item) == world.Truths[item];

        bool IsPicked(int item) =>
            picked == "one class" ? world.Truths[item] == 1 : IsRight(item) == (picked != "mistakes");

        static int Holds(MeasuredAccuracy measured, double truth) =>
            measured.Low <= truth && truth <= measured.High ? 1 : 0;
    }
}
