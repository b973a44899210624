using System.Xml.Linq;
using Emptor.Campaigns.Storage;
using Emptor.Reports;
using Emptor.Server.Hosting;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Http.Features;

namespace Emptor.Server.Pages;

/// <summary>What all pages share: assets, and protection against forged forms.</summary>
internal static class Site
{
    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".css"] = "text/css",
        [".js"] = "text/javascript",
        [".svg"] = "image/svg+xml",
    };

    public static void AddPages(this IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("emptor").SetDefaultKeyLifetime(TimeSpan.FromDays(36_500));
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<Store>((keys, store) => keys.XmlRepository = new StoredKey(store));
        services.AddAntiforgery(forms =>
            (forms.Cookie.Name, forms.Cookie.SameSite, forms.Cookie.SecurePolicy) = (
                "emptor-forms",
                SameSiteMode.Lax,
                CookieSecurePolicy.SameAsRequest
            )
        );

        // An upload stays in memory, so that no record reaches a temporary file. A form has two fields for each column.
        services.Configure<FormOptions>(forms =>
            (forms.MemoryBufferThreshold, forms.ValueCountLimit) = (BodyLimit.LargeBytes, 3 * Limits.Columns)
        );
    }

    /// <summary>A group of pages, each of whose forms must carry its anti-forgery token.</summary>
    public static RouteGroupBuilder MapPages(this IEndpointRouteBuilder app, string prefix) =>
        app.MapGroup(prefix)
            .ExcludeFromDescription()
            .AddEndpointFilter(
                async (call, next) =>
                    await call
                        .HttpContext.RequestServices.GetRequiredService<IAntiforgery>()
                        .IsRequestValidAsync(call.HttpContext)
                        ? await next(call)
                        : Results.BadRequest()
            );

    /// <summary>The hidden field that every form needs.</summary>
    public static Html FormToken(this HttpContext context)
    {
        var tokens = context.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(context);
        return $"""<input type="hidden" name="{tokens.FormFieldName}" value="{tokens.RequestToken}">""";
    }

    public static void MapAssets(this IEndpointRouteBuilder app) =>
        app.MapGet("/assets/{name}", (string name) =>
                MediaTypes.TryGetValue(Path.GetExtension(name), out string? type)
                && (
                    typeof(Site).Assembly.GetManifestResourceStream(name)
                    ?? typeof(HtmlReport).Assembly.GetManifestResourceStream(name)
                )
                    is { } asset
                    ? Results.Stream(asset, $"{type}; charset=utf-8")
                    : Results.NotFound()
            )
            .ExcludeFromDescription();

    /// <summary>The one key that protects cookies and forms. The first to be stored wins, so replicas that start at once agree.</summary>
    private sealed class StoredKey(Store store) : IXmlRepository
    {
        private const string Setting = "cookie-key";

        public IReadOnlyCollection<XElement> GetAllElements() =>
            store.Read(db => db.FindSetting(Setting)) is { } key ? [XElement.Parse(key)] : [];

        public void StoreElement(XElement element, string friendlyName) =>
            store.Write(db => db.AddSetting(Setting, element.ToString()));
    }
}
