using System.Globalization;
using System.Text;
using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Spss;

/// <summary>
/// The records that later versions of SPSS added to the dictionary: the encoding, long names and long strings. They
/// come in any order, so they are collected first and applied at the end.
/// </summary>
internal sealed class SpssExtensions(ByteReader file, FileTexts texts)
{
    private const int MachineRecord = 3;
    private const int LongNamesRecord = 13;
    private const int VeryLongStringsRecord = 14;
    private const int EncodingRecord = 20;
    private const int StringLabelsRecord = 21;
    private const int StringMissingRecord = 22;

    private const int NumberFormatOffset = 16;
    private const int CodePageOffset = 28;
    private const int Ieee754 = 1;

    /// <summary>A very long string has a segment for each so many bytes, though a segment holds three more.</summary>
    private const int WidthPerSegment = 252;

    private const int WidestString = 32_767;

    private readonly List<(int Subtype, byte[] Bytes)> _records = [];

    public void ReadRecord()
    {
        int subtype = file.ReadInt32();
        long length = (long)file.ReadInt32() * file.ReadInt32();
        bool isNeeded =
            subtype
            is MachineRecord
                or LongNamesRecord
                or VeryLongStringsRecord
                or EncodingRecord
                or StringLabelsRecord
                or StringMissingRecord;
        if (isNeeded && length > 0)
        {
            _records.Add((subtype, file.ReadBytes(length)));
        }
        else
        {
            file.Skip(length);
        }
    }

    /// <summary>Gives one field for each column, with its full name.</summary>
    public List<SpssField> ApplyTo(List<SpssField> segments)
    {
        var byCodePage = Records(MachineRecord).Select(ReadMachine).LastOrDefault();
        var byName = Records(EncodingRecord).Select(EncodingNamed).LastOrDefault();
        var declared = byName ?? byCodePage;

        // Files that claim to be ASCII often are not.
        texts.Declared = declared is ASCIIEncoding ? null : declared;

        var fields = JoinSegments(segments);
        Rename(fields);
        var strings = fields.Where(field => !field.IsNumeric).ToLookup(field => Key(field.Variable.Name));
        foreach (byte[] record in Records(StringLabelsRecord))
        {
            ReadStringLabels(file.Over(record), strings);
        }

        foreach (byte[] record in Records(StringMissingRecord))
        {
            ReadStringMissing(file.Over(record), strings);
        }

        return fields;
    }

    /// <summary>
    /// Names match in any letter case. Beyond ASCII they are not yet decoded, so they must be the same.
    /// </summary>
    private static string Key(string name) =>
        string.Concat(name.Select(letter => char.IsAscii(letter) ? char.ToUpperInvariant(letter) : letter));

    private static Encoding? EncodingNamed(byte[] name)
    {
        try
        {
            return TextEncodings.Named(Encoding.ASCII.GetString(name).Trim(' ', '\0'));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private IEnumerable<byte[]> Records(int subtype) =>
        _records.Where(record => record.Subtype == subtype).Select(record => record.Bytes);

    /// <summary>Checks how numbers are stored, and gives the encoding of the code page if that is known.</summary>
    private Encoding? ReadMachine(byte[] bytes)
    {
        var record = file.Over(bytes);
        record.MoveTo(NumberFormatOffset);
        if (record.ReadInt32() != Ieee754)
        {
            throw new InputException(
                $"{file.Name} is damaged, or has the numbers of a mainframe or a VAX. "
                    + "Open it in SPSS and save it again."
            );
        }

        record.MoveTo(CodePageOffset);
        int codePage = record.ReadInt32();
        var builtIn = Array.Find([Encoding.UTF8, Encoding.Latin1], encoding => encoding.CodePage == codePage);
        return builtIn ?? (codePage > 0 ? CodePagesEncodingProvider.Instance.GetEncoding(codePage) : null);
    }

    /// <summary>The entries of records that read "NAME=value", with tabs between them.</summary>
    private IEnumerable<(string Key, string Value)> Pairs(int subtype) =>
        Records(subtype)
            .SelectMany(record => Encoding.Latin1.GetString(record).Split('\t'))
            .Select(entry => entry.Trim('\0').Split('=', 2))
            .Where(parts => parts.Length == 2)
            .Select(parts => (Key(parts[0].TrimEnd(' ')), parts[1]));

    private List<SpssField> JoinSegments(List<SpssField> segments)
    {
        var widths = Pairs(VeryLongStringsRecord).DistinctBy(pair => pair.Key).ToDictionary();
        List<SpssField> fields = [];
        for (int i = 0; i < segments.Count; i++)
        {
            fields.Add(segments[i]);
            if (widths.Remove(Key(segments[i].Variable.Name), out string? width))
            {
                i += Join(segments, i, width) - 1;
            }
        }

        return widths.Count == 0 ? fields : throw file.Damaged("it describes a long string that it does not have");
    }

    /// <summary>Joins the segments of one very long string, and gives their number.</summary>
    private int Join(List<SpssField> segments, int first, string widthText)
    {
        bool isNumber = int.TryParse(widthText, NumberStyles.Integer, CultureInfo.InvariantCulture, out int width);
        if (!isNumber || width is < 1 or > WidestString)
        {
            throw file.Damaged("the width of a long string is not valid");
        }

        int count = (width + WidthPerSegment - 1) / WidthPerSegment;
        var parts = segments.Skip(first).Take(count).ToList();
        bool areComplete = parts.Count == count && !parts[^1].IsNumeric && parts.Sum(part => part.Width) >= width;
        if (!areComplete || parts.SkipLast(1).Any(part => part.Width != SpssField.SegmentWidth))
        {
            throw file.Damaged("a part of a long string is missing");
        }

        parts[0].Join(parts.Skip(1), width);
        return count;
    }

    private void Rename(List<SpssField> fields)
    {
        // Cutting names to eight bytes can make two alike. Their long names then come in the same order.
        var longNames = Pairs(LongNamesRecord)
            .GroupBy(pair => pair.Key, pair => pair.Value)
            .ToDictionary(group => group.Key, group => new Queue<string>(group));
        foreach (var variable in fields.Select(field => field.Variable))
        {
            if (longNames.TryGetValue(Key(variable.Name), out var names) && names.TryDequeue(out string? name))
            {
                variable.Name = texts.Keep(Encoding.Latin1.GetBytes(name));
            }
        }
    }

    private string ReadText(ByteReader record) => texts.Keep(record.ReadBytes(record.ReadInt32()));

    private void ReadStringLabels(ByteReader record, ILookup<string, SpssField> strings)
    {
        while (record.Remaining > 0)
        {
            var field = strings[Key(ReadText(record))].FirstOrDefault();
            record.Skip(sizeof(int));
            int count = record.ReadInt32();
            Dictionary<Value, string> labels = [];
            for (int i = 0; i < count; i++)
            {
                var code = Value.Of(ReadText(record));
                labels.TryAdd(code, ReadText(record));
            }

            if (field is not null)
            {
                texts.AddLabels(field.Variable, labels);
            }
        }
    }

    private void ReadStringMissing(ByteReader record, ILookup<string, SpssField> strings)
    {
        while (record.Remaining > 0)
        {
            var field = strings[Key(ReadText(record))].FirstOrDefault();
            long count = record.ReadUnsigned(sizeof(byte));
            int length = record.ReadInt32();
            List<Value> codes = [];
            for (int i = 0; i < count; i++)
            {
                // SPSS gives the length once, and some versions of PSPP before each value.
                long start = record.Position;
                if (i == 0 || record.ReadInt32() != length)
                {
                    record.MoveTo(start);
                }

                codes.Add(Value.Of(texts.Keep(record.ReadBytes(length))));
            }

            if (field is not null)
            {
                field.Variable.IsDeclaredMissing = codes.Contains;
            }
        }
    }
}
