using Emptor.Files.Formats.Stata;
using Emptor.Records;
using static Emptor.Cli.Tests.Support.Uploads;

namespace Emptor.Cli.Tests.Files;

/// <summary>pyreadstat 1.3.3 wrote the synthetic file of release 113, and pandas 3.0.6 the others.</summary>
public class StataFileTests
{
    private static readonly string[] Expected =
    [
        "kids=0|-3|100|7",
        "year=1999|-32767|32740|7",
        "count=100000|-1|2|7",
        "share=0.1|1.125||-2.5E-07",
        "income=0.30000000000000004|-1E+300||7",
        "region=South|North|South|North",
        "mood=1|4|7|7",
        "town=Zürich||Bern|Bern",
        "born=1959-12-31|2024-02-29||1960-01-01",
        "seen=1959-12-31T23:59:59|2024-02-29T13:05:09||1960-01-01",
    ];

    [Theory]
    [InlineData("synthetic-114-big-endian.dta")]
    [InlineData("synthetic-117.dta")]
    [InlineData("synthetic-118-big-endian.dta")]
    [InlineData("synthetic-119.dta")]
    public void Every_release_and_byte_order_gives_the_same_table(string name)
    {
        var table = Read(Synthetic(name));

        Assert.Equal(Expected, Cells(table));
        Assert.Equal(["North", "East", "South"], table.Named("region").Declared.Categories);
        Assert.Equal("How do you feel?", table.Named("mood").Declared.Question);
    }

    [Fact]
    public void A_lettered_missing_value_is_empty_even_with_a_label()
    {
        var table = Read(Synthetic("synthetic-113.dta"));

        Assert.Equal(["answer=Yes||No||"], Cells(table));
        Assert.Equal(["Yes", "No"], table.Columns[0].Declared.Categories);
        Assert.EndsWith("'answer' (.a, .z).", Assert.Single(table.Notices).Message);
    }

    [Theory]
    [InlineData("%-tdDD/NN/CCYY", 366, "1961-01-01")]
    [InlineData("%dD_m_Y", -1, "1959-12-31")]
    [InlineData("%tc", 1_798_848_000_000, "2017-01-01")]
    [InlineData("%tC", 1_798_848_027_000, "2017-01-01")]
    [InlineData("%tC", 394_416_000_000, "1972-06-30T23:59:59")]
    [InlineData("%tw", -1, "1959-12-24")]
    [InlineData("%tm", 617, "2011-06-01")]
    [InlineData("%tq", -1, "1959-10-01")]
    [InlineData("%th", 3, "1961-07-01")]
    public void A_date_is_counted_in_the_unit_of_its_format(string format, double stored, string date) =>
        Assert.Equal(date, Dates.Write(StataDates.ToDays(format)(stored)));

    [Theory]
    [InlineData("%ty")]
    [InlineData("%tbbank")]
    [InlineData("%9.0g")]
    public void Other_formats_are_numbers(string format) => Assert.Null(StataDates.ToDays(format));

    [Theory]
    [InlineData("n\u0002\u0001\0\u0001\0", "release 110")]
    [InlineData("<stata_dta><header><release>121</release>", "release 121")]
    public void Another_release_is_refused_with_a_way_to_convert_it(string start, string release) =>
        Assert.Matches($"{release}.*export delimited", Refusal(Bytes(start)));
}
