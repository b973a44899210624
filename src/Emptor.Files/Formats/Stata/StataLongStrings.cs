using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Stata;

/// <summary>
/// The values of strL variables. Each is stored once, under the variable and the row that first had it.
/// </summary>
internal sealed class StataLongStrings(ByteReader file, StataRelease release, FileTexts texts)
{
    /// <summary>Binary data is null.</summary>
    private readonly Dictionary<(long Variable, long Row), string?> _strings = new() { [(0, 0)] = "" };

    public void Read()
    {
        release.Expect(file, "<strls>");
        while (release.HasTags && file.TrySkip("GSO"))
        {
            long variable = file.ReadUnsigned(sizeof(int));
            long row = file.ReadUnsigned(release.RowNumberSize);

            // Some writers mark all text as binary, so the content decides.
            file.Skip(sizeof(byte));
            var content = file.ReadBytes(file.ReadInt32()).AsSpan().TrimEnd((byte)0);
            _strings.TryAdd((variable, row), content.Contains((byte)0) ? null : texts.Keep(content));
        }

        release.Expect(file, "</strls>");
    }

    /// <summary>The text that a cell refers to, or null if that is binary data.</summary>
    public string? Find(ReadOnlySpan<byte> reference)
    {
        long variable = file.Unsigned(reference[..release.ReferenceVariableSize]);
        long row = file.Unsigned(reference[release.ReferenceVariableSize..]);
        return _strings.TryGetValue((variable, row), out string? text)
            ? text
            : throw file.Damaged("a cell refers to a long string that it does not have");
    }
}
