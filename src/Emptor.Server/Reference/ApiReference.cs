using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Emptor.Pricing;
using Emptor.Server.Problems;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Scalar.AspNetCore;

namespace Emptor.Server.Reference;

/// <summary>The OpenAPI document, and a page to browse it that asks nothing of any other host.</summary>
internal static class ApiReference
{
    private const string Scheme = "key";

    /// <summary>The reference's viewer starts from an inline script, and writes its own styles.</summary>
    private const string ViewerPolicy =
        "default-src 'none'; script-src 'self' 'unsafe-inline'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static void AddApiReference(this IServiceCollection services) =>
        services.AddOpenApi(options =>
        {
            options.CreateSchemaReferenceId = SchemaName;
            options.AddSchemaTransformer(DescribeConvertedValues);
            options.AddOperationTransformer(DescribeAccess);
            options.AddOperationTransformer(DescribeCampaignId);
            options.AddOperationTransformer(DescribeProblemsAsync);
            options.AddDocumentTransformer(DescribeDocument);
        });

    public static void MapApiReference(this IEndpointRouteBuilder app)
    {
        app.MapOpenApi().AllowAnonymous();
        var viewer = app.MapGroup("").AllowAnonymous().AddEndpointFilter(UseViewerPolicy);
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

    private static ValueTask<object?> UseViewerPolicy(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        call.HttpContext.Response.Headers.ContentSecurityPolicy = ViewerPolicy;
        return next(call);
    }

    /// <summary>An amount or a free JSON value has no name, and is described where it is used.</summary>
    private static string? SchemaName(JsonTypeInfo info)
    {
        var type = Nullable.GetUnderlyingType(info.Type) ?? info.Type;
        bool isInline = type == typeof(Money) || type == typeof(JsonElement);
        return isInline ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(info);
    }

    private static Task DescribeConvertedValues(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        if (context.JsonTypeInfo.Type == typeof(Money) || context.JsonTypeInfo.Type == typeof(Money?))
        {
            schema.Type = JsonSchemaType.Number;
            schema.Format = "decimal";
        }

        if (context.JsonPropertyInfo?.CustomConverter is not null && context.JsonTypeInfo.Type == typeof(DateTime?))
        {
            schema.Type = JsonSchemaType.String | JsonSchemaType.Null;
            schema.Format = "date-time";
        }

        return Task.CompletedTask;
    }

    private static Task DescribeAccess(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        if (metadata.OfType<IAuthorizeData>().FirstOrDefault() is { } access)
        {
            var scheme = new OpenApiSecuritySchemeReference(Scheme, context.Document);
            operation.Security = [new OpenApiSecurityRequirement { [scheme] = [] }];
            operation.Description = $"Who: {access.Policy}. {operation.Description}".Trim();
        }

        return Task.CompletedTask;
    }

    /// <summary>Routes take the campaign through a type of Emptor's own, so the framework misses its id.</summary>
    private static Task DescribeCampaignId(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        if (context.Description.RelativePath?.Contains("{id}", StringComparison.Ordinal) == true)
        {
            var id = new OpenApiParameter
            {
                Name = "id",
                In = ParameterLocation.Path,
                Required = true,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            };
            operation.Parameters ??= [];
            operation.Parameters.Insert(0, id);
        }

        return Task.CompletedTask;
    }

    private static async Task DescribeProblemsAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var schema = await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancellation);
        context.Document?.AddComponent(nameof(Problem), schema);
        operation.Responses ??= [];
        operation.Responses["default"] = new OpenApiResponse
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
                "Buys training data from people under a money budget. "
                + "Amounts are numbers in major units, such as dollars.",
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
