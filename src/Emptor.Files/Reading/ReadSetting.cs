namespace Emptor.Files.Reading;

/// <summary>A setting of the reader. Without choices it takes free text.</summary>
internal sealed record ReadSetting(string Name, string Title, string Description, params string[] Choices)
{
    /// <summary>The value as it is spelled among the choices, or null if none was given.</summary>
    /// <exception cref="InputException">It is not one of the choices.</exception>
    public string? Check(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        if (Choices.Length == 0)
        {
            return text.Trim();
        }

        string? match = Array.Find(Choices, choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        if (match is null)
        {
            string choices = string.Join(", ", Choices);
            throw new InputException($"{Title} must be one of {choices}, not {Phrase.Quote(text)}.", Name);
        }

        return match;
    }
}
