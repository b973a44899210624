using System.Reflection;

namespace Emptor.Server;

/// <summary>The link to a preview.</summary>
/// <param name="Url">A seller's or a worker's page, with play money.</param>
/// <param name="ExpiresAt">When the preview is deleted.</param>
internal sealed record PreviewLink(string Url, DateTime ExpiresAt);

/// <summary>The draft or the launched campaign that the operator's route names.</summary>
internal sealed class EditedCampaign(string id, CampaignFile file, bool isDraft, HttpContext context)
    : IBindableFromHttpContext<EditedCampaign>
{
    public string Id => id;

    public CampaignFile File => file;

    public bool IsDraft => isDraft;

    /// <summary>Its address on the dashboard.</summary>
    public string Path => $"/campaigns/{id}";

    public CampaignModule Module => CampaignModule.Of(file.Check(), context);

    private CampaignRegistry Registry => context.RequestServices.GetRequiredService<CampaignRegistry>();

    /// <exception cref="RefusalException">There is neither.</exception>
    public static ValueTask<EditedCampaign?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        string id = context.GetRouteValue("id") as string ?? "";
        var draft = context.RequestServices.GetRequiredService<CampaignRegistry>().Drafts.Find(id);
        var file = draft ?? CurrentFileOf(OpenedCampaign.Of(context));
        return new(new EditedCampaign(id, file, isDraft: draft is not null, context));

        static CampaignFile CurrentFileOf(OpenedCampaign launched) =>
            launched.CurrentWording.ApplyTo(launched.Settings.File);
    }

    /// <exception cref="InputException">
    /// The consent text is gone, or the campaign has been launched and more than the wording differs.
    /// </exception>
    public async Task SaveAsync(CampaignSettings edited)
    {
        // This is most often a file from before the wording was written, which would wipe all of that.
        if (file.HasConsent() && !edited.File.HasConsent())
        {
            throw new InputException(
                "The consent text can be corrected, but not removed. To edit a file, start from the present one.",
                "consent"
            );
        }

        if (!isDraft || !Registry.Drafts.Replace(id, edited))
        {
            await Registry.Find(id).ChangeAsync(campaign => campaign.Wordings.Reword(edited));
        }
    }

    /// <summary>Starts a preview of a file, and gives its page's path.</summary>
    public (string Path, DateTime Expires) Preview(CampaignFile shown)
    {
        var (token, expires) = Registry.Previews.Start(id, shown);
        return ($"/sell/{token}", expires);
    }

    public PreviewLink PreviewLink()
    {
        var (path, expires) = Preview(file);
        return new PreviewLink(
            context.RequestServices.GetRequiredService<ServerOptions>().Link(context.Request, path),
            expires
        );
    }

    public OpenedCampaign Launch()
    {
        Registry.Drafts.Launch(id);
        return OpenedCampaign.Of(context);
    }

    /// <exception cref="RefusalException">It has been launched.</exception>
    public void Discard()
    {
        if (!Registry.Drafts.Discard(id))
        {
            throw new RefusalException(
                Refusal.AlreadyLaunched,
                "A campaign that has been launched is kept. Close it instead."
            );
        }
    }
}
