using System.Text;
using CsCheck;
using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Cli.Tests.Files;

public class DelimitedFileTests : Scratch
{
    private const string Clean = "size,town\n1234.5,Zürich\n-0.25,Köln\n7,Zürich\n";

    private static void AssertClean(string path)
    {
        var table = TableReader.Read(path, new());
        Assert.Equal(["size", "town"], table.Columns.Select(column => column.Name));
        Assert.Equal([1234.5, -0.25, 7], Numbers(table.Columns[0]));
        Assert.Equal(["Köln", "Zürich"], table.Columns[1].AsCategories().Names);
    }

    private static IEnumerable<double> Numbers(SourceColumn column) =>
        Enumerable.Range(0, column.AsNumbers().Length).Select(row => column.AsNumbers()[row]);

    private SourceTable Read(string text, ReadOptions options = null) =>
        TableReader.Read(Write(text), options ?? new());

    [Theory]
    [InlineData("size,town\r\n1234.5,Zürich\r\n-0.25,Köln\r\n7,Zürich")]
    [InlineData("size,town\r1234.5,Zürich\r-0.25,Köln\r7,Zürich\r")]
    [InlineData("size;town\n1.234,5;Zürich\n-0,25;Köln\n7;Zürich\n")]
    [InlineData("size\ttown\n1 234.5\tZürich\n−25%\tKöln\n7e0\tZÜRICH\n")]
    [InlineData("sep=|\nsize|town\n$1,234.50|Zürich\n($0.25)|Köln\n$7|Zürich\n")]
    [InlineData("Sales in 2024\n\n size , \"town\" ,,\n\"1,234.5\", Zürich,,\n,,,\n-.25, \"Köln\",,\n+7,Zürich,,\n\n")]
    [InlineData("size,town\n1234.5,Zürich\n-0.25,Köln\n7,Zürich\nTotal,3\n")]
    public void A_file_as_people_save_it_reads_like_its_clean_twin(string text) => AssertClean(Write(text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(28591, false)]
    public void Any_usual_encoding_reads_alike(int codePage, bool mark)
    {
        var encoding = Encoding.GetEncoding(codePage);
        AssertClean(Write([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]));
    }

    [Theory]
    [InlineData("39,a\n50,b\n38,a\n", "column1", 3)]
    [InlineData("red,round\nblue,round\nred,flat\n", "column1", 3)]
    [InlineData("colour,shape\nblue,round\nred,flat\n", "colour", 2)]
    [InlineData("0,1,2\n5.5,3,4\n2,8,1\n", "0", 2)]
    [InlineData(",x\n0,5\n1,7\n", "column1", 2)]
    public void A_header_is_told_from_data(string text, string firstName, int rows) =>
        Assert.Equal((firstName, rows), (Read(text).Columns[0].Name, Read(text).RowCount));

    [Theory]
    [InlineData("a,b\n1,2\n3\n", "line 3")]
    [InlineData("a,b\n1,2\n3,4,5\n", "line 3")]
    [InlineData("a,b\n1,\"x\ny\"\n2,\"open\n3,z\n", "line 4")]
    [InlineData("a,b\n1,5\" pipe\n2,6\" pipe\n", "quotes")]
    [InlineData("PK\u0003\u0004", "not an Excel workbook")]
    public void A_broken_file_is_refused_with_the_place(string text, string part) =>
        Assert.Contains(part, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("a;b\n1.234;x\n2.500;y\n", '.', 1.234)]
    [InlineData("a;b\n1.234;x\n2.500;y\n", ',', 1234)]
    [InlineData("a,b\n\"1,234\",x\n\"2,500\",y\n", '.', 1234)]
    public void An_unclear_decimal_mark_is_asked_for_and_not_guessed(string text, char mark, double first)
    {
        Assert.Equal("Decimal", Assert.Throws<InputException>(() => Read(text).Columns[0].AsNumbers()).Setting);
        Assert.Equal(first, Read(text, new() { Decimal = mark }).Columns[0].AsNumbers()[0]);
    }

    [Fact]
    public void One_column_s_decimal_comma_settles_the_others() =>
        Assert.Equal([1234, 2500], Numbers(Read("a;b\n1.234;0,5\n2.500;1,5\n").Columns[0]));

    [Fact]
    public void Columns_that_cannot_predict_are_recognised_and_can_be_kept()
    {
        string text =
            "row,user_id,note,income,doors\n"
            + string.Concat(
                Enumerable
                    .Range(0, 40)
                    .Select(i =>
                        $"{i + 1},{i * 7919 % 1000},said {i},{(i * 7919 % 1000) + 5},{(i % 4 == 0 ? "more" : i % 4)}\n"
                    )
            );
        Assert.Equal(
            [
                ColumnType.Identifier,
                ColumnType.Identifier,
                ColumnType.Identifier,
                ColumnType.Number,
                ColumnType.Category,
            ],
            Read(text).Columns.Select(column => column.Type)
        );
        var kept = Read(text, new() { Numeric = ["1"], Categorical = ["NOTE"] }).Columns;
        Assert.Equal((ColumnType.Number, ColumnType.Category), (kept[0].Type, kept[2].Type));
    }

    [Fact]
    public void Input_beyond_the_limits_is_refused()
    {
        Assert.Contains(
            "limit",
            Assert.Throws<InputException>(() => Read($"a,b\n1,{new string('x', 100_001)}\n")).Message
        );
        Assert.Contains("limit", Assert.Throws<InputException>(() => Read(new string(',', 20_001) + "x\n")).Message);
        Assert.Contains("limit", Assert.Throws<InputException>(() => Read(new string('x', 40_000_000))).Message);
    }
}
