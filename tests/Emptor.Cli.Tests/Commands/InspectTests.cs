namespace Emptor.Cli.Tests.Commands;

public class InspectTests : Scratch
{
    [Fact]
    public void The_json_has_rows_columns_and_head()
    {
        var json = ToolRun
            .Of("inspect {} --json", Write("n,kind,same\n1.50,a,k\n?,b,k\n3,,k\n4,a,k\n5,a,k\n6,a,k\n"))
            .Json;
        Assert.Equal(6, (int)json["rows"]);
        Assert.Equal(
            ["n number 1", "kind category 1", "same constant 0"],
            json["columns"].AsArray().Select(column => $"{column["name"]} {column["type"]} {column["missing"]}")
        );
        Assert.Equal(
            """[["1.50","a","k"],["?","b","k"],["3","","k"],["4","a","k"],["5","a","k"]]""",
            json["head"].ToJsonString()
        );
    }

    [Fact]
    public void A_user_s_text_cannot_style_or_steer_the_terminal()
    {
        string output = ToolRun.Of("inspect {}", Write("[red]x[/],y\n1,\e[2Ja\n2,b\n")).Succeeded().Output;
        Assert.Contains("[red]x[/]", output);
        Assert.DoesNotContain('\e', output);
    }

    [Slow]
    [Fact]
    public void Every_pair_of_csv_spectrum_reads_as_its_json()
    {
        string[] files = Directory.GetFiles(Places.Data("csv-spectrum"), "*.csv");
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            // Copies of this set that passed through git have lost the carriage returns that their names promise.
            string path = file.EndsWith("_crlf.csv", StringComparison.Ordinal)
                ? Write(File.ReadAllText(file).ReplaceLineEndings("\r\n"))
                : file;
            var read = ToolRun.Of("inspect {} --json", path).Json;
            var names = read["columns"].AsArray().Select(column => (string)column["name"]).ToList();
            Assert.Equal(
                JsonNode
                    .Parse(File.ReadAllText(Path.ChangeExtension(file, "json")))
                    .AsArray()
                    .Select(row => row.AsObject().Select(cell => (cell.Key, (string)cell.Value)).ToList()),
                read["head"].AsArray().Select(row => names.Zip(row.AsArray().Select(cell => (string)cell)).ToList())
            );
        });
    }
}
