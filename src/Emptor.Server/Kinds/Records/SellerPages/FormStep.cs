namespace Emptor.Server.Kinds.Records;

/// <summary>The questions that the form shows together.</summary>
/// <param name="Heading">The operator's heading, if there is one.</param>
/// <param name="First">The place of its first question among all.</param>
/// <param name="Questions">Its questions.</param>
internal sealed record FormStep(string? Heading, int First, IReadOnlyList<Question> Questions)
{
    /// <summary>
    /// A form of up to this many questions is short, and has one step unless the operator says otherwise.
    /// </summary>
    private const int ShortForm = 8;

    private const int MostInAStep = 6;

    /// <summary>The operator's steps or, where there are none, steps of nearly equal length.</summary>
    public static List<FormStep> Of(List<Question> questions)
    {
        int[] starts = [.. StartsOf(questions).Prepend(0).Distinct(), questions.Count];
        return
        [
            .. starts.Zip(starts.Skip(1), (first, end) =>
                new FormStep(questions[first].Form.Step, first, questions[first..end])
            ),
        ];
    }

    private static IEnumerable<int> StartsOf(List<Question> questions)
    {
        var chosen = Enumerable.Range(0, questions.Count).Where(index => questions[index].Form.Step is not null);

        // The tick boxes of one question count as one, and stay together.
        var all = Enumerable.Range(0, questions.Count);
        int[] starts =
        [
            .. all.Where(index => !questions[index].After(questions.ElementAtOrDefault(index - 1)).ContinuesLast),
        ];
        if (chosen.Any() || starts.Length <= ShortForm)
        {
            return chosen;
        }

        int steps = (starts.Length + MostInAStep - 1) / MostInAStep;
        return Enumerable.Range(0, steps).Select(step => starts[step * starts.Length / steps]);
    }
}
