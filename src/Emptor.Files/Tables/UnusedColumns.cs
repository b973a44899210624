namespace Emptor.Files.Tables;

/// <summary>Finds the columns that are no features, and says why.</summary>
internal static class UnusedColumns
{
    /// <summary>Those among some columns. Each reason gets a notice.</summary>
    /// <param name="columns">The columns that could be features.</param>
    /// <param name="notify">Gets the notices.</param>
    /// <param name="isForSellers">
    /// Whether sellers will be asked for the features. Free text is then left out if there is anything else, since it
    /// takes them longer and may say who they are.
    /// </param>
    public static List<SourceColumn> Find(
        IReadOnlyList<SourceColumn> columns,
        Action<Notice> notify,
        bool isForSellers = false
    )
    {
        bool leavesText = isForSellers && columns.Any(column => Reason(column) is null && !IsFoundText(column));
        List<SourceColumn> unused = [];
        foreach (var alike in columns.GroupBy(column => Reason(column, leavesText)))
        {
            if (alike.Key is { } reason)
            {
                unused.AddRange(alike);
                string names = Phrase.List(alike.Select(column => column.Name));
                notify(new Notice($"Left out {names}: {reason}.", SettingThatKeeps(alike.First())));
            }
        }

        return unused;
    }

    /// <summary>Why a column is no feature, or null if it is one.</summary>
    public static string? Reason(SourceColumn column, bool leavesText = false) =>
        column switch
        {
            { SurveyTool: { } tool } => $"{tool} records that about a response, and it is no answer",
            { Type: ColumnType.Identifier, IsPersonal: true } =>
                "names, addresses and codes say nothing about a new record",
            { Type: ColumnType.Identifier } => "an identifier says nothing about a new record",
            { Type: ColumnType.Constant } => "every row is the same",
            _ when leavesText && IsFoundText(column) => "sellers are asked for free text only if you say so",
            _ => null,
        };

    private static bool IsFoundText(SourceColumn column) => column is { Type: ColumnType.Text, IsNamedByUser: false };

    private static string? SettingThatKeeps(SourceColumn unused) =>
        unused switch
        {
            { Type: ColumnType.Constant } => null,
            { LooksNumeric: true } => nameof(ReadOptions.Numeric),
            { Type: ColumnType.Text } or { IsPersonal: true } => nameof(ReadOptions.Text),
            _ => nameof(ReadOptions.Categorical),
        };
}
