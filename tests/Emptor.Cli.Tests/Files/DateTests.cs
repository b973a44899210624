using Emptor.Files;
using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Cli.Tests.Files;

public class DateTests : Scratch
{
    /// <summary>31 January 2024, as days since 1970 began.</summary>
    private const double Day = 19_753;

    private SourceColumn Read(DateOrder? order, params string[] cells) =>
        TableReader
            .Read(Write("seen|x\n" + string.Concat(cells.Select(cell => $"{cell}|a\n"))), new() { Dates = order })
            .Columns[0];

    [Theory]
    [InlineData("2024-01-31", 0)]
    [InlineData("2024/1/31", 0)]
    [InlineData("31.01.2024", 0)]
    [InlineData("31/01/24", 0)]
    [InlineData("1/31/2024", 0)]
    [InlineData("31-Jan-24", 0)]
    [InlineData("31JAN2024", 0)]
    [InlineData("Wednesday, January 31st, 2024", 0)]
    [InlineData("2024-01-31 18:00:00.000", 0.75)]
    [InlineData("1/31/2024 12:00 AM", 0)]
    [InlineData("1/31/2024 6:00:00 PM", 0.75)]
    [InlineData("2024-01-31T18:00:00+06:00", 0.5)]
    public void A_usual_spelling_is_its_day(string cell, double time) =>
        Assert.Equal(Day + time, Read(null, cell, "").AsNumbers()[0]);

    [Fact]
    public void An_unclear_order_is_asked_for_unless_a_cell_settles_it()
    {
        Assert.Equal(
            "Dates",
            Assert.Throws<InputException>(() => Read(null, "01/02/2024", "02/02/2024").AsNumbers()).Setting
        );
        Assert.Equal(Day + 1, Read(null, "01/02/2024", "13/02/2024").AsNumbers()[0]);
        Assert.Equal(Day - 29, Read(DateOrder.MonthFirst, "01/02/2024", "02/02/2024").AsNumbers()[0]);
        Assert.Equal(Day, Read(DateOrder.YearFirst, "24/01/31", "24/02/01").AsNumbers()[0]);
    }

    [Theory]
    [InlineData("2024-02-30")]
    [InlineData("soon")]
    public void A_stray_cell_is_reported_with_its_line(string cell) =>
        Assert.Contains(
            "line 4",
            Assert.Throws<InputException>(() => Read(null, "2024-01-30", "2024-01-31", cell).AsNumbers()).Message
        );

    [Fact]
    public void Versions_are_not_dates() =>
        Assert.Equal(ColumnType.Category, Read(null, "1.2.10", "1.2.11", "1.2.10").Type);
}
