using System.Text.Json;
using Emptor.Pricing;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Scalar.AspNetCore;

namespace Emptor.Server.Hosting;

/// <summary>The OpenAPI document, and a page to browse it that asks nothing of any other host.</summary>
internal static class ApiReference
{
    private const string Scheme = "key";

    /// <summary>The reference's viewer starts from an inline script, and writes its own styles.</summary>
    private const string ViewerPolicy =
        "default-src 'none'; script-src 'self' 'unsafe-inline'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        + "connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static void AddApiReference(this IServiceCollection services) =>
        services.AddOpenApi(options =>
        {
            options.CreateSchemaReferenceId = type =>
                (Nullable.GetUnderlyingType(type.Type) ?? type.Type) is var plain
                && (plain == typeof(Money) || plain == typeof(JsonElement))
                    ? null
                    : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
            options.AddSchemaTransformer(DescribeAmounts);
            options.AddOperationTransformer(DescribeOperationAsync);
            options.AddDocumentTransformer(DescribeDocument);
        });

    public static void MapApiReference(this IEndpointRouteBuilder app)
    {
        app.MapOpenApi().AllowAnonymous();
        var viewer = app.MapGroup("")
            .AllowAnonymous()
            .AddEndpointFilter(
                (context, next) =>
                {
                    context.HttpContext.Response.Headers.ContentSecurityPolicy = ViewerPolicy;
                    return next(context);
                }
            );
        viewer.MapScalarApiReference("/docs", options =>
        {
            options
                .WithTitle("Emptor API")
                .DisableDefaultFonts()
                .DisableTelemetry()
                .DisableAgent()
                .DisableMcp()
                .HideClientButton();
            options.ShowDeveloperTools = DeveloperToolsVisibility.Never;
        });
    }

    private static Task DescribeAmounts(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        if (context.JsonTypeInfo.Type == typeof(Money) || context.JsonTypeInfo.Type == typeof(Money?))
        {
            (schema.Type, schema.Format) = (JsonSchemaType.Number, "decimal");
        }

        return Task.CompletedTask;
    }

    private static async Task DescribeOperationAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        if (
            context.Description.ActionDescriptor.EndpointMetadata.OfType<IAuthorizeData>().FirstOrDefault() is
            { } needed
        )
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, context.Document)] = [] }];
            operation.Description = $"Who: {needed.Policy}. {operation.Description}".Trim();
        }

        // These come from the route, through a type of Emptor's own.
        if (context.Description.RelativePath?.Contains("{id}", StringComparison.Ordinal) == true)
        {
            (operation.Parameters ??= []).Insert(
                0,
                new OpenApiParameter
                {
                    Name = "id",
                    In = ParameterLocation.Path,
                    Required = true,
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                }
            );
        }

        context.Document?.AddComponent(
            nameof(Problem),
            await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancellation)
        );
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "A problem",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Problem.MediaType] = new() { Schema = new OpenApiSchemaReference(nameof(Problem), context.Document) },
            },
        };
    }

    private static Task DescribeDocument(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info = new OpenApiInfo
        {
            Title = "Emptor",
            Version = "1",
            Description =
                "Buys training data from people under a money budget. Amounts are numbers in major units, such as dollars.",
        };
        document.Servers = [];
        document.AddComponent(
            Scheme,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "The operator's key, a campaign's buyer key, or a seller's invite token.",
            }
        );
        return Task.CompletedTask;
    }
}
