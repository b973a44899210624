namespace Emptor.Server.Tests.Support;

/// <summary>A base for tests of a label campaign's pages, which run at a phone's size and at a desktop's.</summary>
public abstract class LabelsBrowsed(bool onDesktop) : Browsed
{
    /// <summary>One black pixel.</summary>
    protected static readonly byte[] Gif =
    [
        .. "GIF89a"u8,
        .. Convert.FromHexString("01000100800000" + "000000ffffff" + "2c000000000100010000" + "02024401003b"),
    ];

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        if (onDesktop)
        {
            await Page.SetViewportSizeAsync(1280, 800);
        }
    }

    /// <summary>
    /// The same as <see cref="Browsed.Inspect" />, and no word of the page may be a record campaign's.
    /// </summary>
    protected async Task InspectWords(string text)
    {
        await Inspect(text);
        Assert.DoesNotMatch(
            @"(?i)(?<!/)\b(sell(er|ing)?|offer(ed)?|purchase|sale)s?\b",
            await Page.Locator("body").TextContentAsync()
        );
    }
}
