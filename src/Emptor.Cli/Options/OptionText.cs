using System.Globalization;
using System.Text.RegularExpressions;

namespace Emptor.Cli.Options;

/// <summary>
/// Declares options as text and converts them here, so that every bad value gets the same kind of message.
/// </summary>
internal static partial class OptionText
{
    public static Option<string> Single(string name, string placeholder, string description) =>
        NeedingValue(new Option<string>(name) { HelpName = placeholder, Description = description });

    public static Option<string> Required(string name, string placeholder, string description) =>
        NeedingValue(
            new Option<string>(name)
            {
                HelpName = placeholder,
                Description = description,
                Required = true,
            }
        );

    /// <summary>An option with values separated by commas, which may also be given more than once.</summary>
    public static Option<string[]> Several(string name, string placeholder, string description) =>
        NeedingValue(
            new Option<string[]>(name)
            {
                HelpName = placeholder + ",…",
                Description = description,
                Arity = ArgumentArity.OneOrMore,
            }
        );

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string> ImageFolder() =>
        Single("--images", "DIR", "The folder of the image files that a column names. [default: the table's]");

    public static Option<bool> Json() => Flag("--json", "Print one JSON document and nothing else.");

    public static List<string> List(this ParseResult parsed, Option<string[]> option) =>
        [.. (parsed.GetValue(option) ?? []).SelectMany(text => Split(text, option))];

    /// <summary>Splits at commas. A comma inside a value is written with a backslash before it.</summary>
    public static IEnumerable<string> Split(string text, Option option) =>
        CommaList.Split(text) ?? throw Invalid(option, text, "values separated by commas, none of them empty");

    public static long? Long(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        bool isWhole = long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value);
        return isWhole ? value : throw Invalid(option, text, "a whole number");
    }

    public static int? Count(this ParseResult parsed, Option<string> option, int most)
    {
        long? count = parsed.Long(option);
        if (count < 1 || count > most)
        {
            throw Invalid(option, parsed.GetRequiredValue(option), $"a whole number from 1 to {Phrase.Count(most)}");
        }

        return (int?)count;
    }

    public static int? CountOrZero(this ParseResult parsed, Option<string> option, int most) =>
        parsed.Long(option) == 0 ? 0 : parsed.Count(option, most);

    public static double? Number(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : throw Invalid(option, text, "a number, such as 0.05");
    }

    public static Money? Amount(this ParseResult parsed, Option<string> option, bool mayBeZero = false) =>
        parsed.GetValue(option) is { } text ? Amount(text, option, mayBeZero) : null;

    public static Money Amount(string text, Option option, bool mayBeZero = false)
    {
        bool isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount);
        bool isInRange = (mayBeZero ? amount >= 0 : amount > 0) && amount <= Money.Limit.Major;
        bool isWholeMillionths = decimal.Round(amount, 6) == amount;
        if (isNumber && isInRange && isWholeMillionths)
        {
            return Money.FromMajor(amount);
        }

        string kind = mayBeZero ? "an amount" : "a positive amount";
        throw Invalid(option, text, $"{kind} up to a trillion, such as 2.50 or 1000, with no thousands separator");
    }

    /// <summary>A time with its zone, or a span from now such as 90m, 36h or 7d.</summary>
    public static DateTime? Time(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option)?.Trim() is not { } text)
        {
            return null;
        }

        if (Span().Match(text) is not { Success: true } span)
        {
            return Deadline.TryParse(text) ?? throw Invalid(option, text, $"{Deadline.Expected}, or a span such as 7d");
        }

        int count = int.Parse(span.Groups[1].Value, CultureInfo.InvariantCulture);
        var now = DateTime.UnixEpoch.AddSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        return span.Groups[2].Value switch
        {
            "m" => now.AddMinutes(count),
            "h" => now.AddHours(count),
            _ => now.AddDays(count),
        };
    }

    public static Uri Address(string text, Option option)
    {
        _ = Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url);
        if (url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" })
        {
            return url;
        }

        const string Expected = "an address with http:// or https:// and no path, such as https://emptor.example.org";
        throw Invalid(option, text, Expected);
    }

    public static T Choice<T>(string text, Option option, params IReadOnlyList<(string Name, T Value)> choices)
    {
        foreach (var (name, value) in choices)
        {
            if (name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        throw Invalid(option, text, $"one of {string.Join(", ", choices.Select(choice => choice.Name))}");
    }

    public static T? Choice<T>(
        this ParseResult parsed,
        Option<string> option,
        params IReadOnlyList<(string, T)> choices
    )
        where T : struct => parsed.GetValue(option) is { } text ? Choice(text, option, choices) : null;

    /// <summary>One of an enum's values, as it is spelled in JSON.</summary>
    public static T? Choice<T>(this ParseResult parsed, Option<string> option)
        where T : struct, Enum =>
        parsed.Choice<T>(option, [.. Enum.GetValues<T>().Select(value => (CampaignJson.Name(value), value))]);

    public static InputException Invalid(Option option, string text, string expected) =>
        new($"{option.Name} must be {expected}, not {Phrase.Quote(text)}.");

    /// <summary>The parser would take the next option for the value of one whose value was forgotten.</summary>
    private static Option<T> NeedingValue<T>(Option<T> option)
    {
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => LooksLikeOption(token.Value)))
            {
                result.AddError($"{option.Name} needs a value.");
            }
        });
        return option;
    }

    private static bool LooksLikeOption(string text) => text is ['-', '-', >= 'a' and <= 'z', ..];

    [GeneratedRegex(@"^([0-9]{1,5})([mhd])$")]
    private static partial Regex Span();
}
