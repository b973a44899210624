using System.Text;
using static Emptor.Cli.Tests.Support.Uploads;

namespace Emptor.Cli.Tests.Files;

public class ArffFileTests
{
    private const string Header = """
        % 1:2
        @RELATION 'made up'

        @Attribute 'né en'	INTEGER % a year
        @attribute note string
        @attribute y{no, "not, sure" ,yes}
        @DATA

        """;

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("iso-8859-1", "\r")]
    public void Dense_and_sparse_rows_are_read_in_any_encoding(string encoding, string lineEnd)
    {
        const string Rows = """
            1, 'it\'s 5%\u0021', yes % sure
            % between rows
            ?,5%,'not, sure'
            3	"a, b"	?
            {1 'x y', 2 yes}
            {0 ?}, {2.5}
            {}
            """;
        var table = Read(Encoding.GetEncoding(encoding).GetBytes((Header + Rows).ReplaceLineEndings(lineEnd)));

        Assert.Equal(["né en=1||3|0||0", "note=it's 5%!|5%|a, b|x y||", "y=yes|not, sure||yes|no|no"], Cells(table));
        Assert.Equal(["no", "not, sure", "yes"], table.Columns[2].Declared.Categories);
        Assert.Contains(table.Notices, notice => notice.Message.Contains("weights"));
    }

    [Theory]
    [InlineData("", "2024-02-01T10:00:00", "2024-02-01T10:00:00")]
    [InlineData("dd/MM/yy", "1/02/30", "1930-02-01")]
    [InlineData("yyyyMMdd", "20240201", "2024-02-01")]
    [InlineData("\"MMM d, yyyy h:mm a Z\"", "'Feb 1, 2024 3:00 PM +0100'", "2024-02-01T14:00:00")]
    [InlineData("'yyyy-MM-dd HH:mm Z'", "'2024-02-01 03:00 UTC'", "2024-02-01T03:00:00")]
    [InlineData("HH:mm:ss", "10:00:00", "10:00:00")]
    public void A_date_follows_its_pattern(string pattern, string value, string cell) =>
        Assert.Equal([$"d={cell}"], Cells(Read(Bytes($"@relation r\n@attribute d date {pattern}\n@data\n{value}"))));

    [Theory]
    [InlineData("1,a", "2 values for 3 attributes")]
    [InlineData("1,a,maybe", "not one of its declared values")]
    [InlineData("one,a,no", "not a number")]
    [InlineData("1,'a,no", "quote is not closed")]
    [InlineData("{0 1", "brace is not closed")]
    [InlineData("{3 1}", "not an index from 0 to 2")]
    [InlineData("{0 1,0 2}", "given twice")]
    public void A_broken_row_is_refused_with_its_line(string row, string cause) =>
        Assert.Matches($"line 8 .*{cause}", Refusal(Bytes(Header + row)));

    [Theory]
    [InlineData("@attribute bag relational", "relational attribute")]
    [InlineData("@attribute two words real", "in quotes")]
    [InlineData("@attribute a real\n1", "out of place")]
    public void A_broken_header_is_refused_with_the_cause(string line, string cause) =>
        Assert.Contains(cause, Refusal(Bytes($"@relation r\n{line}\n@data\n1\n")));
}
