using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Emptor.Reports;

/// <summary>Renders a Razor component as static HTML. Razor encodes every value, so a user's text stays text.</summary>
/// <remarks>
/// Razor makes every component and its parameters public, so a parameter cannot have an internal type. A component
/// gets such a model as a private <c>[CascadingParameter]</c>, which is matched by its type.
/// </remarks>
internal static class Markup
{
    // The default encoder would write each letter outside ASCII as a character reference.
    private static readonly ServiceProvider Services = new ServiceCollection()
        .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
        .BuildServiceProvider();

    /// <param name="component">The component's type.</param>
    /// <param name="models">What it shows: at most one value of each type.</param>
    public static async Task<string> RenderAsync(Type component, params IEnumerable<object> models)
    {
        var content = models.Aggregate(Show(component), Cascade);
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { [nameof(CascadingValue<>.ChildContent)] = content }
        );

        await using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        return await renderer.Dispatcher.InvokeAsync(async () =>
        {
            var root = await renderer.RenderComponentAsync<Root>(parameters);
            return root.ToHtmlString();
        });
    }

    private static RenderFragment Show(Type component) =>
        builder =>
        {
            builder.OpenComponent(0, component);
            builder.CloseComponent();
        };

    private static RenderFragment Cascade(RenderFragment content, object model) =>
        builder =>
        {
            builder.OpenComponent(0, typeof(CascadingValue<>).MakeGenericType(model.GetType()));
            builder.AddComponentParameter(1, nameof(CascadingValue<>.Value), model);
            builder.AddComponentParameter(2, nameof(CascadingValue<>.IsFixed), true);
            builder.AddComponentParameter(3, nameof(CascadingValue<>.ChildContent), content);
            builder.CloseComponent();
        };

    /// <summary>A renderer starts from a component, so this one stands around the cascading values.</summary>
    private sealed class Root : ComponentBase
    {
        [Parameter]
        public RenderFragment? ChildContent { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, ChildContent);
    }
}
