using System.Globalization;

namespace Emptor.Server.Tests.Support;

/// <summary>Campaign files and records from the example table.</summary>
internal static class Clinic
{
    private static readonly string[][] Rows =
    [
        .. System.IO.File.ReadLines(Places.Clinic).Select(line => line.Split(',')),
    ];

    private static readonly Lazy<string> Init = new(() =>
        ToolRun
            .Of(
                "init {} --label diagnosis --ignore asking_price --budget 100 --max-price 10 --arrivals 1000",
                Places.Clinic
            )
            .Succeeded()
            .Output
    );

    /// <summary>
    /// A file with a budget of 100 and a max price of 10, with some fields replaced. It offers that price while it can.
    /// </summary>
    public static JsonNode File(object changes = null)
    {
        var file = JsonNode.Parse(Init.Value);
        file["strategy"] = "naive";
        file["whenCrowded"] = "lower-cap";
        foreach (var (name, value) in System.Text.Json.JsonSerializer.SerializeToNode(changes ?? new { }).AsObject())
        {
            file[name] = value?.DeepClone();
        }

        return file;
    }

    /// <summary>A file for the share with diabetes, with a max price of 20 and some more options of init.</summary>
    public static JsonNode FileForShare(string options) =>
        ToolRun
            .Of($"init {{}} --share diagnosis=diabetes --ignore asking_price --max-price 20 {options}", Places.Clinic)
            .Json;

    /// <summary>Any campaign file, changed to take every number, as those of release 1.0.0 do.</summary>
    public static JsonNode WithoutRanges(this JsonNode file)
    {
        foreach (var column in file["features"].AsArray().Append(file["label"]))
        {
            column.AsObject().Remove("allowed");
        }

        return file;
    }

    public static Dictionary<string, string> Record(int row = 0) =>
        Rows[0][1..^1].Zip(Rows[row + 1][1..^1]).ToDictionary();

    public static Dictionary<string, string> With(string column, string value) => new(Record()) { [column] = value };

    public static (Dictionary<string, string> Record, decimal Cost) Seller(int row) =>
        (Record(row), decimal.Parse(Rows[row + 1][^1], CultureInfo.InvariantCulture));
}
