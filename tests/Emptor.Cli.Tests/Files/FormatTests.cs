using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Cli.Tests.Files;

/// <summary>What is peculiar to Excel, JSON and LIBSVM.</summary>
public class FormatTests : Scratch
{
    private static string[] Cells(SourceTable table) =>
        [
            .. table.Columns.Select(column =>
                $"{column.Name}={string.Join('|', Enumerable.Range(0, table.RowCount).Select(column.Text))}"
            ),
        ];

    [Fact]
    public void A_workbook_s_cover_title_and_totals_are_passed_over_and_its_values_keep_their_types()
    {
        object[][] data =
        [
            ["Visits", null, null],
            ["size", "seen", "ill"],
            .. Enumerable.Range(1, 9).Select(object[] (i) => [i + 0.125, new DateTime(2024, 1, i), i > 2]),
            ["Total", null, null],
        ];
        string path = Write(
            Forms.Excel(
                (
                    "Cover",
                    [
                        ["Read me"],
                    ]
                ),
                ("Data", data),
                (
                    "Codes",
                    [
                        ["code"],
                        ["a"],
                    ]
                )
            )
        );
        var table = TableReader.Read(path, new() { Decimal = ',' });
        Assert.Equal(["1.125", "2024-01-01", "false"], table.Columns.Select(column => column.Text(0)));
        Assert.Equal(
            (9, 1.125, ColumnType.Date),
            (table.RowCount, table.Columns[0].AsNumbers()[0], table.Columns[1].Type)
        );
        Assert.Equal(["Sheet", "SkipFirst", "SkipLast"], table.Notices.Select(notice => notice.Setting));
        Assert.Equal(["code=a"], Cells(TableReader.Read(path, new() { Sheet = "codes" })));
        ToolRun.Of("inspect {} --sheet 4", path).AssertRefused("no sheet '4'", "'Codes'");
    }

    [Theory]
    [InlineData("{\"a\":1,\"b\":{\"c\":\"x\"}}\r\n\r\n{\"d\":true,\"A\":null}")]
    [InlineData("[\n {\"a\":1,\n\"b\":{\"c\":\"x\"}},\n {\"d\":true}]")]
    public void Json_rows_may_nest_and_lack_keys(string text) =>
        Assert.Equal(["a=1|", "b.c=x|", "d=|true"], Cells(TableReader.Read(Write(text), new())));

    [Fact]
    public void Libsvm_may_have_comments_queries_and_rows_of_zeros() =>
        Assert.Equal(
            ["label=-1|+1|0", "feature0=0|0|4", "feature7=0|0.5|0", "feature9=0|-2|0"],
            Cells(TableReader.Read(Write("# made up\n-1\n+1 qid:3 9:-2e0\t7:.5 # note\n0 0:4\n"), new()))
        );

    [Theory]
    [InlineData("{\"a\":1}\n{\"a\":}\n", "line 2")]
    [InlineData("{\"a\":1}\n[1]\n", "line 2")]
    [InlineData("{\"a\":1,\"A\":2}\n", "given twice")]
    [InlineData("{\"a\":\"\\ud800\"}\n", "Unicode")]
    [InlineData("1 1:2\n0 1:x\n", "line 2")]
    [InlineData("1 1:2\n0 3:1 3:1\n", "given twice")]
    [InlineData("1 1:2\n0,1 3:1\n", "not one label")]
    [InlineData("1 99999999:2\n", "limit")]
    [InlineData("PAR1\u0015 and no more", "damaged")]
    public void A_broken_file_is_refused_with_the_cause(string text, string part) =>
        ToolRun.Of("inspect {}", Write(text)).AssertRefused(part);

    [Fact]
    public void A_sparse_model_predicts_on_a_file_that_lacks_most_of_its_features()
    {
        string wide = Write(
            string.Concat(Enumerable.Range(0, 2_000).Select(i => $"{i % 2} {1 + (i % 2)}:3 {10 + i}:1\n"))
        );
        ToolRun.Of("simulate {} --budget 50 --trials 1 --model {}", wide, PathOf("model.json")).Succeeded();
        var json = ToolRun.Of("predict {} {} --json", PathOf("model.json"), Write("9 2:3 5000:1\n9 1:3\n", "new")).Json;
        Assert.Equal(["1", "0"], json["predictions"].AsArray().Select(row => (string)row["prediction"]));
    }

    [Fact]
    public void Every_decision_that_inspect_shows_can_be_given_back_as_an_option()
    {
        string path = Write("Title\nn;seen;x\n1,5;31/01/2024;NA\n2,5;01/02/2024;b\n3;02/02/2024;b\nTotal;;\n");
        var found = ToolRun.Of("inspect {} --json", path).Json;
        string options = string.Join(
            ' ',
            found["decisions"].AsObject().Select(decision => $"--{decision.Key} {decision.Value}")
        );
        Assert.Equal(
            "--input-format csv --encoding utf-8 --delimiter semicolon --header yes --skip-first 1 --skip-last 1 "
                + "--decimal comma --dates day-first --missing NA",
            options
        );
        Assert.Equal(
            found["head"].ToJsonString(),
            ToolRun.Of($"inspect {{}} --json {options}", path).Json["head"].ToJsonString()
        );
        Assert.Equal(2, (int)ToolRun.Of("inspect {} --json --missing b", path).Json["columns"][2]["missing"] - 1);
    }
}
