using Emptor.Files.Tables;
using Emptor.Learning;

namespace Emptor.Cli.Display;

/// <summary>What someone who saves a model should know about it.</summary>
internal static class ModelNotices
{
    public static IEnumerable<Notice> Of(Model model)
    {
        if (model.HoldsRecords)
        {
            yield return new Notice(
                "The model holds purchased records, so guard it as you guard them. Only a linear model holds none."
            );
        }

        if (!model.HasLearnt)
        {
            yield return new Notice($"'emptor predict' will refuse the model. {WhyUnlearnt(model)}");
        }
    }

    public static string WhyUnlearnt(Model model) =>
        model.Predictor.SawOneLabel
            ? "It has learnt nothing, since every record that was bought has the same label. Buy more, or pay more."
            : "It has learnt nothing, since it was fitted to no records. Buy some first.";
}
