using Emptor.Files.Labels;
using Emptor.Labels;

namespace Emptor.Cli.Commands.Labels;

/// <summary>A pool as the command line gave it.</summary>
/// <param name="Pool">The items, the classes and any known labels.</param>
/// <param name="Items">The table of items, if there is one.</param>
/// <param name="Answers">The answers, which may be none.</param>
/// <param name="Files">What their files say besides, if there are any.</param>
internal sealed record PoolInput(LabelPool Pool, ItemFile? Items, AnswerTable Answers, AnswerFile? Files)
{
    public TrustedLabels Trusted { get; } = new(Pool, Answers.Answers, Answers.Workers);

    /// <summary>Each item's true class, or <see cref="Crowd.Unknown"/>. Null if there is no column of them.</summary>
    public int[]? ReadGold()
    {
        if (Items is not { Gold: not null })
        {
            return null;
        }

        // The items that only the answers name come last.
        var unlisted = new string?[Pool.Items.Count - Items.Table.RowCount];
        return Crowd.ReadGold(Pool, Items.GoldLabels(Pool.Classes).Concat(unlisted), Items.Table.Locate);
    }
}
