using System.Text;

namespace Emptor.Files.Input;

/// <summary>Finds encodings by name.</summary>
internal static class TextEncodings
{
    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(
                name.ToLowerInvariant() switch
                {
                    "utf8" => "utf-8",
                    ['c', 'p', '1', '2', '5', var page] => $"windows-125{page}",
                    _ => name,
                }
            );
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"{Wording.Quote(name)} is not the name of an encoding, such as utf-8 or windows-1250.",
                nameof(Encoding)
            );
        }
    }
}
