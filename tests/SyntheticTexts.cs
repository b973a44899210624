namespace Emptor.Testing;

/// <summary>Made-up sentences in several scripts, whose topic shows in some of their words.</summary>
internal static class SyntheticTexts
{
    private static readonly string[][] Topics =
    [
        ["crème", "brûlée", "Käse", "soup", "饺子", "米饭", "🍜", "хлеб", "김치"],
        ["Zürich", "train", "vuelo", "İzmir", "火车", "机票", "✈️", "поезд", "여행"],
        ["café", "loan", "€250", "ＢＡＮＫ", "银行", "贷款", "💳", "ΟΦΕΙΛΕΣ", "قرض"],
    ];

    private static readonly string[] Fillers =
    [
        .. "the a my is for please what how 我 的 了 吗 👩‍👩‍👧 ?! 12:30 naïve nai\u0308ve \U00020BB7 𝐛𝐨𝐥𝐝 ﬁn ไทย".Split(
            ' '
        ),
        "line\nbreak",
        "no\u00A0break",
        "a\"quote, and;more",
        "Donaudampfschifffahrtsgesellschaftskapitänsmütze",
    ];

    public static string Sentence(Random random, int topic)
    {
        var fillers = Enumerable.Range(0, 3 + random.Next(5)).Select(_ => Fillers[random.Next(Fillers.Length)]);
        var telling = Enumerable.Range(0, 2).Select(_ => Topics[topic][random.Next(Topics[topic].Length)]);
        string[] words = [.. fillers, .. telling];
        random.Shuffle(words);
        return string.Join(' ', words);
    }

    /// <summary>Any characters at all, from every plane that has some, between two letters.</summary>
    public static string Noise(Random random)
    {
        int[] limits = [0x80, 0x600, 0x3100, 0xD800, 0x10000, 0x20000, 0x30000];
        var points = Enumerable
            .Range(0, random.Next(12))
            .Select(_ => random.Next(1, limits[random.Next(limits.Length)]));
        return $"x{string.Concat(points.Where(System.Text.Rune.IsValid).Select(char.ConvertFromUtf32))}y";
    }

    /// <summary>A survey with every new kind of column, and three labels that follow from all of them.</summary>
    public static Dictionary<string, string> Answers(Random random)
    {
        string[] levels = ["never", "rarely", "sometimes", "often", "always", "prefer not to say"];
        var (topic, level, minutes) = (random.Next(3), random.Next(levels.Length), random.Next(300));
        string[] owned = [.. "bike bus car".Split(' ').Where(_ => random.Next(2) == 0)];
        double signal = (2 * topic) + (level % 5 * 0.5) + (minutes / 150.0) + owned.Length + random.NextDouble();
        return new()
        {
            ["story"] = random.Next(12) == 0 ? null : Sentence(random, topic),
            ["naps"] = levels[level],
            ["bedtime"] = $"{(22 + (minutes / 60)) % 24:00}:{minutes % 60:00}",
            ["rides"] = owned.Length > 0 ? string.Join(';', owned) : null,
            ["two"] = signal > 6 ? "yes" : "no",
            ["three"] = $"class {Math.Clamp((int)(signal - 3) / 2, 0, 2)}",
            ["amount"] = FormattableString.Invariant($"{1000 + signal:F3}"),
        };
    }

    public static string JsonLines<T>(IEnumerable<T> rows) =>
        string.Join('\n', rows.Select(row => System.Text.Json.JsonSerializer.Serialize(row)));
}
