using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>
/// Finds the columns that a survey tool adds to the answers, such as addresses, locations and timings.
/// </summary>
/// <remarks>
/// Any table may have a "Status" or a "Start date". So a tool is recognised only by several names together, one of
/// which is peculiar to it, or by its rows of headings.
/// </remarks>
internal static partial class SurveyTools
{
    public const string Qualtrics = "Qualtrics";
    public const string SurveyMonkey = "SurveyMonkey";

    /// <summary>Names are compared in small letters, without spaces and punctuation.</summary>
    private static readonly SurveyTool[] Tools =
    [
        new(
            Qualtrics,
            Peculiar: "responseid recordeddate distributionchannel durationinseconds externaldatareference "
                + "externalreference recipientlastname recipientfirstname recipientemail responseset qrecaptchascore",
            Others: "startdate enddate status ipaddress progress finished locationlatitude locationlongitude "
                + "locationaccuracy userlanguage prolificpid studyid sessionid name emailaddress"
        ),
        new(
            SurveyMonkey,
            Peculiar: "collectorid customdata1",
            Others: "respondentid startdate enddate ipaddress emailaddress firstname lastname"
        ),
        new(
            "Prolific",
            Peculiar: "completioncode totalapprovals customstudytncsacceptedat reviewedat archivedat prolificscore",
            Others: "submissionid participantid sessionid status startedat completedat timetaken totalrejections "
                + "approvalrate url"
        ),
        new(
            "Microsoft Forms",
            Peculiar: "completiontime",
            Others: "id starttime email name lastmodifiedtime",
            Fewest: 5
        ),
        new(
            "LimeSurvey",
            Peculiar: "lastpage startlanguage refurl referrerurl",
            Others: "id responseid submitdate datesubmitted seed token startdate datestarted datestamp datelastaction "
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
        string[] names = [.. columns.Select(column => Plain(NameOf(column)))];
        var tools = Tools.Where(tool => tool.Name == shownByHeadings || tool.IsShownBy(names));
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
        bool hasAccount = names.Skip(1).Take(1).Any(GoogleForms.Owns);
        return columns[0].Text(0).Contains(':') && GoogleForms.Owns(names[0]) && (hasQuestion || hasAccount);
    }

    private static bool IsQualtricsRecording(SourceColumn column) =>
        QualtricsName().IsMatch(column.Name) || QualtricsWording().IsMatch(column.Declared.Question ?? "");

    /// <summary>Qualtrics's legacy export numbers its own columns, and names them in the second row.</summary>
    private static string NameOf(SourceColumn column) =>
        column is { Name: ['V', .. var number], Declared.Question: { } name } && CellText.IsAllDigits(number)
            ? name
            : column.Name;

    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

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

    /// <param name="Name">The tool.</param>
    /// <param name="Peculiar">The names of its columns that hardly any other table has.</param>
    /// <param name="Others">The names of its other columns.</param>
    /// <param name="Fewest">A file must have so many of all those.</param>
    private sealed record SurveyTool(string Name, string Peculiar, string Others, int Fewest = 3)
    {
        private readonly HashSet<string> _peculiar = [.. Peculiar.Split(' ')];
        private readonly HashSet<string> _others = [.. Others.Split(' ')];

        public bool Owns(string name) => _peculiar.Contains(name) || _others.Contains(name);

        public bool IsShownBy(string[] names) => names.Any(_peculiar.Contains) && names.Count(Owns) >= Fewest;
    }
}
