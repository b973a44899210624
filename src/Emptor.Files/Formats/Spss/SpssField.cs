using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Spss;

/// <summary>A variable, and how its value is stored in each case.</summary>
/// <param name="width">The bytes in a string, or 0 for a number.</param>
internal sealed class SpssField(Variable variable, int width)
{
    /// <summary>
    /// A case is a row of elements of this size. A number takes one, and a string as many as it needs.
    /// </summary>
    public const int ElementSize = 8;

    /// <summary>A wider string is stored in segments of this width, each as if it were a variable.</summary>
    public const int SegmentWidth = 255;

    public const double SystemMissing = double.MinValue;

    private const int SegmentSize = 256;

    public Variable Variable => variable;

    public int Width { get; private set; } = width;

    public bool IsNumeric => Width == 0;

    /// <summary>The bytes that it takes in a case.</summary>
    public int Size { get; private set; } = Math.Max(1, (width + ElementSize - 1) / ElementSize) * ElementSize;

    /// <summary>Makes this the first segment of a very long string.</summary>
    public void Join(IEnumerable<SpssField> laterSegments, int wholeWidth)
    {
        Size += laterSegments.Sum(segment => segment.Size);
        Width = wholeWidth;
    }

    /// <summary>The value in one element of the dictionary, such as a code that has a label.</summary>
    public Value ValueOf(ReadOnlySpan<byte> element, ByteReader file, FileTexts texts)
    {
        if (!IsNumeric)
        {
            return Value.Of(texts.Keep(element[..Math.Min(Width, element.Length)]));
        }

        double number = file.ToDouble(element);
        return number == SystemMissing ? Value.Empty : Value.Of(number);
    }

    /// <summary>Gives the variable its value in one case. The bytes may be overwritten.</summary>
    public void Add(Span<byte> stored, ByteReader file, FileTexts texts)
    {
        // Each segment ends in a byte of padding. Moving the later ones over it joins them.
        for (int segment = 1; segment * SegmentSize < stored.Length; segment++)
        {
            var rest = stored[(segment * SegmentSize)..];
            rest[..Math.Min(SegmentWidth, rest.Length)].CopyTo(stored[(segment * SegmentWidth)..]);
        }

        variable.Add(ValueOf(stored, file, texts));
    }
}
