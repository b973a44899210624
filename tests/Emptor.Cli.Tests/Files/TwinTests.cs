using System.Diagnostics;

namespace Emptor.Cli.Tests.Files;

/// <summary>However a table was saved, it gives the result of its clean twin.</summary>
public class TwinTests : Scratch
{
    public static TheoryData<string> Names { get; } = [.. Forms.All.Keys];

    private static string Simulate(string path, int label) =>
        ToolRun
            .Of($"simulate {{}} --label {label} --budget 20 --strategy paper --trials 1 --seed 1 --json", path)
            .Json["results"]
            .ToJsonString();

    private void AssertSame(string form, string clean, int label) =>
        Assert.Equal(
            Simulate(clean, label),
            Simulate(
                Write(
                    Forms.All[form]([.. File.ReadLines(clean).Select(line => line.Replace("\"", "").Split(','))]),
                    "saved"
                ),
                label
            )
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void The_clinic_table(string form) => AssertSame(form, Places.Clinic, 12);

    [Slow]
    [Theory]
    [MemberData(nameof(Names))]
    public void Adult(string form)
    {
        string path = Places.Data("adult.csv");
        AssertSame(form, path, File.ReadLines(path).First().Split(',').Length);
    }

    [Fact]
    public void Numbers_in_libsvm()
    {
        int[][] rows =
        [
            .. Enumerable.Range(0, 300).Select(i => new[] { i % 7 > 2 ? 1 : -1, i % 7, i % 3 * 10, i * 31 % 5 }),
        ];
        Assert.Equal(
            Simulate(Write("y,a,b,c\n" + string.Concat(rows.Select(row => string.Join(',', row) + "\n"))), 1),
            Simulate(
                Write(
                    string.Concat(
                        rows.Select(row =>
                            row[0]
                            + string.Concat(
                                row.Index().Skip(1).Where(c => c.Item != 0).Select(c => $" {c.Index}:{c.Item}")
                            )
                            + "\n"
                        )
                    ),
                    "svm"
                ),
                1
            )
        );
    }

    [Slow]
    [Theory]
    [InlineData("gzip")]
    [InlineData("Parquet")]
    public void Standard_input(string form)
    {
        string saved = Write(Forms.All[form]([.. File.ReadLines(Places.Clinic).Select(line => line.Split(','))]));
        var piped = JsonNode.Parse(
            Programs.Run(
                new ProcessStartInfo(
                    "sh",
                    ["-c", "cat \"$1\" | dotnet \"$2\" inspect - --json", "sh", saved, Places.Tool]
                )
            )
        );
        Assert.Equal(ToolRun.Of("inspect {} --json", saved).Json.ToJsonString(), piped.ToJsonString());
    }
}
