namespace Emptor.Cli.Tests.Commands;

/// <summary>Results on public data, against figures from an independent implementation of the paper.</summary>
[Slow]
public class PublicDataTests
{
    private static double Error(JsonNode row) => (double)row["error"];

    [Fact]
    public void The_paper_s_mechanism_matches_the_independent_figures_on_mnist()
    {
        var json = ToolRun
            .Of(
                "simulate {} --positive 8,9 --negative 1,4 --budget 40,320 --strategy paper,naive,buy-all --trials 200 "
                    + "--json",
                Places.Data("mnist")
            )
            .Json;
        var rows = json["results"].AsArray();
        Assert.Equal(14_242, (int)json["arrivals"]);
        Assert.Equal(0.180, Error(rows[0]), 0.015);
        Assert.Equal(0.0694, Error(rows[1]), 0.004);
        Assert.InRange(Error(rows[4]), 0.04, 0.055);
        Assert.All(rows.Take(4), row => Assert.True((decimal)row["maxSpend"] <= (decimal)row["budget"]));
    }

    [Theory]
    [InlineData("adult.csv", "--label class --positive >50K", 0.175)]
    [InlineData("adult-raw.csv", "--label 15", 0.19)]
    [InlineData("diamonds.csv", "--label price", 1300)]
    public void Tables_need_no_preparation(string file, string options, double most) =>
        Assert.InRange(
            Error(
                ToolRun
                    .Of($"simulate {{}} {options} --budget 320 --strategy paper --trials 20 --json", Places.Data(file))
                    .Json["results"][0]
            ),
            most / 2,
            most
        );
}
