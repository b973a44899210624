using System.Globalization;
using System.Text;
using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Stata;

/// <summary>The start of a .dta file.</summary>
internal sealed record StataHeader(StataRelease Release, int Variables, long Rows)
{
    private const string Opening = "<stata_dta><header><release>";
    private const int ReleaseDigits = 3;
    private const int BigEndianMark = 1;
    private const int LabelAndTimeSize = 81 + 18;

    /// <summary>The map gives the offsets of the sections, which are not needed to read them in order.</summary>
    private const int MapSize = 14 * sizeof(long);

    /// <summary>A file without tags starts with its release, its byte order and a 1, which no text does.</summary>
    public static bool HasSignature(byte[] start) =>
        start is [>= 102 and <= 115, 1 or 2, 1, ..] or [102, 0, 1, 0, ..]
        || Encoding.Latin1.GetString(start).StartsWith(Opening, StringComparison.Ordinal);

    public static StataHeader Read(ByteReader file)
    {
        bool hasTags = file.TrySkip(Opening);
        var release = new StataRelease(hasTags ? ReadDigits(file) : (int)file.ReadUnsigned(sizeof(byte)));
        if (!release.IsKnown || release.HasTags != hasTags)
        {
            throw new InputException(
                $"{file.Name} is in release {release.Number} of Stata's format, and Emptor reads 113 to 119. "
                    + "Open it in Stata and run: export delimited data.csv"
            );
        }

        var (variables, rows) = hasTags ? ReadWithTags(file, release) : ReadWithoutTags(file, release);
        FileLimits.CheckColumns(file.Name, variables);
        if (variables == 0)
        {
            throw new InputException($"{file.Name} has no rows of data.");
        }

        return new StataHeader(release, (int)variables, rows);
    }

    private static int ReadDigits(ByteReader file) =>
        int.TryParse(file.ReadBytes(ReleaseDigits), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw file.Damaged("its release is not a number");

    private static (long Variables, long Rows) ReadWithoutTags(ByteReader file, StataRelease release)
    {
        file.IsBigEndian = file.ReadUnsigned(sizeof(byte)) == BigEndianMark;
        file.Skip(sizeof(short));
        long variables = file.ReadUnsigned(release.VariableNumberSize);
        long rows = file.ReadUnsigned(release.RowNumberSize);
        file.Skip(LabelAndTimeSize);
        return (variables, rows);
    }

    private static (long Variables, long Rows) ReadWithTags(ByteReader file, StataRelease release)
    {
        release.Expect(file, "</release><byteorder>");
        file.IsBigEndian = file.TrySkip("MSF");
        release.Expect(file, file.IsBigEndian ? "</byteorder><K>" : "LSF</byteorder><K>");
        long variables = file.ReadUnsigned(release.VariableNumberSize);
        release.Expect(file, "</K><N>");
        long rows = file.ReadUnsigned(release.RowNumberSize);
        release.Expect(file, "</N><label>");
        file.Skip(file.ReadUnsigned(release.IsUnicode ? sizeof(short) : sizeof(byte)));
        release.Expect(file, "</label><timestamp>");
        file.Skip(file.ReadUnsigned(sizeof(byte)));
        release.Expect(file, "</timestamp></header><map>");
        file.Skip(MapSize);
        release.Expect(file, "</map>");
        return (variables, rows);
    }
}
