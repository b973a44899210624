using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Spss;

/// <summary>Reads the records between a system file's header and its cases, which describe the variables.</summary>
internal sealed class SpssDictionary(ByteReader file, FileTexts texts)
{
    private const int VariableRecord = 2;
    private const int ValueLabelsRecord = 3;
    private const int LabelledVariablesRecord = 4;
    private const int DocumentRecord = 6;
    private const int ExtensionRecord = 7;
    private const int LastRecord = 999;

    /// <summary>The width in the records that stand for a string's second and later elements.</summary>
    private const int Continuation = -1;

    private const int NameLength = 8;
    private const int DocumentLineLength = 80;
    private const int MostMissingValues = 3;
    private const int TimeFormat = 21;

    /// <summary>DATE, DATETIME, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE and YMDHMS.</summary>
    private static readonly int[] DateFormats = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];

    /// <summary>Dates are seconds since the eve of the Gregorian calendar.</summary>
    private static readonly double EpochSeconds = Dates.Days(new DateTime(1582, 10, 14)) * TimeSpan.SecondsPerDay;

    private readonly List<SpssField> _fields = [];

    /// <summary>Each field by the number from 1 of its first element, which is how value labels refer to it.</summary>
    private readonly Dictionary<int, SpssField> _fieldAt = [];

    private readonly SpssExtensions _extensions = new(file, texts);
    private int _elements;
    private int _continuationsDue;
    private int _columns;

    /// <summary>Reads up to the first case.</summary>
    public List<SpssField> Read()
    {
        for (int type = file.ReadInt32(); type != LastRecord; type = file.ReadInt32())
        {
            ReadRecord(type);
        }

        file.Skip(sizeof(int));
        if (_fields.Count == 0 || _continuationsDue > 0)
        {
            throw file.Damaged("its list of variables is not complete");
        }

        var fields = _extensions.ApplyTo(_fields);
        FileLimits.CheckColumns(file.Name, fields.Count);
        return fields;
    }

    private static double ToDays(double seconds) => (seconds + EpochSeconds) / TimeSpan.SecondsPerDay;

    private static long Padding(long length, int multiple) => (multiple - (length % multiple)) % multiple;

    private void ReadRecord(int type)
    {
        switch (type)
        {
            case VariableRecord:
                ReadVariable();
                break;
            case ValueLabelsRecord:
                ReadValueLabels();
                break;
            case DocumentRecord:
                file.Skip((long)file.ReadInt32() * DocumentLineLength);
                break;
            case ExtensionRecord:
                _extensions.ReadRecord();
                break;
            default:
                throw file.Damaged("its dictionary has a record of an unknown type");
        }
    }

    private void ReadVariable()
    {
        int width = file.ReadInt32();
        int hasLabel = file.ReadInt32();
        int missingCount = file.ReadInt32();
        int printFormat = file.ReadInt32();
        file.Skip(sizeof(int));
        byte[] shortName = file.ReadBytes(NameLength);
        bool isValidWidth = _continuationsDue > 0 ? width == Continuation : width is >= 0 and <= SpssField.SegmentWidth;
        bool isValidCount = missingCount is >= 0 and <= MostMissingValues || (width == 0 && missingCount is -2 or -3);
        if (!isValidWidth || !isValidCount || hasLabel is not (0 or 1))
        {
            throw file.Damaged("the description of a variable is not valid");
        }

        string label = hasLabel == 1 ? ReadVariableLabel() : "";
        byte[] missing = file.ReadBytes(Math.Abs(missingCount) * SpssField.ElementSize);
        _elements++;
        if (width == Continuation)
        {
            _continuationsDue--;
            return;
        }

        var field = AddField(texts.Keep(shortName), width, printFormat);
        field.Variable.Label = label;
        DeclareMissing(field, missing, startsWithRange: missingCount < 0);
    }

    private string ReadVariableLabel()
    {
        byte[] label = file.ReadBytes(file.ReadInt32());
        file.Skip(Padding(label.Length, sizeof(int)));
        return texts.Keep(label);
    }

    private SpssField AddField(string name, int width, int printFormat)
    {
        // The format's lower two bytes are its width and its decimals.
        int format = width == 0 ? (byte)(printFormat >> 16) : 0;
        var variable = new Variable
        {
            Name = name,
            ToDays = DateFormats.Contains(format) ? ToDays : null,
            ClockUnit = format == TimeFormat ? TimeSpan.MillisecondsPerSecond : null,
        };
        var field = new SpssField(variable, width);
        _fields.Add(field);
        _fieldAt[_elements] = field;
        _continuationsDue = (field.Size / SpssField.ElementSize) - 1;

        // A segment of full width may turn out to be only part of a column.
        _columns += width == SpssField.SegmentWidth ? 0 : 1;
        FileLimits.CheckColumns(file.Name, _columns, areAll: false);
        return field;
    }

    private void DeclareMissing(SpssField field, byte[] stored, bool startsWithRange)
    {
        var elements = stored.Chunk(SpssField.ElementSize).ToList();
        var codes = elements.Skip(startsWithRange ? 2 : 0).Select(code => field.ValueOf(code, file, texts)).ToList();
        if (!startsWithRange)
        {
            field.Variable.IsDeclaredMissing = codes.Contains;
            return;
        }

        double low = file.ToDouble(elements[0]);
        double high = file.ToDouble(elements[1]);
        field.Variable.IsDeclaredMissing = value =>
            (value.Number >= low && value.Number <= high) || codes.Contains(value);
    }

    private void ReadValueLabels()
    {
        int count = file.ReadInt32();
        file.Require(count, 2 * SpssField.ElementSize);
        List<(byte[] Code, string Label)> stored = [];
        for (int i = 0; i < count; i++)
        {
            byte[] code = file.ReadBytes(SpssField.ElementSize);
            byte[] label = file.ReadBytes(file.ReadUnsigned(sizeof(byte)));
            file.Skip(Padding(sizeof(byte) + label.Length, SpssField.ElementSize));
            stored.Add((code, texts.Keep(label)));
        }

        // Only the variables, which come second, tell whether the codes are numbers or strings.
        var fields = ReadLabelledVariables();
        if (fields.MaxBy(field => field.Width) is not { } widest)
        {
            return;
        }

        Dictionary<Value, string> labels = [];
        stored.ForEach(entry => labels.TryAdd(widest.ValueOf(entry.Code, file, texts), entry.Label));
        fields.ForEach(field => texts.AddLabels(field.Variable, labels));
    }

    private List<SpssField> ReadLabelledVariables()
    {
        int type = file.ReadInt32();
        int count = file.ReadInt32();
        if (type != LabelledVariablesRecord || count < 0 || count > _elements)
        {
            throw Mismatch();
        }

        List<SpssField> fields = [];
        for (int i = 0; i < count; i++)
        {
            fields.Add(_fieldAt.GetValueOrDefault(file.ReadInt32()) ?? throw Mismatch());
        }

        return fields.TrueForAll(field => field.IsNumeric == fields[0].IsNumeric) ? fields : throw Mismatch();

        InputException Mismatch() => file.Damaged("its value labels do not match its variables");
    }
}
