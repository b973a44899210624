using System.Text;
using static Emptor.Cli.Tests.Support.Uploads;

namespace Emptor.Cli.Tests.Files;

/// <summary>
/// GNU PSPP 1.6.2 wrote the synthetic files, all from the same five cases. The big-endian one is synthetic.sav with
/// its numbers reversed by a script, and PSPP reads the two alike.
/// </summary>
public class SpssFileTests
{
    private const int CaseCountOffset = 80;

    private static readonly string[] Expected =
    [
        "income_per_month=1.125|||2500|",
        "region=South|North|Other (7)|other (8)|",
        "mood=1|4|7||2",
        "town=Town of Zürich|Silent|Geneva||",
        "sex=Female|Male||Female|",
        $"remark={new string('a', 254)}é{new string('b', 40)}end|y|z||w",
        "born=1999-12-31|1950-01-02||2000-02-29|1582-10-15",
        "seen=2024-02-29T13:05:09|2024-03-01||1970-01-01T00:00:01|2001-09-09T01:46:40",
        "woke=06:30:00|23:59:59||00:00:00|12:00:00",
        "spent=108000|60||1|2",
    ];

    private static byte[] WithCaseCount(int count)
    {
        byte[] bytes = Synthetic("synthetic.sav");
        BitConverter.GetBytes(count).CopyTo(bytes, CaseCountOffset);
        return bytes;
    }

    [Theory]
    [InlineData("synthetic.sav")]
    [InlineData("synthetic.zsav")]
    [InlineData("synthetic-plain.sav")]
    [InlineData("synthetic-big-endian.sav")]
    public void Every_compression_and_byte_order_gives_the_same_cells(string name) =>
        Assert.Equal(Expected, Cells(Read(Synthetic(name))));

    [Fact]
    public void The_stored_text_NA_gets_a_notice()
    {
        byte[] bytes = Synthetic("synthetic-plain.sav");
        "NA"u8.CopyTo(bytes.AsSpan(bytes.AsSpan().LastIndexOf("z       "u8)));

        Assert.Contains(Read(bytes).NoticesForTraining, notice =>
            notice.Message == "In 'remark', the stored text 'NA' is read as a missing value."
        );
    }

    [Fact]
    public void Labels_are_declared_in_the_order_of_their_codes_unless_some_values_have_none()
    {
        var table = Read(Synthetic("synthetic.sav"));

        Assert.Equal(["North", "East", "South", "Other (7)", "other (8)"], table.Named("region").Declared.Categories);
        Assert.Null(table.Named("mood").Declared.Categories);
        Assert.Equal("How do you feel, café aside?", table.Named("mood").Declared.Question);
    }

    [Fact]
    public void One_notice_names_the_missing_codes_that_occur() =>
        Assert.EndsWith(
            "'income_per_month' (-9, 99999), 'region' (9), 'mood' (99), 'town' (refused, unknown), 'sex' (x).",
            Assert
                .Single(Read(Synthetic("synthetic.sav")).Notices, notice => notice.Message.Contains("missing"))
                .Message
        );

    [Fact]
    public void A_stored_point_is_a_decimal_point() =>
        Assert.Equal(1.125, Read(Synthetic("synthetic.sav"), new() { Decimal = ',' }).Columns[0].Number(0));

    [Fact]
    public void The_declared_encoding_is_used_unless_another_is_named()
    {
        var declared = Read(Synthetic("synthetic-1252.sav"));
        var named = Read(Synthetic("synthetic-1252.sav"), new() { Encoding = Encoding.UTF8 });

        Assert.Equal(("windows-1252", Expected[5]), (declared.Decided("Encoding"), Cells(declared)[5]));
        Assert.Contains(named.Notices, notice => notice.Message.Contains("not valid utf-8"));
    }

    [Fact]
    public void The_count_of_cases_may_be_unknown_but_is_not_wrong_in_silence()
    {
        Assert.Equal(Expected, Cells(Read(WithCaseCount(-1))));
        Assert.Contains("cut short", Refusal(WithCaseCount(int.MaxValue)));
        Assert.Contains(Read(WithCaseCount(3)).Notices, notice => notice.Message.Contains("declares 3 cases"));
    }

    [Fact]
    public void Another_format_is_not_read_as_spss() =>
        Assert.Contains("not an SPSS file", Refusal(Bytes("a,b\n1,2\n"), new() { InputFormat = "spss" }));
}
