namespace Emptor.Files.Formats.Variables;

/// <summary>A value of a variable as the file stores it: a number, or else a text that is not yet decoded.</summary>
internal readonly record struct Value(double Number, string? Text)
{
    /// <summary>The system-missing value, and the empty text.</summary>
    public static Value Empty { get; } = Of("");

    public static Value Of(double number) => double.IsNaN(number) ? Empty : new(number, null);

    public static Value Of(string text) => new(0, text);
}
