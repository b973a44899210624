using System.Globalization;

namespace Emptor.Files.Labels;

/// <summary>Works out the classes from the labels that files have.</summary>
internal static class ClassNames
{
    private static readonly string[] WordsForNoAnswer = ["skip", "skipped", "abstain", "-99", "-999"];

    /// <summary>The distinct labels, in an order that owes nothing to the files'.</summary>
    /// <param name="truths">The true labels. A class has their spelling, if they have it.</param>
    /// <param name="answers">The workers' labels.</param>
    /// <param name="notify">Is told of classes that may be misspellings.</param>
    public static string[] In(IEnumerable<string?> truths, IEnumerable<string> answers, Action<Notice> notify)
    {
        var spellings = Tally(truths.OfType<string>(), isTrue: true).Concat(Tally(answers, isTrue: false)).ToList();
        bool areTruthValues = spellings.TrueForAll(one => Spellings.TruthOf(one.Text) is not null);
        var classes = spellings
            .GroupBy(one => areTruthValues ? $"{Spellings.TruthOf(one.Text)}" : MeaningOf(one.Text))
            .Select(same => same.ToArray())
            .OrderBy(same => same[0].Text, StringComparer.Ordinal)
            .ToList();
        if (classes.Count <= Limits.PoolClasses)
        {
            Notices(classes).OfType<Notice>().ToList().ForEach(notify);
        }

        return [.. classes.Select(same => same[0].Text)];
    }

    /// <summary>
    /// A class may have another program's spelling, but two codes such as 1.1 and 1.10 are not both it.
    /// </summary>
    /// <exception cref="InputException">Two labels that differ would be read as one of some classes.</exception>
    public static void RefuseMergedCodes(IReadOnlyList<string> classes, IEnumerable<string> labels)
    {
        var spellings = new Spellings(classes);
        var codes = labels.Distinct().Where(label => Spellings.TruthOf(label) is null).DistinctBy(MeaningOf);
        if (
            codes.GroupBy(spellings.Find).FirstOrDefault(same => same.Key is not null && same.Count() > 1) is { } merged
        )
        {
            throw new InputException(
                $"The labels {Phrase.List(merged)} would be one class. List each, or spell them alike.",
                nameof(AnswerOptions.Classes)
            );
        }
    }

    /// <summary>Letter case does not count, and 1.0 is 1. But 1.1 and 1.10 may be two headings of an outline.</summary>
    private static string MeaningOf(string label) =>
        Spellings.NumberIn(label) is { } number && decimal.IsInteger(number)
            ? number.ToString("G29", CultureInfo.InvariantCulture)
            : Folding.Fold(label);

    private static IEnumerable<Spelling> Tally(IEnumerable<string> labels, bool isTrue) =>
        labels
            .CountBy(label => label)
            .Where(label => !string.IsNullOrWhiteSpace(label.Key))
            .OrderBy(label => label.Key, StringComparer.Ordinal)
            .Select(label => new Spelling(label.Key, label.Value, isTrue));

    private static IEnumerable<Notice?> Notices(List<Spelling[]> classes)
    {
        const string Setting = nameof(AnswerOptions.Classes);
        var counted = classes.ConvertAll(same => (same[0].Text, same.Sum(one => one.Rows)));
        yield return LabelCheck.FindMisspelling("label", counted) is { } notice
            ? notice with
            {
                Setting = Setting,
            }
            : null;

        // Snorkel writes -1 where a rule abstains.
        var names = counted.ConvertAll(one => one.Text);
        var abstentions = names.Where(name =>
            WordsForNoAnswer.Contains(Folding.Fold(name)) || (name == "-1" && names.Contains("0"))
        );
        if (abstentions.ToList() is [_, ..] suspects && names.Count > 2)
        {
            yield return new Notice(
                $"{Phrase.List(suspects)} is read as a class, though it may stand for no answer.",
                nameof(ReadOptions.Missing)
            );
        }

        string[] onlyTrue = [.. classes.Where(same => same.All(one => one.IsTrue)).Select(same => same[0].Text)];
        if (onlyTrue.Length > 0 && onlyTrue.Length < classes.Count)
        {
            yield return new Notice(
                $"The true labels have {Phrase.List(onlyTrue)}, which no answer gives. If that is a misspelling, "
                    + "correct it.",
                Setting
            );
        }

        string[] neverTrue = [.. classes.Where(same => !same[0].IsTrue).Select(same => same[0].Text)];
        if (neverTrue.Length > 0 && classes.Count - neverTrue.Length > 1)
        {
            yield return new Notice(
                $"The answers have {Phrase.List(neverTrue)}, which no true label has. Each counts as a class.",
                Setting
            );
        }
    }

    /// <param name="Text">The label as it is written.</param>
    /// <param name="Rows">How often it is written so.</param>
    /// <param name="IsTrue">Whether those are true labels.</param>
    private sealed record Spelling(string Text, int Rows, bool IsTrue);
}
