using Emptor.Server.Kinds.Labels;
using Emptor.Server.Kinds.Records;

namespace Emptor.Server;

/// <summary>The one list of the kinds of campaign.</summary>
internal static class CampaignKinds
{
    /// <summary>Records come last, since they take any file or journal that no other kind has marked.</summary>
    public static IReadOnlyList<CampaignModule> Modules { get; } = [new LabelModule(), new RecordModule()];

    public static KindList All { get; } = new([.. Modules.Select(module => module.Kind)]);
}
