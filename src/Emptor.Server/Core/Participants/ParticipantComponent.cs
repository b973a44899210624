using System.Globalization;
using Microsoft.AspNetCore.Components;

namespace Emptor.Server;

/// <summary>A part of a participant's page. Each of its words comes from the campaign's wording.</summary>
/// <remarks>
/// The tool carries no data on cultures. So amounts, numbers and times are marked, and locale.js writes them as the
/// campaign's locale does.
/// </remarks>
public abstract class ParticipantComponent : ComponentBase
{
    [CascadingParameter]
    private protected CampaignSettings Settings { get; set; } = null!;

    [CascadingParameter]
    private protected CampaignWording Words { get; set; } = null!;

    [CascadingParameter]
    private protected ParticipantVisit Visit { get; set; } = null!;

    /// <summary>One of the page's own texts, with a value for each of its names in braces.</summary>
    private protected RenderFragment Say(string key, params (string Name, RenderFragment Value)[] values) =>
        builder =>
        {
            foreach (var (index, piece) in PageWords.Split(Words.Word(key)).Index())
            {
                bool isName = index % 2 == 1;
                builder.AddContent(0, isName ? values.Single(value => value.Name == piece).Value : Plain(piece));
            }
        };

    private protected RenderFragment Amount(Money amount) =>
        Element("data", Settings.Currency.Show(amount), ("class", "money"), ("value", amount.ToString()));

    private protected static RenderFragment Number(double number) =>
        Element("data", Phrase.Number(number), ("class", "figure"), ("value", Phrase.Number(number)));

    private protected static RenderFragment Time(DateTime time) =>
        Element("time", Display.Time(time), ("datetime", time.ToString("s", CultureInfo.InvariantCulture) + "Z"));

    /// <summary>A place that the page's script fills in.</summary>
    private protected static RenderFragment Slot(string name) => Element("strong", "", ("data-show", name));

    private protected static RenderFragment Plain(string text) => builder => builder.AddContent(0, text);

    /// <summary>The operator's text, in which web and e-mail addresses are links, and all else stays text.</summary>
    private protected static RenderFragment Linked(string text) =>
        builder =>
        {
            foreach (var (piece, address) in TextLinks.Split(text))
            {
                builder.AddContent(0, address is null ? Plain(piece) : Link(piece, address));
            }
        };

    /// <summary>It opens beside the form, and tells the other site nothing of the participant's link.</summary>
    private static RenderFragment Link(string text, string address) =>
        Element("a", text, ("href", address), ("target", "_blank"), ("rel", "noopener noreferrer"));

    private static RenderFragment Element(string name, string text, params (string Name, string Value)[] attributes) =>
        builder =>
        {
            builder.OpenElement(0, name);
            builder.AddMultipleAttributes(
                1,
                attributes.Select(one => KeyValuePair.Create(one.Name, (object)one.Value))
            );
            builder.AddContent(2, text);
            builder.CloseElement();
        };
}
