using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Scalar.AspNetCore;

namespace Emptor.Server;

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
        string? name = isInline ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(info);

        // Generated clients know participants as sellers, as the routes do.
        return name?.Replace("Participant", "Seller", StringComparison.Ordinal);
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

        // The generator lists null among an enum's values if it first meets it in an optional field, and within a
        // subclass it loses the cells of a table.
        schema.Enum = schema.Enum?.Where(value => value is not null).ToList();
        if (context.JsonTypeInfo.Type == typeof(string[][]))
        {
            var cell = new OpenApiSchema { Type = JsonSchemaType.String };
            schema.Items = new OpenApiSchema { Type = JsonSchemaType.Array, Items = cell };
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

    /// <summary>A document that each kind of campaign adds to is one object, with the fields of all kinds.</summary>
    private static void JoinKinds(IDictionary<string, IOpenApiSchema> schemas)
    {
        foreach (var schema in schemas.Values.OfType<OpenApiSchema>().Where(one => one.AnyOf is not null).ToList())
        {
            var kinds = schema.AnyOf?.Cast<OpenApiSchemaReference>().ToList() ?? [];
            var fields = kinds.SelectMany(kind => kind.Properties ?? new Dictionary<string, IOpenApiSchema>());
            schema.Properties = fields.DistinctBy(field => field.Key).ToDictionary();
            var required = kinds.Select(kind => kind.Required).OfType<IEnumerable<string>>();
            schema.Required = required.Aggregate(Enumerable.Intersect).ToHashSet();
            (schema.AnyOf, schema.Discriminator) = (null, null);
            kinds.ForEach(kind => schemas.Remove(kind.Reference.Id ?? ""));
        }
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
        JoinKinds(document.Components?.Schemas ?? new Dictionary<string, IOpenApiSchema>());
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
