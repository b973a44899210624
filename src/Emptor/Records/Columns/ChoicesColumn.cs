namespace Emptor.Records;

/// <summary>The answers to a select-all question. A row that has chosen nothing is missing.</summary>
/// <param name="answers">Each distinct answer as a category, with <see cref="Separator"/> between its options.</param>
internal sealed class ChoicesColumn(CategoryColumn answers) : Column(answers.Name)
{
    /// <summary>What stands between the options in a record. No option holds it.</summary>
    public const char Separator = ';';

    public override int Length => answers.Length;

    public static string[] Split(string answer) =>
        answer.Split(Separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Cuts an answer at a separator, except in brackets, as in "Apps (mail, maps), Games".</summary>
    public static string[] Split(string answer, char separator)
    {
        if (separator == Separator)
        {
            return Split(answer);
        }

        char[] characters = [.. answer];
        int depth = 0;
        foreach (ref char character in characters.AsSpan())
        {
            depth = Math.Max(0, depth + (character == '(' ? 1 : 0) - (character == ')' ? 1 : 0));
            character = character == separator && depth == 0 ? Separator : character;
        }

        return Split(new string(characters));
    }

    public static string Join(IEnumerable<string> options) => string.Join(Separator, options);

    internal override CategoryColumn AsCategories() => answers;
}
