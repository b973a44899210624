using Emptor.Files.Reading;
using Emptor.Files.Tables;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The DATA argument, and the options that every command which reads a table has.</summary>
internal sealed class TableArguments(
    string name = "DATA",
    string description =
        "A CSV, Excel, Parquet, JSON, SPSS, Stata, ARFF, LIBSVM or .npy file, - for standard input, or MNIST's folder."
)
{
    private readonly Argument<string> _data = new(name) { Description = description };

    private readonly Dictionary<ReadSetting, Option<string>> _settings = ReadSettings.All.ToDictionary(
        setting => setting,
        OptionFor
    );

    private readonly Option<string[]> _missing = Several(
        "--missing",
        "V",
        "More texts that mean a missing value, such as -999."
    );
    private readonly Option<string[]> _numeric = Several("--numeric", "COL", "Use these columns as numbers.");
    private readonly Option<string[]> _categorical = Several(
        "--categorical",
        "COL",
        "Use these columns as categories."
    );

    private readonly Option<string[]> _choices = Several(
        "--choices",
        "COL",
        "Use these columns as select-all questions."
    );
    private readonly Option<string[]> _text = Several("--text", "COL", "Use these columns as free text.");
    private readonly Option<string[]> _ordered = Several(
        "--ordered",
        "COL=V",
        "A column's categories from low to high. Give it once for each such column."
    );

    private readonly Option<string> _features = Single(
        "--features",
        "FILE.npy",
        "More features, such as embeddings: a NumPy array with a row for each of the table's."
    );

    private bool _typesAreFixed;

    /// <param name="command">The command to add to.</param>
    /// <param name="typesAreFixed">Whether a model has already decided each column's type.</param>
    /// <param name="optional">Whether the command can do without a file.</param>
    public void AddTo(Command command, bool typesAreFixed = false, bool optional = false)
    {
        _data.Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        command.Add(_data);
        command.AddOptions(_settings.Values);
        command.Add(_missing);
        _typesAreFixed = typesAreFixed;
        if (!typesAreFixed)
        {
            command.AddOptions(_numeric, _categorical, _choices, _text, _ordered);
        }
    }

    /// <summary>For a command that learns from the table's rows, or predicts for them.</summary>
    public void AddFeaturesTo(Command command) => command.Add(_features);

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(_data);

    public string Folder(ParseResult parsed) =>
        System.IO.Path.GetDirectoryName(Path(parsed)) is { Length: > 0 } folder ? folder : ".";

    public InputFile? Input(ParseResult parsed) => parsed.GetValue(_data) is { } path ? new InputFile(path) : null;

    public ReadOptions Options(ParseResult parsed) =>
        ReadSettings.Parse(setting => parsed.GetValue(_settings[setting])) with
        {
            Features = parsed.GetValue(_features) is { } path ? InputFile.OnDisk(path) : null,
            Missing = parsed.List(_missing),
            Numeric = parsed.List(_numeric),
            Categorical = parsed.List(_categorical),
            Choices = parsed.List(_choices),
            Text = parsed.List(_text),
            Ordered = ReadScales(parsed),
        };

    public SourceTable Read(ParseResult parsed, Action<Notice> notify)
    {
        var table = TableReader.Read(Path(parsed), Options(parsed));
        (_typesAreFixed ? table.Notices : table.NoticesForTraining).ForEach(notify);
        return table;
    }

    private static Option<string> OptionFor(ReadSetting setting)
    {
        string placeholder = setting switch
        {
            { Choices.Length: > 0 } => string.Join('|', setting.Choices),
            { Name: nameof(ReadOptions.SkipFirst) or nameof(ReadOptions.SkipLast) or nameof(ReadOptions.HeaderRows) } =>
                "N",
            _ => "NAME",
        };
        return Single(Terminal.OptionFor(setting.Name), placeholder, $"{setting.Description} Detected by default.");
    }

    private Dictionary<string, IReadOnlyList<string>> ReadScales(ParseResult parsed)
    {
        Dictionary<string, IReadOnlyList<string>> scales = [];
        foreach (string text in parsed.GetValue(_ordered) ?? [])
        {
            if (text.Split('=', 2) is not [{ Length: > 0 } column, var scale])
            {
                throw Invalid(_ordered, text, "a column, an equals sign and its categories, such as size=S,M,L");
            }

            scales[column] = [.. Split(scale, _ordered)];
        }

        return scales;
    }
}
