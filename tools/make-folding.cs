// Writes the table of src/Emptor/Records/Texts/Folding.cs from this machine's Unicode data:
//   dotnet run tools/make-folding.cs > src/Emptor/Records/Texts/folding.txt
// Saved models depend on the table, which is that of Unicode 15. A newer one would need a new version of text features.
#:property PublishAot=false

using System.Text;

const int MostParts = 3;
Console.Out.NewLine = "\n";
for (int point = 0x80; point < 0x20000; point++)
{
    bool isHangulSyllable = point is >= 0xAC00 and <= 0xD7A3;
    bool isRepeatedIdeograph = point is >= 0xF900 and <= 0xFAFF;
    if (!Rune.IsValid(point) || point is 0xFFFE || isHangulSyllable || isRepeatedIdeograph)
    {
        continue;
    }

    // Ligatures, full- and half-width forms, and the bold and italic letters of mathematics are plain letters too.
    bool isStyled = point is (>= 0xFB00 and <= 0xFB06) or (>= 0xFF01 and <= 0xFFEE) or (>= 0x1D400 and <= 0x1D7FF);
    string character = char.ConvertFromUtf32(point);
    string decomposed = character.Normalize(isStyled ? NormalizationForm.FormKD : NormalizationForm.FormD);
    string folded = decomposed.ToLowerInvariant().Replace('ς', 'σ');
    int[] parts = [.. folded.EnumerateRunes().Select(part => part.Value)];
    if (folded != character && parts.Length <= MostParts)
    {
        Console.WriteLine(string.Join(' ', parts.Prepend(point).Select(part => $"{part:x}")));
    }
}
