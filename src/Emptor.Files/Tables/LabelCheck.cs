using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>Looks for misspelt labels, which would otherwise become classes of their own or fall into the wrong one.</summary>
internal static class LabelCheck
{
    /// <summary>A value is suspect when every value but the suspect ones is this many times as common.</summary>
    private const int Gap = 20;

    /// <summary>Among so few values, one that is another's initial is probably the same, as Y and Yes are.</summary>
    private const int FewClasses = 4;

    public static Notice? Doubt(CategoryColumn label)
    {
        if (label.Names.Count < 3)
        {
            return null;
        }

        var values = label
            .Names.Zip(label.Counts().Skip(1), (name, rows) => (Name: name, Rows: rows))
            .OrderBy(value => value.Rows)
            .ToList();
        int rare = Enumerable
            .Range(1, values.Count - 2)
            .FirstOrDefault(next => values[next].Rows >= (long)Gap * values[next - 1].Rows);
        var initial =
            label.Names.Count > FewClasses
                ? null
                : label
                    .Names.Where(name => name is [var letter] && char.IsLetter(letter))
                    .Select(letter =>
                        label.Names.Where(name => name.StartsWith(letter, StringComparison.OrdinalIgnoreCase))
                    )
                    .FirstOrDefault(names => names.Count() == 2);
        var alike = initial
            ?? label
                .Names.GroupBy(name => name.Trim('.', ',', ';', '\'', '"', ' '), CategoryColumn.Comparer)
                .FirstOrDefault(group => group.Count() > 1);
        string column = Wording.Quote(label.Name);
        return alike is not null
                ? new Notice(
                    $"The label {column} has {Wording.List(alike)}, which count as different values. If they are one, spell them alike."
                )
            : rare > 0
                ? new Notice(
                    $"The label {column} has {Wording.List(values.Take(rare).Select(value => value.Name))} in only "
                        + $"{Wording.Count(values.Take(rare).Sum(value => value.Rows), "row")}. If that is a misspelling, correct it."
                )
            : null;
    }
}
