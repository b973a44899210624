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
        ("space", ' '),
    ];

    /// <summary>The name of one of the formats.</summary>
    public string? InputFormat { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>The encoding to use if the file is not Unicode, in place of a guess.</summary>
    public Encoding? EncodingIfUnmarked { get; init; }

    public char? Delimiter { get; init; }

    /// <summary>Whether the file may be a bare list, whose spaces are then never taken for delimiters.</summary>
    public bool MayBeList { get; init; }

    public string? Sheet { get; init; }

    public int? SkipFirst { get; init; }

    public int? SkipLast { get; init; }

    public bool? Header { get; init; }

    /// <summary>The number of rows of headings, if there is a header.</summary>
    public int? HeaderRows { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? Decimal { get; init; }

    public DateOrder? Dates { get; init; }

    /// <summary>An array with more columns for the same rows.</summary>
    public InputFile? Features { get; init; }

    /// <summary>Texts that mean a missing value, besides the usual ones.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Columns to use as numbers or dates, by name or by number from 1.</summary>
    public IReadOnlyList<string> Numeric { get; init; } = [];

    /// <summary>Columns to use as categories, by name or by number from 1.</summary>
    public IReadOnlyList<string> Categorical { get; init; } = [];

    /// <summary>Columns to use as select-all questions.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>Columns to use as free text.</summary>
    public IReadOnlyList<string> Text { get; init; } = [];

    /// <summary>Columns of categories that lie on a scale, each with its categories from low to high.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Ordered { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>The options that suit a second table, whose columns are others.</summary>
    public ReadOptions WithoutTypes() =>
        this with
        {
            Numeric = [],
            Categorical = [],
            Choices = [],
            Text = [],
            Ordered = new Dictionary<string, IReadOnlyList<string>>(),
        };
}

/// <summary>What the reader decided, as the value that the setting would take to say the same.</summary>
internal sealed record Decision(string Setting, string Value);
