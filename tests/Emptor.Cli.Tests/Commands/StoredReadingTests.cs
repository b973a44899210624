using System.Text;

namespace Emptor.Cli.Tests.Commands;

/// <summary>A model reads a later file as its training file was read, where that fits.</summary>
public class StoredReadingTests : Scratch
{
    private string Model => PathOf("model.json");

    private void Train(string header, Func<int, string> row, string options = "", Encoding? encoding = null)
    {
        string text = string.Join('\n', Enumerable.Range(0, 240).Select(row).Prepend(header));
        ToolRun
            .Of(
                $"simulate {{}} --learner linear --budget 120 --trials 1 --model {{}} "
                    + $"{(options.Contains("--label") ? "" : "--label y")} {options}",
                Write((encoding ?? Encoding.UTF8).GetBytes(text), "train.csv"),
                Model
            )
            .Succeeded();
    }

    private string[] Predict(string text, string options = "", Encoding? encoding = null) =>
        [
            .. ToolRun
                .Of($"predict {{}} {{}} --json {options}", Model, Write((encoding ?? Encoding.UTF8).GetBytes(text)))
                .Json["predictions"]
                .AsArray()
                .Select(row => (string)row["prediction"]),
        ];

    [Fact]
    public void A_mark_for_missing_stays_one()
    {
        Train("x,y", i => i % 4 == 0 ? "-999,high" : $"{i % 10},{(i % 10 > 4 ? "high" : "low")}", "--missing -999");
        Assert.Equal(["high", "low"], Predict("x\n-999\n0\n"));
        Assert.Contains("'-999' as missing", ToolRun.Of("predict {} {}", Model, Write("x\n1\n")).Error);
    }

    [Fact]
    public void The_order_of_dates_that_the_training_file_showed_settles_a_short_file()
    {
        Train("day,y", i => $"{1 + (i % 28)}/{1 + (i % 12)}/2024,{(i % 12 < 6 ? "spring" : "autumn")}");
        Assert.Equal(["autumn", "spring"], Predict("day\n1/11/2024\n11/1/2024\n"));
        Assert.Equal(["spring", "autumn"], Predict("day\n1/11/2024\n11/1/2024\n", "--dates month-first"));

        // This file cannot be day-first, so it is read by its own evidence.
        Assert.Equal(["spring", "autumn"], Predict("day\n1/11/2024\n11/25/2024\n"));
        Assert.Contains(
            "was 'day-first' in the training file",
            ToolRun.Of("predict {} {}", Model, PathOf("data.csv")).Error
        );
        ToolRun.Of("predict {} {}", Model, Write("day\n1/11/2024\n2/11/2024\nsoon\n")).AssertRefused("'soon'");
    }

    [Fact]
    public void A_decimal_comma_settles_a_short_file_and_gives_way_to_points()
    {
        Train("x;z;y", i => $"{i % 10},25;{i % 3};{(i % 10 > 4 ? "high" : "low")}");
        Assert.Equal(["low", "high"], Predict("x;z\n1,250;1\n8,250;1\n"));
        Assert.Equal(["low", "high"], Predict("x,z\n1.5,1\n8.5,1\n"));
        Assert.Equal(["low", "high"], Predict("x,z\n1.250,1\n8.250,1\n"));
    }

    [Fact]
    public void A_stored_decimal_point_gets_a_notice_only_where_it_decides_what_a_comma_means()
    {
        Train("x,z,y", i => $"{i % 10}.25,{i % 3},{(i % 10 > 4 ? "high" : "low")}");
        Assert.Empty(ToolRun.Of("predict {} {}", Model, Write("x,z\n1.250,1\n")).Succeeded().Error);
        Assert.Contains(
            "taken to be 'point'",
            ToolRun.Of("predict {} {}", Model, Write("x;z\n1,250;1\n")).Succeeded().Error
        );
    }

    [Fact]
    public void Rows_are_skipped_only_where_the_header_shows_that_to_be_right()
    {
        Train("a,b\nc,d\nx,y", i => $"{i % 10},{(i % 10 > 4 ? "high" : "low")}", "--skip-first 2 --skip-last 1");
        Assert.Equal(["low", "high"], Predict("a,b\nc,d\nx,y\n1,\n8,\n"));
        Assert.Equal(["low", "high", "low", "high"], Predict("x\n1\n8\n1\n8\n"));
    }

    [Fact]
    public void A_code_page_is_used_unless_the_file_is_unicode()
    {
        var central = CodePagesEncodingProvider.Instance.GetEncoding(1250);
        Train("town,y", i => i % 2 == 0 ? "Łódź,east" : "Plzeň,west", "--encoding windows-1250", central);
        Assert.All([central, Encoding.UTF8], encoding =>
            Assert.Equal(["east", "west"], Predict("town\nŁódź\nPlzeň\n", "", encoding))
        );
    }

    [Fact]
    public void A_table_without_a_header_keeps_its_first_row()
    {
        Train("red,1,a", i => i % 2 == 0 ? $"red,{i % 7},a" : $"blue,{i % 5},b", "--label 3");
        Assert.Equal(["b"], Predict("blue,2\n"));

        Train("red,big,a", i => i % 2 == 0 ? "red,big,a" : "blue,small,b", "--label 3");
        ToolRun
            .Of("predict {} {}", Model, Write("colour,size\nred,big\nblue,small\n"))
            .AssertRefused("needs 'column1'");
    }
}
