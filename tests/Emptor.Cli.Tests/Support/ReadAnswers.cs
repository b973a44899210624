using System.Text;
using Emptor.Files.Input;
using Emptor.Files.Labels;
using Emptor.Files.Tables;

namespace Emptor.Cli.Tests.Support;

/// <summary>Some files of answers, read from memory.</summary>
internal sealed class ReadAnswers
{
    private readonly List<Notice> _notices = [];

    /// <param name="files">Their contents. They are called a.txt, b.txt and so on.</param>
    /// <param name="options">The overrides.</param>
    /// <param name="items">The table of items, if any.</param>
    public ReadAnswers(string[] files, AnswerOptions options = null, string items = null) =>
        File = AnswerReader.Read(
            files.Select((text, place) => new InputFile($"{(char)('a' + place)}.txt", Encoding.UTF8.GetBytes(text))),
            options ?? new(),
            items is null ? null : new ItemFile(Uploads.Read(Encoding.UTF8.GetBytes(items)), gold: null, ignore: []),
            _notices.Add
        );

    public AnswerFile File { get; }

    /// <summary>Each answer as item/worker/label.</summary>
    public string Answers =>
        string.Join(' ', File.All.Select(answer => $"{answer.Item}/{answer.Worker}/{answer.Label}"));

    public string Notices => string.Join('\n', _notices.Select(notice => notice.Message));

    public static InputException Refusal(string file, AnswerOptions options = null, string items = null) =>
        Assert.Throws<InputException>(() => new ReadAnswers([file], options, items));
}
