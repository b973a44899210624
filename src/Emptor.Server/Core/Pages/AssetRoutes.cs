using Emptor.Reports;

namespace Emptor.Server;

/// <summary>Serves the style sheets, scripts and icon, which are embedded in the assemblies.</summary>
internal static class AssetRoutes
{
    /// <summary>The library's table of characters, as a module for terms.js.</summary>
    private const string FoldingModule = "folding.js";

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".css"] = "text/css",
        [".js"] = "text/javascript",
        [".svg"] = "image/svg+xml",
    };

    public static void MapAssets(this IEndpointRouteBuilder app) =>
        app.MapGet("/assets/{name}", Send).ExcludeFromDescription();

    private static IResult Send(string name)
    {
        if (!MediaTypes.TryGetValue(Path.GetExtension(name), out string? mediaType))
        {
            return Results.NotFound();
        }

        if (name == FoldingModule)
        {
            return Results.Text($"export default `{Folding.ReadTable()}`;\n", $"{mediaType}; charset=utf-8");
        }

        // The pages share the style sheet of the reports.
        var asset = typeof(AssetRoutes).Assembly.GetManifestResourceStream(name)
            ?? typeof(HtmlReport).Assembly.GetManifestResourceStream(name);
        return asset is null ? Results.NotFound() : Results.Stream(asset, $"{mediaType}; charset=utf-8");
    }
}
