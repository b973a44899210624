namespace Emptor.Files.Labels;

/// <summary>A table that has the columns of a platform's export.</summary>
/// <param name="Plain">Its rows, without a label.</param>
/// <param name="Questions">The answers to each thing that the workers were asked.</param>
internal sealed record PlatformExport(AnswerRows Plain, AnswerRows[] Questions)
{
    /// <summary>An export with a column for each question.</summary>
    public static PlatformExport Of(AnswerRows plain, IEnumerable<AnswerField> labels) =>
        new(plain, [.. labels.Select(label => plain with { Label = label })]);

    public static AnswerField[] StartingWith(string prefix, IEnumerable<AnswerField> columns) =>
        [.. columns.Where(column => column.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))];

    /// <summary>A platform's summary has a label for each item, and none of the workers' own answers.</summary>
    public static InputException Aggregated(InputFile input, string platform, string remedy) =>
        new($"{input.Name} is from {platform}, but does not say who gave each answer. {remedy}");

    /// <summary>Gives each question the true labels that the export has for it.</summary>
    public PlatformExport WithKnown(Func<AnswerField, AnswerField?> knownFor) =>
        this with
        {
            Questions = Array.ConvertAll(Questions, question => question with { Known = knownFor(question.Label) }),
        };
}
