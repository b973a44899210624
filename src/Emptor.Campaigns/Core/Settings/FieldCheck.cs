using System.Diagnostics.CodeAnalysis;

namespace Emptor.Campaigns;

/// <summary>Refuses a field of a campaign file, with a message that says what it must be.</summary>
internal static class FieldCheck
{
    /// <exception cref="InputException">The condition is false. The field is the exception's setting.</exception>
    public static void Require([DoesNotReturnIf(false)] bool condition, string field, string expected)
    {
        if (!condition)
        {
            throw new InputException($"'{field}' must be {expected}.", field);
        }
    }

    /// <summary>The choice that a field names.</summary>
    /// <exception cref="InputException">It names none.</exception>
    public static T Choose<T>(string value, string field, params (string Name, T Value)[] choices)
    {
        int index = Array.FindIndex(choices, choice => choice.Name == value);
        string names = string.Join(", ", choices.Select(choice => choice.Name));
        Require(index >= 0, field, $"one of {names}, not {Phrase.Quote(value)}");
        return choices[index].Value;
    }
}
