using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Emptor.Estimates;
using Emptor.Pricing;
using Parquet;
using Parquet.Schema;

namespace Emptor.Files.Output;

/// <summary>A purchased record, with its cells in the order of the schema's columns.</summary>
internal sealed record ExportedRecord(int Purchase, string?[] Cells, Money Price, Money Cost, double BuyProbability)
{
    /// <summary>From 0 to 1: roughly the chance that it is false.</summary>
    public double Doubt { get; init; }

    /// <summary>The names of the reasons for that, with spaces between them.</summary>
    public string Reasons { get; init; } = "";

    public bool IsLeftOut { get; init; }

    /// <summary>The number of the wording, and so of the consent text, that its seller read.</summary>
    public int WordingRead { get; init; } = 1;
}

/// <summary>The formats of purchased records. Each name is also the file's extension.</summary>
internal enum RecordFormat
{
    Csv,
    Parquet,
    Jsonl,
}

/// <summary>
/// Purchased records as a table to train any model on. Each value has one spelling, however its seller wrote it.
/// </summary>
internal sealed class RecordExport(Schema schema, IEnumerable<ExportedRecord> records, SampleWeights sample)
{
    private const int CellsPerRowGroup = 1 << 20;
    private const string ReasonsColumn = "emptor_doubt_reasons";

    /// <summary>The prefix keeps these apart from a record's own price or weight.</summary>
    private static readonly string[] Added =
    [
        "emptor_purchase",
        "emptor_price",
        "emptor_cost",
        SampleColumns.BuyProbability,
        SampleColumns.Weight,
        "emptor_doubt",
        ReasonsColumn,
        SampleColumns.LeftOut,
        "emptor_wording",
        .. SampleColumns.OfTheWhole,
    ];

    private readonly RecordEncoder _encoder = schema.Encoder;
    private readonly string[] _names = [.. schema.Encoder.Columns, .. Added];
    private readonly string?[] _cellsOfTheWhole = SampleColumns.CellsOf(sample);

    private IEnumerable<string?[]> Rows => records.Select(Row);

    public void Write(Stream output, RecordFormat format)
    {
        switch (format)
        {
            case RecordFormat.Parquet:
                WriteParquetAsync(output).GetAwaiter().GetResult();
                break;
            case RecordFormat.Jsonl:
                WriteJsonLines(output);
                break;
            default:
                WriteCsv(output);
                break;
        }
    }

    private static double? Number(string? text) =>
        text is null ? null : double.Parse(text, CultureInfo.InvariantCulture);

    private static DateTime? Time(string? text) => Dates.Parse(text ?? "") is { } days ? Dates.Time(days) : null;

    private static Task WriteColumnAsync(
        ParquetRowGroupWriter group,
        DataField field,
        CellKind kind,
        string?[] cells
    ) =>
        kind switch
        {
            CellKind.Number => group.WriteAsync<double>(field, Array.ConvertAll(cells, Number)),
            CellKind.Date => group.WriteAsync<DateTime>(field, Array.ConvertAll(cells, Time)),
            _ => group.WriteAsync(field, cells),
        };

    private CellKind KindOf(int column)
    {
        if (column < _encoder.Columns.Count)
        {
            return _encoder.KindOf(column);
        }

        return _names[column] is ReasonsColumn or SampleColumns.Warning ? CellKind.Category : CellKind.Number;
    }

    private string?[] Row(ExportedRecord record) =>
        [
            .. record.Cells.Select((cell, index) => cell is null ? null : _encoder.CanonicalText(index, cell)),
            Phrase.Number(record.Purchase),
            record.Price.ToString(),
            record.Cost.ToString(),
            Phrase.Number(record.BuyProbability),
            Phrase.Number(1 / record.BuyProbability),
            Phrase.Number(record.Doubt),
            record.Reasons.Length > 0 ? record.Reasons : null,
            record.IsLeftOut ? "1" : "0",
            Phrase.Number(record.WordingRead),
            .. _cellsOfTheWhole,
        ];

    private void WriteCsv(Stream output)
    {
        using var text = new StreamWriter(output, leaveOpen: true);
        CsvOutput.Write(text, _names, Rows.Select(row => Array.ConvertAll(row, cell => cell ?? "")));
    }

    private void WriteJsonLines(Stream output)
    {
        var line = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using var json = new Utf8JsonWriter(line, options);
        foreach (string?[] row in Rows)
        {
            json.WriteStartObject();
            foreach (var (column, cell) in row.Index())
            {
                if (KindOf(column) == CellKind.Number && Number(cell) is { } number)
                {
                    json.WriteNumber(_names[column], number);
                }
                else
                {
                    json.WriteString(_names[column], cell);
                }
            }

            json.WriteEndObject();
            json.Flush();
            output.Write(line.WrittenSpan);
            output.Write("\n"u8);
            line.ResetWrittenCount();
            json.Reset();
        }
    }

    private async Task WriteParquetAsync(Stream output)
    {
        DataField[] fields = [.. _names.Select(ParquetField)];
        int rowsPerGroup = Math.Max(1, CellsPerRowGroup / fields.Length);
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), output);
        foreach (string?[][] rows in Rows.Chunk(rowsPerGroup))
        {
            using var group = writer.CreateRowGroup();
            foreach (var (column, field) in fields.Index())
            {
                string?[] cells = Array.ConvertAll(rows, row => row[column]);
                await WriteColumnAsync(group, field, KindOf(column), cells);
            }
        }
    }

    private DataField ParquetField(string name, int column) =>
        KindOf(column) switch
        {
            CellKind.Number => new DataField<double?>(name),
            CellKind.Date => new DateTimeDataField(name, DateTimeFormat.DateAndTime, isNullable: true),
            _ => new DataField<string>(name, nullable: true),
        };
}
