using System.Text.Json.Serialization;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A question that anyone who reads it gets right. It is never a feature.</summary>
/// <param name="Choices">The answers to choose from.</param>
/// <param name="Answer">The right one, which no seller is told.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record AttentionEntry(string Question, string[] Choices, string Answer)
{
    private const string Field = "attention";

    /// <summary>The name under which a record gives its answer to the question at an index.</summary>
    public static string FieldOf(int index) => $"emptor_check_{index + 1}";

    /// <exception cref="InputException">A question is wrong, or there are too many.</exception>
    public static void Check(AttentionEntry?[] entries)
    {
        Require(
            entries.Length <= RecordLimits.AttentionQuestions,
            Field,
            $"up to {RecordLimits.AttentionQuestions} questions"
        );
        foreach (var entry in entries)
        {
            string length = Phrase.Count(CampaignLimits.TextLength);
            bool hasWords = CampaignTexts.IsText(entry?.Question, CampaignLimits.TextLength);
            Require(
                entry is not null && hasWords,
                Field,
                $"questions with some text each, of up to {length} characters"
            );

            string question = Phrase.Quote(entry.Question);
            Require(
                AreChoices(entry.Choices),
                Field,
                $"such that {question} has 2 to {RecordLimits.AttentionChoices} different choices, "
                    + $"each of 1 to {Phrase.Count(CampaignLimits.ValueLength)} characters"
            );
            Require(
                entry.Choices.Any(entry.IsRight),
                Field,
                $"such that the answer to {question} is one of its choices"
            );
        }
    }

    public bool IsRight(string? given) => CategoryColumn.Comparer.Equals(given?.Trim(), Answer.Trim());

    private static bool AreChoices(string[] choices) =>
        choices.Length is >= 2 and <= RecordLimits.AttentionChoices
        && choices.All(choice => CampaignTexts.IsText(choice, CampaignLimits.ValueLength))
        && choices.DistinctBy(choice => choice.Trim(), CategoryColumn.Comparer).Count() == choices.Length;
}
