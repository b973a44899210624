using System.Globalization;
using System.Text;
using System.Text.Json;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
using Parquet;
using Parquet.Schema;

namespace Emptor.Cli.Tests.Support;

/// <summary>Saves a table, whose first row is its header, in the ways that people and their programs do.</summary>
internal static class Forms
{
    public static Dictionary<string, Func<string[][], byte[]>> All { get; } =
        new()
        {
            ["tabs"] = rows => Utf8(Join(rows, "\t")),
            ["bars, old Mac line ends"] = rows => Utf8(Join(rows, "|", "\r")),
            ["gzip"] = rows => SyntheticIdx.Gzip(Utf8(Join(rows))),
            ["byte-order mark, all quoted"] = rows =>
                Utf8("\uFEFF" + Join(Map(rows, cell => $"\"{cell}\""), end: "\r\n")),
            ["UTF-16"] = rows => Encoding.Unicode.GetBytes("\uFEFF" + Join(rows, "\t", "\r\n")),
            ["Windows-1252, title"] = rows => Encoding.Latin1.GetBytes("Enquête\r\n\r\n" + Join(rows, ";", "\r\n")),
            ["sep line, decimal commas"] = rows =>
                Utf8("sep=;\n" + Join(Numbers(rows, n => n.ToString("N2", German)), ";")),
            ["currency"] = rows => Utf8(Join(Numbers(rows, n => FormattableString.Invariant($"\"${n:N2}\"")))),
            ["percentages"] = rows => Utf8(Join(Numbers(rows, n => FormattableString.Invariant($"{100 * n}%")))),
            ["spaces and capitals"] = rows =>
                Utf8(
                    Join(
                        [
                            .. rows.Select(
                                (row, i) => i % 3 == 0 ? Array.ConvertAll(row, cell => cell.ToUpperInvariant()) : row
                            ),
                        ],
                        " , "
                    )
                ),
            ["empty rows and columns"] = rows => Utf8(Join(rows, end: ",,\n\n")),
            ["no header"] = rows => Utf8(Join(rows[1..])),
            ["other missing marks"] = rows =>
                Utf8(
                    Join([
                        .. rows.Select(
                            (row, i) => Array.ConvertAll(row, cell => cell is "" ? Marks[i % Marks.Length] : cell)
                        ),
                    ])
                ),
            ["Excel"] = rows => Excel(("Data", [.. rows.Select(row => Array.ConvertAll(row, Typed))])),
            ["Parquet"] = rows => Parquet(rows).GetAwaiter().GetResult(),
            ["JSON Lines"] = rows =>
                Utf8(
                    string.Concat(
                        rows[1..]
                            .Select(row =>
                                JsonSerializer.Serialize(rows[0].Zip(row.Select(Typed)).ToDictionary()) + "\n"
                            )
                    )
                ),
        };

    private static string[] Marks => ["?", "NA", "N/A", "null"];

    private static NumberFormatInfo German => new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    public static byte[] Excel(params (string Name, object[][] Rows)[] sheets)
    {
        using var stream = new MemoryStream();
        stream.SaveAs(
            sheets.ToDictionary(
                sheet => sheet.Name,
                object (sheet) =>
                    sheet.Rows.Select(row => row.Index().ToDictionary(cell => $"{cell.Index}", cell => cell.Item))
            ),
            printHeader: false,
            configuration: new OpenXmlConfiguration { AutoFilter = false }
        );
        return stream.ToArray();
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Join(string[][] rows, string delimiter = ",", string end = "\n") =>
        string.Concat(rows.Select(row => string.Join(delimiter, row) + end));

    private static string[][] Map(string[][] rows, Converter<string, string> change) =>
        Array.ConvertAll(rows, row => Array.ConvertAll(row, change));

    private static string[][] Numbers(string[][] rows, Func<decimal, string> write) =>
        Map(rows, cell => Typed(cell) is double number ? write((decimal)number) : cell);

    private static object Typed(string cell) =>
        cell is "" ? null
        : double.TryParse(cell, CultureInfo.InvariantCulture, out double number) ? number
        : cell;

    private static async Task<byte[]> Parquet(string[][] rows)
    {
        DataField[] fields =
        [
            .. rows[0]
                .Select(
                    DataField (name, i) =>
                        rows[1..].Any(row => Typed(row[i]) is string)
                            ? new DataField<string>(name, true)
                            : new DataField<double?>(name)
                ),
        ];
        using var stream = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream))
        {
            foreach (string[][] part in rows[1..].Chunk(4_000))
            {
                using var group = writer.CreateRowGroup();
                foreach (var (i, field) in fields.Index())
                {
                    await (
                        field is DataField<string>
                            ? group.WriteAsync(field, Array.ConvertAll(part, row => (string)Typed(row[i])))
                            : group.WriteAsync<double>(field, Array.ConvertAll(part, row => (double?)Typed(row[i])))
                    );
                }
            }
        }

        return stream.ToArray();
    }
}
