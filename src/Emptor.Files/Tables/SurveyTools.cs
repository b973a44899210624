using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>
/// Finds the columns that a survey tool adds to the answers, such as addresses, locations and timings.
/// </summary>
/// <remarks>
/// Any table may have a "Status" or a "Start date", and some have a "Response ID". So a tool is recognised by its rows
/// of headings, or else by several of its names together with two signs. A sign is a name that few other tables have,
/// a heading that only the tool spells so, or an id of the form that it gives out.
/// </remarks>
internal static partial class SurveyTools
{
    public const string Qualtrics = "Qualtrics";
    public const string SurveyMonkey = "SurveyMonkey";

    private const int FewestSigns = 2;

    /// <summary>Names are compared in small letters, without spaces and punctuation.</summary>
    private static readonly SurveyTool[] Tools =
    [
        new(
            Qualtrics,
            Peculiar: "responseid recordeddate distributionchannel durationinseconds externaldatareference "
                + "externalreference responseset qrecaptchascore",
            Others: "startdate enddate status ipaddress progress finished locationlatitude locationlongitude "
                + "locationaccuracy userlanguage prolificpid studyid sessionid name emailaddress "
                + "recipientlastname recipientfirstname recipientemail"
        )
        {
            Spelling = "Duration (in seconds)",
            Id = QualtricsId(),
        },
        new(
            SurveyMonkey,
            Peculiar: "collectorid customdata1 respondentid",
            Others: "startdate enddate ipaddress emailaddress firstname lastname"
        ),
        new(
            "Prolific",
            Peculiar: "completioncode totalapprovals totalrejections customstudytncsacceptedat prolificscore",
            Others: "submissionid participantid sessionid status startedat completedat timetaken reviewedat "
                + "archivedat approvalrate url"
        )
        {
            Spelling = "Participant id",
            Id = ProlificId(),
        },
        new(
            "Microsoft Forms",
            Peculiar: "completiontime",
            Others: "id starttime email name lastmodifiedtime",
            Fewest: 5
        )
        {
            Spelling = "Completion time",
        },
        new(
            "LimeSurvey",
            Peculiar: "lastpage startlanguage submitdate datesubmitted datelastaction",
            Others: "id responseid seed token startdate datestarted datestamp refurl referrerurl "
                + "ipaddr ipaddress interviewtime totaltime"
        ),
    ];

    private static readonly SurveyTool GoogleForms = new(
        "Google Forms",
        Peculiar: "timestamp zeitstempel horodateur marcatemporal tijdstempel",
        Others: "emailaddress username"
    );

    /// <summary>Marks the columns of the tools that wrote a file.</summary>
    /// <param name="columns">The file's columns.</param>
    /// <param name="shownByHeadings">The tool whose rows of headings the file has, if any.</param>
    public static void Mark(IReadOnlyList<SourceColumn> columns, string? shownByHeadings)
    {
        string[] names = [.. columns.Select(column => ColumnNames.Plain(NameOf(column)))];
        var tools = Tools.Where(tool => tool.Name == shownByHeadings || tool.IsShownBy(columns, names));
        foreach (var tool in IsFromGoogleForms(columns, names) ? tools.Append(GoogleForms) : tools)
        {
            foreach (var (column, name) in columns.Zip(names))
            {
                bool isOwn = tool.Owns(name) || (tool.Name == Qualtrics && IsQualtricsRecording(column));
                column.SurveyTool ??= isOwn ? tool.Name : null;
            }
        }
    }

    /// <summary>Its export starts with a time stamp, and has the questions themselves for headings.</summary>
    private static bool IsFromGoogleForms(IReadOnlyList<SourceColumn> columns, string[] names)
    {
        bool hasQuestion = columns.Any(column =>
            column.Name.Contains('?') || column.Name.Count(char.IsWhiteSpace) >= 4
        );

        // A log starts with "timestamp" and "username" too.
        bool hasAccount =
            columns is [_, { Name: "Email Address" or "Email address" or "Username" } account, ..]
            && account.Text(0).Contains('@');
        bool isCapitalised = char.IsUpper(columns[0].Name[0]);
        bool startsWithTime = isCapitalised && GoogleForms.Owns(names[0]) && columns[0].Text(0).Contains(':');
        return startsWithTime && (hasQuestion || hasAccount);
    }

    private static bool IsQualtricsRecording(SourceColumn column) =>
        QualtricsName().IsMatch(column.Name) || QualtricsWording().IsMatch(column.Declared.Question ?? "");

    /// <summary>Qualtrics's legacy export numbers its own columns, and names them in the second row.</summary>
    private static string NameOf(SourceColumn column) =>
        column is { Name: ['V', .. var number], Declared.Question: { } name } && CellText.IsAllDigits(number)
            ? name
            : column.Name;

    /// <summary>
    /// The parts of a timing question, the browser's details, and the order in which choices were shown.
    /// </summary>
    [GeneratedRegex(
        @"_(?:(?:First|Last)[ _]Click|Page[ _]Submit|Click[ _]Count"
            + @"|Browser|Version|Operating[ _]System|Resolution|DO(?:_.*)?)$|^Q_[A-Z][a-zA-Z]+$"
    )]
    private static partial Regex QualtricsName();

    [GeneratedRegex(@"^(?:Timing|Browser Meta Info) ?- ?|- Display Order")]
    private static partial Regex QualtricsWording();

    [GeneratedRegex(@"\AR_[0-9A-Za-z]{15}\z")]
    private static partial Regex QualtricsId();

    [GeneratedRegex(@"\A[0-9a-f]{24}\z")]
    private static partial Regex ProlificId();

    /// <param name="Name">The tool.</param>
    /// <param name="Peculiar">The names of its columns that few other tables have.</param>
    /// <param name="Others">The names of its other columns.</param>
    /// <param name="Fewest">A file must have so many of all those.</param>
    private sealed record SurveyTool(string Name, string Peculiar, string Others, int Fewest = 3)
    {
        private readonly HashSet<string> _peculiar = [.. Peculiar.Split(' ')];
        private readonly HashSet<string> _others = [.. Others.Split(' ')];

        /// <summary>A heading exactly as the tool writes it.</summary>
        public string? Spelling { get; init; }

        /// <summary>The form of its ids.</summary>
        public Regex? Id { get; init; }

        public bool Owns(string name) => _peculiar.Contains(name) || _others.Contains(name);

        public bool IsShownBy(IReadOnlyList<SourceColumn> columns, string[] names)
        {
            SourceColumn[] own = [.. columns.Where((_, column) => Owns(names[column]))];
            bool hasSpelling = own.Any(column => NameOf(column) == Spelling);
            bool hasId = own.Any(column => Id?.IsMatch(column.Text(0)) == true);
            int signs = names.Count(_peculiar.Contains) + (hasSpelling ? 1 : 0) + (hasId ? 1 : 0);
            return own.Length >= Fewest && signs >= FewestSigns;
        }
    }
}
