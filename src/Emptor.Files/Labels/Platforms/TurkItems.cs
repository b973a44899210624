using System.Globalization;
using System.Text.RegularExpressions;
using Emptor.Pricing;

namespace Emptor.Files.Labels;

/// <summary>
/// Takes apart Mechanical Turk's tasks of several items. Their columns are numbered alike, as Input.text_1 and
/// Answer.label_1 are.
/// </summary>
/// <param name="plain">The assignments.</param>
/// <param name="options">The user's overrides.</param>
/// <param name="priceFor">The price of an item, given the number of items in each assignment.</param>
internal sealed partial class TurkItems(
    AnswerRows plain,
    AnswerOptions options,
    Func<Func<int, int>, Func<int, Money>?> priceFor
)
{
    private readonly List<Series> _inputs = SeriesIn(plain.Content);

    /// <summary>The answers to each question, with a row for each item.</summary>
    public AnswerRows[] Split(AnswerField[] questions)
    {
        var ofItems = SeriesIn(questions).FindAll(IsOfItems);
        var others = questions.Except(ofItems.SelectMany(series => series.Fields));
        return
        [
            .. ofItems.Select(ByItem),
            .. others.Select(question =>
                Selection(question) is { } ticked ? ByItem(ticked) : plain with { Label = question }
            ),
        ];
    }

    /// <summary>The sets of fields whose names differ only in their last number, each in the order of those.</summary>
    private static List<Series> SeriesIn(AnswerField[] fields) =>
        [
            .. fields
                .Where(field => LastNumber().IsMatch(field.Name))
                .GroupBy(field => LastNumber().Replace(field.Name, "#"))
                .Where(same => same.Count() > 1)
                .Select(same => new Series(same.Key, [.. same.OrderBy(NumberIn)])),
        ];

    private static int NumberIn(AnswerField field) =>
        int.Parse(LastNumber().Match(field.Name).Value, CultureInfo.InvariantCulture);

    /// <summary>Two questions about a pair of sentences are numbered too, but each has classes of its own.</summary>
    private bool IsOfItems(Series answers)
    {
        var classes = Array.ConvertAll(answers.Fields, field => new LabelColumn(field, plain, options).Counts.Keys);
        bool haveOwnClasses =
            classes.All(some => some.Count > 1)
            && classes.SelectMany(some => some).Distinct(CategoryColumn.Comparer).Count()
                == classes.Sum(some => some.Count);
        return !haveOwnClasses && InputsFor(answers).Count > 0;
    }

    private List<Series> InputsFor(Series answers) =>
        _inputs.FindAll(input => input.Fields.Length == answers.Fields.Length);

    /// <summary>
    /// "Tick each image that…" gives one cell with the names of some inputs. That is a yes or no for each.
    /// </summary>
    private Series? Selection(AnswerField question)
    {
        var cells = question.Cells(plain.Count).Texts.Except(["", "{}"]).Select(Ticked).ToList();
        var inputs = _inputs.Find(series =>
            cells.SelectMany(names => names).All(name => series.Fields.Any(one => one.IsCalled(name)))
        );
        return inputs is null || !cells.Exists(names => names.Length > 1)
            ? null
            : new Series(question.Name, Array.ConvertAll(inputs.Fields, YesOrNo));

        static string[] Ticked(string cell) => cell.Split(MechanicalTurk.Separator);

        AnswerField YesOrNo(AnswerField input) =>
            input with
            {
                Text = row => Ticked(question.Text(row)).Any(input.IsCalled) ? "yes" : "no",
            };
    }

    private AnswerRows ByItem(Series answers)
    {
        var inputs = InputsFor(answers);

        // The last task of a batch has empty places.
        (int Row, int Place)[] items =
        [
            .. from row in plain.Rows
            from place in Enumerable.Range(0, answers.Fields.Length)
            where inputs.Exists(input => input.Fields[place].Text(row) != "")
            select (row, place),
        ];
        var itemsInRow = items.CountBy(item => item.Row).ToDictionary();
        var whole = plain with
        {
            Item = null,
            Content = [.. plain.Content.Except(_inputs.SelectMany(input => input.Fields))],
            Price = priceFor(row => itemsInRow[row]),
        };
        var rows = whole.Via(items.Length, item => items[item].Row);
        return rows with { Content = [.. inputs.Select(AtItsPlace), .. rows.Content], Label = AtItsPlace(answers) };

        AnswerField AtItsPlace(Series series) =>
            new(NumberAtEnd().Replace(series.Name, ""), item => series.Fields[items[item].Place].Text(items[item].Row));
    }

    [GeneratedRegex("(?<![0-9])[0-9]{1,4}(?=[^0-9]*$)")]
    private static partial Regex LastNumber();

    [GeneratedRegex("(?<=[^._ -])[_ -]?#$")]
    private static partial Regex NumberAtEnd();

    /// <param name="Name">Their name, with # for the number.</param>
    /// <param name="Fields">The field for each place in a task.</param>
    private sealed record Series(string Name, AnswerField[] Fields);
}
