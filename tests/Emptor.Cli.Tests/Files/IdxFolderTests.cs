using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Cli.Tests.Files;

public class IdxFolderTests : Scratch
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_four_files_are_one_table_with_pixels_divided_by_255(bool gzip)
    {
        var table = TableReader.Read(SyntheticIdx.WriteTo(Folder, gzip), new());
        var record = table.ToDataset(new() { Label = "label" }, _ => { }).Encode().Records[203];
        Assert.Equal((300, 21, 3), (table.RowCount, table.Columns.Count, record.Label));
        Assert.Equal(
            SyntheticIdx.Files()["t10k-images-idx3-ubyte"].Skip(16 + 60).Take(20).Select(pixel => pixel / 255f),
            record.Features.ToArray(),
            (expected, actual) => Math.Abs(expected - actual) < 1e-6
        );
    }

    [Theory]
    [InlineData(2, "does not start like")]
    [InlineData(100, "cut short")]
    public void A_file_that_is_cut_short_is_named(int length, string cause)
    {
        string name = "t10k-images-idx3-ubyte";
        SyntheticIdx.WriteTo(Folder);
        Write(SyntheticIdx.Files()[name][..length], name);
        ToolRun.Of("inspect {}", Folder).AssertRefused(name, cause);
    }

    [Fact]
    public void Files_that_are_absent_disagree_or_are_not_gzip_are_refused()
    {
        ToolRun.Of("inspect {}", Folder).AssertRefused("has no train-images-idx3-ubyte");
        SyntheticIdx.WriteTo(Folder, gzip: true);
        Write(SyntheticIdx.Gzip(SyntheticIdx.Files(test: 7)["t10k-labels-idx1-ubyte"]), "t10k-labels-idx1-ubyte.gz");
        ToolRun.Of("inspect {}", Folder).AssertRefused("disagree");
        Write("not gzip at all", "t10k-labels-idx1-ubyte.gz");
        ToolRun.Of("inspect {}", Folder).AssertRefused("does not start like");
    }
}
