namespace Emptor.Records;

/// <summary>A select-all question as a 1 for each option that was chosen. A missing value is none of them.</summary>
internal sealed record ChoicesFeature(string Name, IReadOnlyList<string> Options, bool FlagsMissing)
    : Feature(Name, FlagsMissing)
{
    private static readonly char[] OtherSeparators = ['|', ','];

    public override CellKind Kind => CellKind.Choices;

    public override int Width => Options.Count + (FlagsMissing ? 1 : 0);

    public override double MaxMagnitude => Math.Sqrt(Math.Max(1, Options.Count));

    public static ChoicesFeature Fit(ChoicesColumn column, int[] rows)
    {
        string?[] answers = [.. rows.Select(column.AsCategories().NameAt).Distinct()];
        var chosen = CategoryColumn.From(column.Name, answers.OfType<string>().SelectMany(ChoicesColumn.Split));
        var options = AnswerOrder.Of(chosen.Names) ?? chosen.Names;
        return new ChoicesFeature(column.Name, options, FlagsMissing: answers.Contains(null) || options.Count == 0);
    }

    /// <summary>
    /// An answer's options, each with its position, which is null for one that the pilot lacked. Commas or bars may
    /// part them too, as they do in files.
    /// </summary>
    /// <param name="options">The spellings of <see cref="Options"/>.</param>
    public static IEnumerable<(string Option, int? Position)> Read(string answer, Spellings options)
    {
        return ChoicesColumn.Split(answer).SelectMany(SplitIfUnknown).Select(option => (option, options.Find(option)));

        string[] SplitIfUnknown(string part)
        {
            var splits = OtherSeparators.Select(separator => ChoicesColumn.Split(part, separator));
            return splits.Prepend([part]).FirstOrDefault(HasKnownOption) ?? [part];
        }

        bool HasKnownOption(string[] parts) => parts.Any(part => options.Find(part) is not null);
    }

    /// <summary>The positions of an answer's known options, in rising order.</summary>
    public static int[] Chosen(string answer, Spellings options) =>
        [.. Read(answer, options).Select(chosen => chosen.Position).OfType<int>().Distinct().Order()];

    /// <summary>The positions of the features that an answer sets. One without a known option is missing.</summary>
    public int[] Positions(string? answer, Spellings options)
    {
        int[] chosen = Chosen(answer ?? "", options);
        return chosen.Length == 0 && FlagsMissing ? [Width - 1] : chosen;
    }
}
