using Emptor.Files.Input;
using Emptor.Files.Tables;
using static Emptor.Cli.Tests.Support.Uploads;

namespace Emptor.Cli.Tests.Files;

/// <summary>The Python package's tests also read arrays of every type that NumPy itself has written.</summary>
public class NumPyFileTests : Scratch
{
    private static byte[] Array(string type, string shape, string hex, string fortran = "False")
    {
        string header = $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': {shape}, }}\n";
        return [.. Bytes($"\u0093NUMPY\u0001\0{(char)header.Length}\0{header}"), .. Convert.FromHexString(hex)];
    }

    [Theory]
    [InlineData("|i1", "(2, 2)", "False", "01FF0304", "feature1=1|3 feature2=-1|4")]
    [InlineData("|u1", "(2, 2)", "True", "01FF0304", "feature1=1|255 feature2=3|4")]
    [InlineData("<f2", "(2,)", "False", "003800C0", "feature1=0.5|-2")]
    [InlineData(">f4", "(1L, 2L)", "False", "3F000000C0000000", "feature1=0.5 feature2=-2")]
    public void An_array_is_read_in_its_type_and_order(
        string type,
        string shape,
        string fortran,
        string hex,
        string cells
    ) => Assert.Equal(cells.Split(' '), Cells(Read(Array(type, shape, hex, fortran))));

    [Theory]
    [InlineData("|O", "(2,)", "8004", "not plain numbers")]
    [InlineData("|u1", "(1, 1, 2)", "0102", "3 dimensions")]
    [InlineData("|u1", "()", "01", "0 dimensions")]
    [InlineData("|u1", "(0, 2)", "", "no rows")]
    [InlineData("|u1", "(2, 2)", "010203", "cut short")]
    [InlineData("|u1", "(1, 2)", "010203", "goes on after its array")]
    [InlineData("|u1", "(999999999999999999, 2)", "01", "more than the limit")]
    [InlineData("|u1", "(-1, 2)", "01", "no shape")]
    [InlineData("<f2", "(1, 2)", "0038007E", "row 1 of 'data', column 2 is NaN")]
    public void What_is_no_table_of_numbers_is_refused(string type, string shape, string hex, string part) =>
        Assert.Contains(part, Refusal(Array(type, shape, hex)));

    [Theory]
    [InlineData("y\na\nb\nc\n", "has 2 rows, and the table has 3")]
    [InlineData("y,Feature1\na,1\nb,2\n", "has a column 'Feature1'")]
    public void An_array_must_fit_beside_its_table(string table, string part)
    {
        var options = new ReadOptions { Features = new InputFile("x.npy", Array("|u1", "(2,)", "0102")) };
        Assert.Contains(part, Refusal(Bytes(table), options));
    }

    [Fact]
    public void A_model_learns_from_the_array_beside_a_table_and_predicts_from_an_array_alone()
    {
        string table = Write("y\n" + string.Concat(Enumerable.Repeat("no\nyes\n", 50)));
        File.WriteAllBytes(PathOf("x.npy"), Array("|u1", "(100, 1)", string.Concat(Enumerable.Repeat("0109", 50))));
        File.WriteAllBytes(PathOf("new.npy"), Array("|u1", "(2, 1)", "0901"));
        const string Simulate = "simulate {} --label y --features {} --budget 50 --trials 1 --model {}";

        ToolRun.Of(Simulate, table, PathOf("x.npy"), PathOf("model.json")).Succeeded();

        var run = ToolRun.Of("predict {} {}", PathOf("model.json"), PathOf("new.npy")).Succeeded();
        Assert.Matches(@"^prediction,.*\nyes,.*\nno,", run.Output);
    }
}
