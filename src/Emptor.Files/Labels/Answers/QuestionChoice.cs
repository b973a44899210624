namespace Emptor.Files.Labels;

/// <summary>Picks one of a file's questions. The answers to two are never pooled.</summary>
internal static class QuestionChoice
{
    /// <param name="questions">The file's answers to each question.</param>
    /// <param name="plain">The file's rows, for an option that names another of its columns.</param>
    /// <param name="options">The user's overrides.</param>
    /// <exception cref="InputException">There are several, and nothing says which is meant.</exception>
    public static AnswerRows Choose(AnswerRows[] questions, AnswerRows plain, AnswerOptions options)
    {
        var labels = questions.ToDictionary(one => one, one => new LabelColumn(one.Label, one, options));
        var ofClasses = Array.FindAll(questions, one => labels[one].HoldsClasses);
        var chosen = Named(questions, plain, options) ?? Likeliest(ofClasses is [] ? questions : ofClasses);
        return chosen with { OtherQuestions = [.. NamesOf(ofClasses).Except([chosen.Label.Name])] };

        AnswerRows Likeliest(AnswerRows[] candidates)
        {
            var fitting = Array.FindAll(candidates, one => labels[one].IsMostlyOf(options.Classes));
            var ours = Array.FindAll(candidates, one => one.Label.Name == $"result.{LabelStudioTasks.Question}");
            return (fitting, ours, candidates) switch
            {
                ([var only], _, _) => only,
                (_, [var only], _) => only,
                (_, _, [var only]) => only,
                (_, _, []) => throw new InputException(
                    $"{plain.Input.Name} is from {plain.Platform}, but no column of answers was found in it.",
                    nameof(options.LabelColumn)
                ),
                _ => throw new InputException(
                    $"{plain.Input.Name} may have answers to several questions: {Phrase.List(NamesOf(candidates))}. "
                        + "Name the one to read.",
                    SettingFor(plain)
                ),
            };
        }
    }

    /// <summary>A platform has a column for each question, and any other table has a column that names them.</summary>
    public static string SettingFor(AnswerRows file) =>
        file.Platform is null ? nameof(AnswerOptions.Question) : nameof(AnswerOptions.LabelColumn);

    private static IEnumerable<string> NamesOf(AnswerRows[] questions) => questions.Select(one => one.Label.Name);

    private static AnswerRows? Named(AnswerRows[] questions, AnswerRows plain, AnswerOptions options)
    {
        if ((options.Question ?? (plain.Platform is null ? null : options.LabelColumn)) is not { } name)
        {
            return null;
        }

        // Mechanical Turk's classifier calls the question "animal" Answer.animal.label.
        if (Array.Find(questions, one => one.Label.IsCalled(name) || one.Label.IsCalled($"{name}.label")) is { } named)
        {
            return named;
        }

        if (options.Question is not null)
        {
            throw new InputException(
                $"{plain.Input.Name} has no question {Phrase.Quote(name)}. It has {Phrase.List(NamesOf(questions))}.",
                nameof(options.Question)
            );
        }

        var column = plain.Find(name, nameof(options.LabelColumn));
        return Array.Find(questions, one => one.Label.Name == column.Name)
            ?? plain with
            {
                Label = column,
                Content = Array.FindAll(plain.Content, shown => shown.Name != column.Name),
            };
    }
}
