namespace Emptor.Labels;

/// <summary>Measures each worker's accuracy by a spot check.</summary>
/// <remarks>
/// The checked items among a worker's are a random sample of them, however the worker got their items.
/// </remarks>
internal static class CheckedWorkers
{
    /// <summary>For each worker, the share of their answers that are right.</summary>
    /// <returns>Null for one who is trusted, or whose answers the spot check has missed.</returns>
    public static MeasuredAccuracy?[] Measure(LabelFit fit, DrawnItem[] drawn)
    {
        var whole = CheckedSample.Of(drawn, SpotCheck.ItemsToDrawFrom(fit.Trusted));
        var checks = whole.Items.ToDictionary(one => one.Item);
        var tallies = Array.ConvertAll(fit.Workers, _ => new Tally());
        var answers = fit.Answers;
        for (int item = 0; item < answers.ItemCount; item++)
        {
            int? trusted = fit.Trusted.LabelOf(item);
            DrawnItem? check = checks.TryGetValue(item, out var found) ? found : null;
            for (int answer = answers.Starts[item]; answer < answers.Starts[item + 1]; answer++)
            {
                tallies[answers.Workers[answer]].Count(answers.Labels[answer], trusted, check);
            }
        }

        return
        [
            .. tallies.Zip(fit.Workers, (tally, worker) => worker.IsTrusted ? null : tally.Measure(whole.OutOfReach)),
        ];
    }

    /// <summary>One worker's answers.</summary>
    private sealed class Tally
    {
        private readonly Dictionary<DrawnItem, bool> _isRightByCheck = [];
        private int _answers;
        private int _onTrustedItems;
        private int _rightOnTrustedItems;

        public void Count(int label, int? trusted, DrawnItem? check)
        {
            _answers++;
            _onTrustedItems += trusted is null ? 0 : 1;
            _rightOnTrustedItems += trusted == label ? 1 : 0;
            if (check is { } drawn)
            {
                _isRightByCheck[drawn] = drawn.Label == label;
            }
        }

        public MeasuredAccuracy? Measure(int outOfReach)
        {
            int uncertain = _answers - _onTrustedItems;
            if (_answers == 0 || (uncertain > 0 && _isRightByCheck.Count == 0))
            {
                return null;
            }

            var sample = new CheckedSample([.. _isRightByCheck.Keys], uncertain, outOfReach);
            var (expected, atLeast, atMost) = sample.Count(one => _isRightByCheck[one]);
            return new MeasuredAccuracy(
                ShareWith(expected),
                ShareWith(atLeast),
                ShareWith(atMost),
                sample.Items.Length
            );

            double ShareWith(double rightOnOthers) => (_rightOnTrustedItems + rightOnOthers) / _answers;
        }
    }
}
