using System.Text;

namespace Emptor.Files.Input;

/// <summary>Finds encodings by name, without registering code pages for the whole process.</summary>
internal static class TextEncodings
{
    /// <summary>The likeliest code page of a file that is not Unicode.</summary>
    public static Encoding Windows1252 => Named("windows-1252");

    /// <exception cref="InputException">No encoding has this name.</exception>
    public static Encoding Named(string name)
    {
        string standardName = name.ToLowerInvariant() switch
        {
            "utf8" => "utf-8",
            ['c', 'p', '1', '2', '5', var lastDigit] => $"windows-125{lastDigit}",
            _ => name,
        };
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(standardName) ?? Encoding.GetEncoding(standardName);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"{Phrase.Quote(name)} is not the name of an encoding, such as utf-8 or windows-1250.",
                nameof(Encoding)
            );
        }
    }
}
