using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Stata;

/// <summary>A version of the .dta format, and the sizes in bytes that differ between versions.</summary>
internal sealed record StataRelease(int Number)
{
    public bool IsKnown => Number is (>= 113 and <= 115) or (>= 117 and <= 119);

    /// <summary>Whether tags such as <c>&lt;data&gt;</c> surround the sections.</summary>
    public bool HasTags => Number >= 117;

    public bool IsUnicode => Number >= 118;

    public int TypeSize => HasTags ? 2 : 1;

    public int NameSize => IsUnicode ? 129 : 33;

    public int VariableLabelSize => IsUnicode ? 321 : 81;

    public int FormatSize =>
        Number switch
        {
            113 => 12,
            <= 117 => 49,
            _ => 57,
        };

    /// <summary>The size of a count of variables, or of a variable's number.</summary>
    public int VariableNumberSize => Number >= 119 ? 4 : 2;

    /// <summary>The size of a count of rows, or of a row's number.</summary>
    public int RowNumberSize => IsUnicode ? 8 : 4;

    /// <summary>
    /// How many of the eight bytes that refer to a long string name its variable. The rest name its row.
    /// </summary>
    public int ReferenceVariableSize =>
        Number switch
        {
            118 => 2,
            119 => 3,
            _ => 4,
        };

    /// <summary>Moves past tags that must come next, if this release has tags.</summary>
    public void Expect(ByteReader file, string tags)
    {
        if (HasTags && !file.TrySkip(tags))
        {
            throw file.Remaining < tags.Length ? file.CutShort() : file.Damaged($"{tags} is not where it belongs");
        }
    }
}
