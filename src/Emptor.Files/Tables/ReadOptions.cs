using System.Text;

namespace Emptor.Files.Tables;

/// <summary>Overrides for what the reader would otherwise work out from the file.</summary>
internal sealed record ReadOptions
{
    public static readonly (string Name, char Value)[] Delimiters =
    [
        ("comma", ','),
        ("semicolon", ';'),
        ("tab", '\t'),
        ("bar", '|'),
    ];

    /// <summary>The name of one of the formats.</summary>
    public string? InputFormat { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>The encoding to use if the file is not Unicode, in place of a guess.</summary>
    public Encoding? EncodingIfUnmarked { get; init; }

    public char? Delimiter { get; init; }

    public string? Sheet { get; init; }

    public int? SkipFirst { get; init; }

    public int? SkipLast { get; init; }

    public bool? Header { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? Decimal { get; init; }

    public DateOrder? Dates { get; init; }

    /// <summary>Texts that mean a missing value, besides the usual ones.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Columns to use as numbers or dates, by name or by number from 1.</summary>
    public IReadOnlyList<string> Numeric { get; init; } = [];

    /// <summary>Columns to use as categories, by name or by number from 1.</summary>
    public IReadOnlyList<string> Categorical { get; init; } = [];
}

/// <summary>What the reader decided, as the value that the setting would take to say the same.</summary>
internal sealed record Decision(string Setting, string Value);
