using System.Xml.Linq;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Http.Features;

namespace Emptor.Server;

/// <summary>Guards the pages against forged and oversized forms.</summary>
internal static class FormProtection
{
    private static readonly TimeSpan KeyLifetime = TimeSpan.FromDays(36_500);

    public static void AddFormProtection(this IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("emptor").SetDefaultKeyLifetime(KeyLifetime);
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<Store>((keys, store) => keys.XmlRepository = new StoredKey(store));
        services.AddAntiforgery(antiforgery =>
        {
            antiforgery.Cookie.Name = "emptor-forms";
            antiforgery.Cookie.SameSite = SameSiteMode.Lax;
            antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        });
        services.Configure<FormOptions>(forms =>
        {
            // An upload stays in memory, so that no record reaches a temporary file.
            forms.MemoryBufferThreshold = BodyLimit.LargeBytes;

            // The editor has up to seven fields for each column, two for each choice, and a few hundred others.
            forms.ValueCountLimit = (8 * Limits.Columns) + (2 * CampaignLimits.Weights);
        });
    }

    /// <summary>A group of pages, each of whose forms must hold a <see cref="FormToken"/>.</summary>
    public static RouteGroupBuilder MapPages(this IEndpointRouteBuilder app, string prefix) =>
        app.MapGroup(prefix).ExcludeFromDescription().AddEndpointFilter(RequireTokenAsync);

    private static async ValueTask<object?> RequireTokenAsync(
        EndpointFilterInvocationContext call,
        EndpointFilterDelegate next
    )
    {
        var antiforgery = call.HttpContext.RequestServices.GetRequiredService<IAntiforgery>();
        bool isGenuine = await antiforgery.IsRequestValidAsync(call.HttpContext);
        return isGenuine ? await next(call) : Results.BadRequest();
    }

    /// <summary>
    /// The one key that protects cookies and forms. The first to be stored wins, so replicas that start at once agree.
    /// </summary>
    private sealed class StoredKey(Store store) : IXmlRepository
    {
        private const string Setting = "cookie-key";

        public IReadOnlyCollection<XElement> GetAllElements() =>
            store.Read(db => db.FindSetting(Setting)) is { } key ? [XElement.Parse(key)] : [];

        public void StoreElement(XElement element, string friendlyName) =>
            store.Write(db => db.AddSetting(Setting, element.ToString()));
    }
}
