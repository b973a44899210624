using System.Globalization;
using System.Text.RegularExpressions;

namespace Emptor.Records;

/// <summary>
/// Finds the order of answers that lie on a scale, such as "disagree" to "agree" or "18–29" to "60+".
/// </summary>
/// <remarks>It knows numbers, and the usual English scales. It gives no order where it would have to guess.</remarks>
internal static partial class AnswerOrder
{
    /// <summary>Puts "under 18" before "18–29", and "over 60" after "60".</summary>
    private const double Nudge = 1e-6;

    /// <summary>Each scale from its low end, with a bar between the words for one step.</summary>
    private static readonly string[][] Scales =
    [
        [
            "strongly disagree|completely disagree|totally disagree|disagree strongly",
            "disagree",
            "somewhat disagree|disagree somewhat|tend to disagree",
            "slightly disagree",
            "neutral|neither agree nor disagree|neither disagree nor agree|neither agree or disagree|neither|undecided",
            "slightly agree",
            "somewhat agree|agree somewhat|tend to agree",
            "agree",
            "strongly agree|completely agree|totally agree|agree strongly",
        ],
        [
            "extremely dissatisfied",
            "very dissatisfied",
            "dissatisfied",
            "somewhat dissatisfied",
            "neutral|neither satisfied nor dissatisfied",
            "somewhat satisfied",
            "satisfied",
            "very satisfied",
            "extremely satisfied",
        ],
        [
            "extremely unlikely",
            "very unlikely",
            "unlikely",
            "somewhat unlikely",
            "neutral|neither likely nor unlikely",
            "somewhat likely",
            "likely",
            "very likely",
            "extremely likely",
        ],
        [
            "never",
            "almost never",
            "rarely|seldom",
            "occasionally",
            "sometimes",
            "about half the time",
            "often|frequently",
            "very often",
            "usually|most of the time",
            "almost always",
            "always",
        ],
        ["never", "yearly", "monthly", "weekly", "daily", "hourly"],
        ["never", "former", "current"],
        ["none", "very low", "low", "medium|moderate|normal|average", "high", "very high"],
        ["none", "mild", "moderate", "severe", "very severe"],
        ["not at all", "a little|slightly", "somewhat", "moderately", "quite a bit", "very|a lot", "extremely"],
        ["terrible|very poor|very bad", "poor|bad", "fair|average|ok", "good", "very good", "excellent"],
        ["very difficult|very hard", "difficult|hard", "neutral|medium", "easy", "very easy"],
        ["very negative", "negative", "neutral", "positive", "very positive"],
        ["xs", "s|small", "m|medium", "l|large", "xl|extra large", "xxl"],
        [
            "definitely not",
            "probably not",
            "might or might not|maybe",
            "probably yes|probably",
            "definitely yes|definitely",
        ],
        [
            "much worse",
            "worse",
            "somewhat worse",
            "about the same|the same",
            "somewhat better",
            "better",
            "much better",
        ],
        ["beginner", "intermediate", "advanced", "expert"],
        ["monday|mon", "tuesday|tue", "wednesday|wed", "thursday|thu", "friday|fri", "saturday|sat", "sunday|sun"],
        [
            "january|jan",
            "february|feb",
            "march|mar",
            "april|apr",
            "may",
            "june|jun",
            "july|jul",
            "august|aug",
            "september|sep",
            "october|oct",
            "november|nov",
            "december|dec",
        ],
    ];

    /// <summary>The words before a quality, as in "very important", from the least of it to the most.</summary>
    private static readonly string[] Degrees =
    [
        "not at all",
        "not",
        "not very|not so|not too",
        "slightly|a little",
        "somewhat",
        "moderately|fairly",
        "",
        "quite",
        "very",
        "extremely|completely",
    ];

    /// <summary>These turn a quality into its opposite.</summary>
    private static readonly string[] Negations = ["un", "dis", "in"];

    /// <summary>These lie on no scale, and come last.</summary>
    private static readonly string[] NoAnswers =
    [
        "other",
        "don't know",
        "do not know",
        "not sure",
        "unsure",
        "unknown",
        "n/a",
        "not applicable",
        "prefer not to say",
        "prefer not to answer",
    ];

    private static readonly Dictionary<string, double> HoursIn = new()
    {
        ["minute"] = 1 / 60.0,
        ["hour"] = 1,
        ["day"] = 24,
        ["week"] = 7 * 24,
        ["month"] = 30 * 24,
        ["year"] = 365 * 24,
    };

    /// <returns>The values from the low end of their scale, or null if they lie on none.</returns>
    public static string[]? Of(IReadOnlyList<string> values)
    {
        var isNoAnswer = values.ToLookup(value => !IsAnswer(value));
        string[] answers = [.. isNoAnswer[false]];
        string[] plain = Array.ConvertAll(answers, Plain);
        var rankings = Scales.Select(scale => Array.ConvertAll(plain, answer => StepOn(scale, answer)));
        var ranks = rankings.Append(RanksByDegree(plain)).Append(RanksAsNumbers(answers)).FirstOrDefault(IsComplete);
        if (ranks is null)
        {
            return null;
        }

        Array.Sort(ranks, answers);
        return [.. answers, .. isNoAnswer[true]];
    }

    /// <summary>False for a value such as "don't know", which lies on no scale.</summary>
    public static bool IsAnswer(string value) => !NoAnswers.Contains(Plain(value));

    private static string Plain(string value) =>
        value.Trim().ToLowerInvariant().Replace('_', ' ').Replace('-', ' ').Replace('’', '\'');

    private static bool IsComplete(double?[] ranks) =>
        ranks.Length >= 2 && !ranks.Contains(null) && ranks.Distinct().Count() == ranks.Length;

    private static double? StepOn(string[] scale, string answer)
    {
        int step = Array.FindIndex(scale, words => words.Split('|').Contains(answer));
        return step < 0 ? null : step;
    }

    /// <summary>Ranks degrees of one quality, or of it and its opposite, with "neutral" between them.</summary>
    private static double?[] RanksByDegree(string[] answers)
    {
        static bool IsNeutral(string answer) =>
            answer == "neutral" || answer.StartsWith("neither ", StringComparison.Ordinal);

        var lastWords = answers.Where(answer => !IsNeutral(answer)).Select(answer => answer.Split(' ')[^1]).ToList();
        string quality = lastWords.MinBy(word => word.Length) ?? "";
        bool hasOpposite = lastWords.Exists(word => word != quality);
        double? neutral = hasOpposite ? 0 : StepOn(Degrees, "slightly") + 1.5;
        return Array.ConvertAll(answers, answer => IsNeutral(answer) ? neutral : Rank(answer));

        double? Rank(string answer)
        {
            string word = answer.Split(' ')[^1];
            double? degree = StepOn(Degrees, answer[..^word.Length].TrimEnd()) + 1;
            if (word == quality)
            {
                return degree;
            }

            return Negations.Any(prefix => prefix + quality == word) ? -degree : null;
        }
    }

    private static double?[] RanksAsNumbers(string[] answers)
    {
        // "500 m" and "1 km" are not in the order of their numbers.
        var magnitudes = answers.Select(answer => Magnitude().Matches(answer).Select(unit => unit.Value).ToList());
        if (magnitudes.Select(found => string.Join(' ', found.Distinct())).Distinct().Count() > 1)
        {
            return [];
        }

        var units = answers.Select(answer => TimeUnit().Match(answer).Groups["unit"].Value.ToLowerInvariant());
        bool mixesUnits = units.Where(unit => unit != "").Distinct().Count() > 1;
        return Array.ConvertAll(answers, answer => RankAsNumber(answer.Trim(), mixesUnits));
    }

    private static double? RankAsNumber(string answer, bool mixesUnits)
    {
        if (Plain(answer) is "none" or "never")
        {
            return double.NegativeInfinity;
        }

        var match = Interval().Match(answer) is { Success: true } interval ? interval : LeadingNumber().Match(answer);

        // "10-20k" starts at ten thousand, but "500-1k" does not start at 500 thousand.
        if (!match.Success || (match.Groups["mixed"].Success && !match.Groups["thousands"].Success))
        {
            return null;
        }

        double number = double.Parse(match.Groups["number"].Value, NumberStyles.Number, CultureInfo.InvariantCulture);
        double size = match.Groups["thousands"].Success ? 1_000 * number : number;
        double nudge = (match.Groups["over"].Success ? Nudge : 0) - (match.Groups["under"].Success ? Nudge : 0);
        return mixesUnits ? (size + nudge) * HoursOfUnit(answer) : size + nudge;
    }

    /// <summary>Null for a rate such as "2 times a week", and for an answer without a unit.</summary>
    private static double? HoursOfUnit(string answer)
    {
        var match = TimeUnit().Match(answer);
        bool isSpan = match.Success && !match.Groups["rate"].Success;
        return isSpan ? HoursIn[match.Groups["unit"].Value.ToLowerInvariant()] : null;
    }

    [GeneratedRegex(
        """
            \A ( (?<under> under | below | less\ than | fewer\ than | up\ to | <=? | ≤ )
               | (?<over> over | above | more\ than | >=? | ≥ ) )?
            \s* \p{Sc}? (?<number> -? [0-9]{1,15} (,[0-9]{3}){0,4} (\.[0-9]{1,2})? ) (?![0-9]|[.,][0-9])
            (?<thousands> k\b )? (?<mixed> \s*[-–]\s* \p{Sc}? [0-9]+ k\b )?
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LeadingNumber();

    /// <summary>A band as R and pandas write one, such as "(0,10]".</summary>
    [GeneratedRegex(@"\A[(\[](?<number>-?[0-9]{1,15}(?:\.[0-9]{1,15})?), ?[^,]+[)\]]\z")]
    private static partial Regex Interval();

    [GeneratedRegex(
        @"(?<=[0-9]\+? ?)(?:[kcm]?m|mn|bn?|[mb]illion|thousand|lakh|crore|[kmgt]b|[km]?g|m?l|miles?|ft|oz|lbs?)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Magnitude();

    [GeneratedRegex(
        @"(?<rate>\b(an?|per)\s+|/\s*)?\b(?<unit>minute|hour|day|week|month|year)s?\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeUnit();
}
