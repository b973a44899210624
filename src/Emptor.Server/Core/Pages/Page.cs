using Emptor.Reports;
using Microsoft.AspNetCore.Components;

namespace Emptor.Server;

/// <summary>A Razor component, rendered on the server, as a route's answer.</summary>
/// <remarks>
/// The component and those inside it get each model, the <see cref="HttpContext"/> and this page by declaring a private
/// <c>[CascadingParameter]</c> of its type.
/// </remarks>
internal sealed record Page(Type Component, IReadOnlyList<object> Models) : IResult
{
    /// <summary>Why the form that it shows again was refused.</summary>
    public string? Error { get; init; }

    /// <summary>What came of the form that was just posted.</summary>
    public string? Notice { get; init; }

    /// <param name="models">What the component shows: at most one value of each type.</param>
    public static Page Of<TComponent>(params IReadOnlyList<object> models)
        where TComponent : IComponent => new(typeof(TComponent), models);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        string html = await Markup.RenderAsync(Component, [.. Models, this, httpContext]);
        int? status = Error is null ? null : StatusCodes.Status422UnprocessableEntity;
        await Results.Text(html, "text/html; charset=utf-8", statusCode: status).ExecuteAsync(httpContext);
    }
}
