using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Stata;

/// <summary>Stata's storage types, by its own names. Its int has two bytes, and its long four.</summary>
internal enum StataType
{
    Byte,
    Int,
    Long,
    Float,
    Double,
    String,
    LongString,
}

/// <summary>A variable, and how its value is stored in each row.</summary>
/// <remarks>The top of each numeric type's range stands for missing values: first ".", then ".a" to ".z".</remarks>
internal sealed class StataField
{
    private const int MissingByte = 101;
    private const int MissingInt = 32_741;
    private const int MissingLong = 2_147_483_621;

    // Among floats and doubles, the bits of the first missing value, and the distance to those of the next.
    private const int MissingFloat = 0x7F00_0000;
    private const int FloatStep = 1 << 11;
    private const long MissingDouble = 0x7FE0_0000_0000_0000;
    private const long DoubleStep = 1L << 40;

    private const int Letters = 26;

    private readonly StataType _type;

    /// <param name="type">Its storage type.</param>
    /// <param name="size">The bytes that it takes in a row.</param>
    /// <param name="name">Its name.</param>
    /// <param name="format">Its display format, which alone tells a date from a number.</param>
    public StataField(StataType type, int size, string name, string format)
    {
        _type = type;
        Size = size;
        Variable = new Variable
        {
            Name = name,
            IsSinglePrecision = type == StataType.Float,
            IsDeclaredMissing = value => IsNumeric && value.Text is not null,
            ToDays = StataDates.ToDays(format),
            ClockUnit = StataDates.IsClock(format) ? 1 : null,
        };
    }

    public Variable Variable { get; }

    public int Size { get; }

    /// <summary>The name of its set of value labels, or the empty text.</summary>
    public required string LabelSet { get; init; }

    public bool IsNumeric => _type is not (StataType.String or StataType.LongString);

    /// <summary>Whether some row holds binary data, such as a picture.</summary>
    public bool HoldsBytes { get; private set; }

    public static (StataType Type, int Size) TypeOf(long code, StataRelease release, ByteReader file) =>
        (release.HasTags, code) switch
        {
            (false, 251) or (true, 65_530) => (StataType.Byte, sizeof(sbyte)),
            (false, 252) or (true, 65_529) => (StataType.Int, sizeof(short)),
            (false, 253) or (true, 65_528) => (StataType.Long, sizeof(int)),
            (false, 254) or (true, 65_527) => (StataType.Float, sizeof(float)),
            (false, 255) or (true, 65_526) => (StataType.Double, sizeof(double)),
            (false, >= 1 and <= 244) or (true, >= 1 and <= 2_045) => (StataType.String, (int)code),
            (true, 32_768) => (StataType.LongString, sizeof(long)),
            _ => throw file.Damaged("a variable has an unknown type"),
        };

    /// <summary>A text ends at its first zero byte. What follows in its field is left over from memory.</summary>
    public static ReadOnlySpan<byte> UpToZero(ReadOnlySpan<byte> field) =>
        field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field;

    public static Value ValueOfLong(int number) => Whole(number, MissingLong);

    /// <summary>Gives the variable its value in one row.</summary>
    public void Add(ReadOnlySpan<byte> stored, ByteReader file, FileTexts texts, StataLongStrings longStrings)
    {
        if (IsNumeric)
        {
            Variable.Add(NumberOf(file.Unsigned(stored)));
            return;
        }

        string? text = _type == StataType.String ? texts.Keep(UpToZero(stored)) : longStrings.Find(stored);
        HoldsBytes |= text is null;
        Variable.Add(Value.Of(text ?? ""));
    }

    private static Value Whole(int number, int firstMissing) =>
        number >= firstMissing ? Missing(number - firstMissing) : Value.Of(number);

    private static Value Missing(long index) =>
        index is >= 1 and <= Letters ? Value.Of($".{(char)('a' + index - 1)}") : Value.Empty;

    private Value NumberOf(long bits) =>
        _type switch
        {
            StataType.Byte => Whole((sbyte)bits, MissingByte),
            StataType.Int => Whole((short)bits, MissingInt),
            StataType.Long => ValueOfLong((int)bits),
            StataType.Float when (int)bits >= MissingFloat => Missing((bits - MissingFloat) / FloatStep),
            StataType.Float => Value.Of(BitConverter.Int32BitsToSingle((int)bits)),
            _ when bits >= MissingDouble => Missing((bits - MissingDouble) / DoubleStep),
            _ => Value.Of(BitConverter.Int64BitsToDouble(bits)),
        };
}
