namespace Emptor.Pricing;

/// <summary>
/// Finds records that give one answer all the way down: the same number, or the choice in the same place.
/// </summary>
/// <remarks>
/// Most people answer no to each of a list of symptoms. So a run counts only if its answers are unusual.
/// </remarks>
internal static class StraightLines
{
    private const int ShortestRun = 6;

    /// <summary>
    /// A run must cover this share of the questions, so that a few about the seller may be answered truly.
    /// </summary>
    private const double LeastShareOfQuestions = 0.6;

    /// <summary>Nobody fills in more questions than this by hand.</summary>
    private const int MostQuestions = 300;

    /// <summary>
    /// The answers of a run are unusual if, typically, no more than this share of the records gives each.
    /// </summary>
    private const double UsualShare = 0.3;

    /// <summary>Features are single-precision, so equal numbers differ by up to this share of their scales.</summary>
    private const double Rounding = 1e-5;

    /// <summary>The indexes of such purchases.</summary>
    /// <param name="schema">The questions, in their order.</param>
    /// <param name="originals">For each, the one that it copies. Copies do not make an answer usual.</param>
    public static IEnumerable<int> Find(Schema schema, IReadOnlyList<PurchasedRecord> purchases, int?[] originals)
    {
        int questions = schema.Features.Count(feature => feature is SingleValueFeature);
        if (questions is < ShortestRun or > MostQuestions)
        {
            return [];
        }

        int length = Math.Max(ShortestRun, (int)Math.Ceiling(LeastShareOfQuestions * questions));
        int[] rows = [.. Enumerable.Range(0, purchases.Count)];
        int[] distinct = Array.FindAll(rows, row => originals[row] is null);
        var counts = new Lazy<Dictionary<Answer, int>>(() =>
            distinct.SelectMany(AnswersAt).CountBy(answer => answer).ToDictionary()
        );
        return rows.Where(row => Runs(AnswersAt(row), length).Any(IsUnusual));

        Answer[] AnswersAt(int row) => Read(schema, purchases[row].Record.Features);

        bool IsUnusual(ArraySegment<Answer> run) =>
            run.Average(answer => Math.Log((double)counts.Value[answer] / distinct.Length)) < Math.Log(UsualShare);
    }

    /// <summary>The stretches of a given length in which all choices agree, and all numbers do.</summary>
    private static IEnumerable<ArraySegment<Answer>> Runs(Answer[] answers, int length)
    {
        for (int first = 0; first + length <= answers.Length; first++)
        {
            var stretch = new ArraySegment<Answer>(answers, first, length);
            if (Agree(stretch, amongChoices: true) && Agree(stretch, amongChoices: false))
            {
                yield return stretch;
            }
        }
    }

    private static bool Agree(ReadOnlySpan<Answer> answers, bool amongChoices)
    {
        double least = double.NegativeInfinity;
        double most = double.PositiveInfinity;
        foreach (var answer in answers)
        {
            if (answer.IsChoice == amongChoices)
            {
                least = Math.Max(least, answer.Least);
                most = Math.Min(most, answer.Most);
            }

            // Negated, so that it also stops at the NaN of a missing answer.
            if (!(least <= most))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The answers to the questions that take one each.</summary>
    private static Answer[] Read(Schema schema, FeatureVector features)
    {
        List<Answer> answers = [];
        using var entries = features.NonZeros().GetEnumerator();
        bool hasEntry = entries.MoveNext();
        int runStart = 0;
        foreach (var (question, feature) in schema.Features.Index())
        {
            int runEnd = runStart + feature.Width;
            if (feature is SingleValueFeature)
            {
                bool isSet = hasEntry && entries.Current.Index < runEnd;
                int position = isSet ? entries.Current.Index - runStart : -1;
                answers.Add(Decode(question, feature, position, isSet ? entries.Current.Value : 0));
            }

            while (hasEntry && entries.Current.Index < runEnd)
            {
                hasEntry = entries.MoveNext();
            }

            runStart = runEnd;
        }

        return [.. answers];
    }

    private static Answer Decode(int question, Feature feature, int position, float value)
    {
        bool isMissing = feature.FlagsMissing && position == feature.Width - 1;
        if (isMissing || feature is not NumberFeature number)
        {
            double place = isMissing ? double.NaN : position;
            return new Answer(question, IsChoice: true, place, place);
        }

        // A number that was clipped may be any beyond the clip.
        double given = number.Center + (number.Scale * value);
        double slack = Rounding * number.Scale;
        double least = value <= number.Min ? double.NegativeInfinity : given - slack;
        double most = value >= number.Max ? double.PositiveInfinity : given + slack;
        return new Answer(question, IsChoice: false, least, most);
    }

    /// <summary>The range in which a number lies, or a choice's place among its question's.</summary>
    private readonly record struct Answer(int Question, bool IsChoice, double Least, double Most);
}
