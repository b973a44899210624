namespace Emptor.Files.Labels;

/// <summary>The names that people give the columns of a table of answers, the likeliest first.</summary>
/// <remarks>They are compared as <see cref="ColumnNames.Plain"/> writes them.</remarks>
internal static class UsualColumns
{
    public static readonly string[] Item = Split(
        "item itemid task taskid exampleid instanceid sampleid unitid docid documentid imageid tweetid hitid "
            + "questionid id question"
    );

    /// <summary>What was shown names the item, if nothing else does.</summary>
    public static readonly string[] Content = Split("text sentence image imageurl file filename url audio video html");

    public static readonly string[] Worker = Split(
        "worker annotator workerid annotatorid rater raterid coder coderid labeler labeller judge performer "
            + "user userid username model"
    );

    public static readonly string[] Label = Split(
        "label answer labels annotation response class category choice rating vote judgment judgement"
    );

    public static readonly string[] Time = Split(
        "updatedat assignmentsubmitted submittedat submittime createdat timestamp"
    );

    /// <summary>A column that says which of several questions a row answers.</summary>
    public static readonly string[] Question = Split(
        "question questionid questionname fromname attribute aspect criterion dimension task tasktype"
    );

    /// <summary>What a sheet of answers may have beside them, with the same classes.</summary>
    public static readonly string[] Verdict = Split(
        "gold goldlabel label truth truelabel groundtruth known final finallabel majority majorityvote consensus"
    );

    /// <summary>The columns that have one of some names, in the order of the names.</summary>
    public static AnswerField[] Named(IEnumerable<AnswerField> columns, string[] names) =>
        [
            .. columns
                .Select(column => (Column: column, Place: Array.IndexOf(names, ColumnNames.Plain(column.ShortName))))
                .Where(one => one.Place >= 0)
                .OrderBy(one => one.Place)
                .Select(one => one.Column),
        ];

    private static string[] Split(string names) => names.Split(' ');
}
