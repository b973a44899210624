using Emptor.Labels;

namespace Emptor.Files.Labels;

/// <summary>Makes one pool of a table of items and some answers. Either may be absent.</summary>
internal sealed class PoolReader(ItemFile? items, AnswerFile? answers)
{
    /// <param name="given">The classes that the user named, or none.</param>
    /// <param name="notify">Takes what the user should know of.</param>
    /// <exception cref="InputException">The answers have one class, or too many.</exception>
    public string[] Classes(IReadOnlyList<string> given, Action<Notice> notify)
    {
        IEnumerable<string?> truths =
        [
            .. items?.GoldLabels(given) ?? [],
            .. items?.KnownLabels(given) ?? [],
            .. answers?.Known.Values.AsEnumerable() ?? [],
        ];
        if (given.Count > 0)
        {
            ClassNames.RefuseMergedCodes(given, truths.OfType<string>().Concat(answers?.Labels ?? []));
            RefuseOtherKnownLabels(given);
            return [.. given];
        }

        RefuseOtherVocabulary(items?.GoldLabels(given), "true", nameof(items.Gold));
        RefuseOtherVocabulary(items?.KnownLabels(given), "known", nameof(items.Known));
        string[] classes = ClassNames.In(truths, answers?.Labels ?? [], notify);
        return (classes, answers) switch
        {
            ([var only], { Answers.Count: > 0 }) => throw new InputException(
                $"Every answer is {Phrase.Quote(only)}, so there is nothing to tell apart. "
                    + "If other classes were on offer, name them all.",
                nameof(LabelPool.Classes)
            ),
            ({ Length: > Limits.PoolClasses }, not null) => throw new InputException(
                $"The labels have {Phrase.Count(classes.Length)} classes, such as {Phrase.List(classes.Take(3))}, "
                    + $"and the limit is {Limits.PoolClasses}. Check that the right column is read.",
                nameof(AnswerOptions.LabelColumn)
            ),
            _ => classes,
        };
    }

    /// <summary>A label that the table of items knows comes before one that an export knows.</summary>
    public LabelPool ToPool(string[] classes, Table? features)
    {
        string[] listed = [.. items?.Names ?? []];
        var answered = answers?.Items ?? [];
        bool listsAll = items is { HasOnlyLabels: false };
        string[] names = listsAll ? listed : [.. listed, .. listed is [] ? answered : answered.Except(listed)];
        string?[] ofTable = [.. items?.KnownLabels(classes) ?? []];
        var known = names.Select(
            (name, item) => ofTable.ElementAtOrDefault(item) ?? answers?.Known.GetValueOrDefault(name)
        );
        bool knowsAny = items?.Known is not null || answers?.Known.Count > 0;
        return new LabelPool(names, classes, features, Locate, knowsAny ? known : null);

        string Locate(int item) =>
            item < listed.Length ? items!.Table.Locate(item) : $"item {Phrase.Quote(names[item])}";
    }

    /// <summary>
    /// A column that has several labels, and none that an answer gives, is the wrong one or is in codes.
    /// </summary>
    private void RefuseOtherVocabulary(IEnumerable<string?>? labels, string kind, string setting)
    {
        var distinct = (labels ?? []).Index().Where(one => one.Item is not null).DistinctBy(one => one.Item).ToList();
        if (distinct is not [var first, _, ..] || answers is not { Answers.Count: > 0 })
        {
            return;
        }

        string[] given = ClassNames.In(truths: [], answers.Labels, notify: _ => { });
        var spellings = new Spellings(given);
        if (distinct.TrueForAll(one => spellings.Find(one.Item!) is null))
        {
            throw new InputException(
                $"In {items!.Table.Locate(first.Index)}, the {kind} label is {Phrase.Quote(first.Item!)}. "
                    + $"No answer gives that or any other of the column's: they give {Phrase.List(given)}.",
                setting
            );
        }
    }

    private void RefuseOtherKnownLabels(IReadOnlyList<string> classes)
    {
        var spellings = new Spellings(classes);
        if (answers?.Known.FirstOrDefault(known => spellings.Find(known.Value) is null) is { Key: not null } other)
        {
            throw new InputException(
                $"The export's known label of {Phrase.Quote(other.Key)} is {Phrase.Quote(other.Value)}, "
                    + $"which is not one of the classes {Phrase.List(classes)}.",
                nameof(LabelPool.Classes)
            );
        }
    }
}
