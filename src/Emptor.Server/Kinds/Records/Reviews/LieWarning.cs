using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>What the dashboard and the tool say when lies seem common.</summary>
internal static class LieWarning
{
    public const string Title = "Lies seem common.";

    public static string TextFor(RecordSettings settings) =>
        settings.AllowsForLies
            ? "The model allows for false labels and copies. "
                + "Other flagged records count in full until you leave them out. "
                + "Void a false purchase to keep its price."
            : $"The strategy '{settings.File.Strategy}' believes every record, "
                + "so leave the false ones out of the model.";
}
