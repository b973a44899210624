namespace Emptor.Files.Tables;

/// <summary>
/// Settles whether each column's numbers and dates are read the American or the European way. A column follows the
/// user's option, else its own cells, else the other columns. If none of them says, it stays unsettled.
/// </summary>
/// <param name="decisions">Gets what was decided.</param>
/// <param name="notices">Gets what the user should know of.</param>
internal sealed class Conventions(List<Decision> decisions, List<Notice> notices)
{
    /// <param name="columns">The columns that are not dates.</param>
    /// <param name="given">The decimal mark, if the user named it.</param>
    /// <param name="commasAreUsual">Whether this kind of file often has decimal commas.</param>
    public void SettleDecimalMarks(List<TextColumn> columns, char? given, bool commasAreUsual)
    {
        bool? givenIsEuropean = given is null ? null : given == ',';

        // The commas between a question's codes say nothing of the decimal mark.
        var numbers = columns.FindAll(column => column.Type != ColumnType.Choices);
        bool? fileIsEuropean = AgreedReading(numbers);
        bool pointsAreSafe = !commasAreUsual && numbers.TrueForAll(column => column.LooksEuropean is null);
        foreach (var column in columns)
        {
            // With no sign of a decimal comma anywhere, 1.250 has a decimal point.
            bool? usual = pointsAreSafe && !column.HasCommas ? false : null;
            column.Settle(givenIsEuropean ?? column.LooksEuropean ?? fileIsEuropean ?? usual);
        }

        Report(numbers, nameof(ReadOptions.Decimal), american: "point", european: "comma");
    }

    public void SettleDates(List<TextColumn> columns, DateOrder? given)
    {
        bool? givenIsEuropean = given is null ? null : given == DateOrder.DayFirst;
        bool? fileIsEuropean = AgreedReading(columns);
        foreach (var column in columns)
        {
            column.Settle(givenIsEuropean ?? column.LooksEuropean ?? fileIsEuropean);
        }

        Report(columns, nameof(ReadOptions.Dates), american: "month-first", european: "day-first");

        var withShortYears = columns.FindAll(column => column.HasShortYears);
        if (given is null && withShortYears.Count > 0)
        {
            string names = Phrase.List(withShortYears.Select(column => column.Name));
            string message = $"In {names}, the last two digits of a date are read as its year, from 1930 to 2029.";
            notices.Add(new Notice(message, nameof(ReadOptions.Dates)));
        }
    }

    /// <summary>Whether the columns point to the European reading, or null if they point to both or neither.</summary>
    private static bool? AgreedReading(List<TextColumn> columns)
    {
        bool someLookEuropean = columns.Exists(column => column.LooksEuropean == true);
        bool someLookAmerican = columns.Exists(column => column.LooksEuropean == false);
        return someLookEuropean == someLookAmerican ? null : someLookEuropean;
    }

    /// <summary>Records the readings of the columns in which the reading matters.</summary>
    private void Report(List<TextColumn> columns, string setting, string american, string european)
    {
        var readings = columns.Where(column => column.ReadingsDiffer).Select(Reading).Distinct().ToList();
        if (readings.Count > 0)
        {
            decisions.Add(new Decision(setting, string.Join(" and ", readings)));
        }

        string Reading(TextColumn column) =>
            column.IsEuropean switch
            {
                true => european,
                false => american,
                null => "unclear",
            };
    }
}
