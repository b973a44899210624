using Emptor.Files.Input;
using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Server.Tests.Contract;

public abstract class ExportTests(bool onPostgres) : Served(onPostgres)
{
    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    [InlineData("jsonl")]
    public async Task Records_read_back_with_one_spelling_for_each_value(string format)
    {
        string pilot = Write("size,seen,town,y\n1.5,2024-01-31,Köln,no\n2,2024-02-01,Bern,yes\n");
        var file = ToolRun.Of("init {} --label y --budget 9 --arrivals 9 --strategy naive", pilot).Json;
        var campaign = await TestCampaign.Create(Operator, file.WithoutRanges());
        await campaign.Buy(
            new()
            {
                ["size"] = "1e3",
                ["seen"] = "2024-03-01T12:00Z",
                ["town"] = " KÖLN",
                ["y"] = "YES",
            }
        );
        await campaign.Buy(
            new()
            {
                ["size"] = "7",
                ["seen"] = "2024-03-02",
                ["town"] = "erased",
                ["y"] = "no",
            }
        );
        await campaign.Buy(
            new()
            {
                ["size"] = null,
                ["seen"] = "2024-03-03",
                ["town"] = "=1+\"2\",\n3",
                ["y"] = "no",
            }
        );
        await campaign.Post("/purchases/2/erase");

        var table = TableReader.Read(
            new InputFile("records", (await campaign.Get($"/records?format={format}")).Bytes),
            new ReadOptions()
        );
        Assert.Equal(
            [
                "size",
                "seen",
                "town",
                "y",
                "emptor_purchase",
                "emptor_price",
                "emptor_cost",
                "emptor_buy_probability",
                "emptor_weight",
                "emptor_doubt",
                "emptor_doubt_reasons",
                "emptor_left_out",
                "emptor_wording",
                "emptor_sellers",
                "emptor_offered_max_price",
                "emptor_refused_max_price",
                "emptor_warning",
            ],
            table.Columns.Select(column => column.Name)
        );
        Assert.Equal(2, table.RowCount);
        Assert.Equal(
            [
                "1000",
                "2024-03-01T12:00:00",
                "Köln",
                "yes",
                "1",
                "1",
                "0",
                "1",
                "1",
                "0.02",
                "",
                "0",
                "1",
                "3",
                "3",
                "0",
            ],
            table.Columns.SkipLast(1).Select(column => column.Text(0))
        );
        Assert.StartsWith("cannot support an estimate", table.Columns[^1].Text(0));
        Assert.Equal(
            ["", "2024-03-03", "=1+\"2\",\n3", "no", "3"],
            table.Columns.Take(5).Select(column => column.Text(1))
        );
        Assert.Contains("'=1+", (await campaign.Get("/records?format=csv")).Text);
    }

    [Fact]
    public async Task Both_formats_of_the_model_predict_alike_and_any_other_is_refused()
    {
        var campaign = await Create();
        await campaign.Run(await campaign.Invite(10), Clinic.Seller);
        async Task<string> Predictions(string format) =>
            ToolRun
                .Of(
                    "predict {} {}",
                    Write((await campaign.Get($"/model?format={format}")).Bytes, format),
                    Places.Clinic
                )
                .Succeeded()
                .Output;
        Assert.Equal(await Predictions("json"), await Predictions("onnx"));
        (await campaign.Get("/model?format=x%0d%0a")).AssertProblem(422, "invalid", "format");
        (await campaign.Get("/records?format=xlsx")).AssertProblem(422, "invalid", "format");
    }
}
