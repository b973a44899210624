using System.Collections.Concurrent;
using System.Text;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(SharedBrowser))]

namespace Emptor.Server.Tests.Support;

/// <summary>
/// A base for tests that use the pages on a phone's screen. Each ends by checking what the browser did.
/// </summary>
[Slow]
public abstract class Browsed(bool onPostgres = false) : Served(onPostgres)
{
    /// <summary>It would run, and change the page, if it were ever taken for markup.</summary>
    protected const string Markup = "<img src=x onerror=alert(1)>\"'&amp;";

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    private readonly ConcurrentQueue<string> _faults = new();
    private readonly ConcurrentQueue<IRequest> _requests = new();
    private readonly List<IBrowserContext> _browsers = [];

    protected IPage Page { get; set; }

    /// <summary>The address and the body of every request so far.</summary>
    protected string Sent =>
        string.Join('\n', _requests.Select(request => $"{request.Method} {request.Url} {request.PostData}"));

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Page = await NewBrowser();
    }

    public override async ValueTask DisposeAsync()
    {
        foreach (var browser in _browsers)
        {
            await browser.CloseAsync();
        }

        await base.DisposeAsync();
        Assert.Empty(_faults);
        Assert.All(_requests, request =>
            Assert.Equal(
                ("127.0.0.1", ""),
                (new Uri(request.Url).Host, request.Headers.GetValueOrDefault("referer", ""))
            )
        );
        Assert.DoesNotContain("seller_", Logs);
        GC.SuppressFinalize(this);
    }

    protected async Task<IPage> NewBrowser(string locale = null, string timeZone = null)
    {
        var browser = await (await SharedBrowser.Get()).NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = 360, Height = 740 },
                Locale = locale,
                TimezoneId = timeZone,
            }
        );
        _browsers.Add(browser);
        browser.Request += (_, request) => _requests.Enqueue(request);
        browser.WebError += (_, error) => _faults.Enqueue(error.Error);
        browser.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
            {
                _faults.Enqueue(message.Text);
            }
        };
        return await browser.NewPageAsync();
    }

    protected Task Go(string path) => Page.GotoAsync(new Uri(Address, path).ToString());

    protected ILocator Field(string label) => Page.GetByLabel(label).Filter(new() { Visible = true }).First;

    protected Task Press(string name) =>
        Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true })
            .Or(Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }))
            .First.ClickAsync();

    protected Task See(string text) => Page.GetByText(text).Filter(new() { Visible = true }).First.WaitForAsync();

    /// <summary>Ticks the box of consent, and presses the button that sells.</summary>
    protected async Task AgreeAndPress(string button = "Sell my answers")
    {
        await Field("I agree").CheckAsync();
        await Press(button);
    }

    protected async Task Fill(params (string Label, string Text)[] typed)
    {
        foreach (var (label, text) in typed)
        {
            await Field(label).FillAsync(text);
        }
    }

    protected Task Upload(string label, string text) =>
        Field(label)
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "table.csv",
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes(text),
                }
            );

    protected Task OpenAllDetails() =>
        Page.EvaluateAsync("document.querySelectorAll('details').forEach(part => part.open = true)");

    protected async Task SignIn(string key = Api.OperatorKey, string path = "/")
    {
        await Go(path);
        await Field("Key").FillAsync(key);
        await Press("Sign in");
    }

    protected async Task<string> Download(string name) =>
        await File.ReadAllTextAsync(await (await Page.RunAndWaitForDownloadAsync(() => Press(name))).PathAsync());

    /// <summary>
    /// Runs every rule of axe in the page itself. Its binding for Playwright opens a second page for each run, to join
    /// the results of frames, and describes every element that passes. These pages have no frames.
    /// </summary>
    protected async Task<string[]> AxeViolations()
    {
        if (!await Page.EvaluateAsync<bool>("'axe' in window"))
        {
            await Page.EvaluateAsync($"() => {{ {Axe} }}");
        }

        return await Page.EvaluateAsync<string[]>(
            """
            axe.run({ resultTypes: ['violations'] })
                .then(found => found.violations.map(violation => `${violation.id}: ${violation.nodes[0].html}`))
            """
        );
    }

    /// <summary>
    /// Waits for a text. Then checks that axe finds nothing, that the page fits the screen, and that no text became
    /// markup. With EMPTOR_SCREENSHOTS set to a folder, it saves pictures there.
    /// </summary>
    protected async Task Inspect(string text, bool bothSchemes = false)
    {
        await See(text);

        // The page is asked, since Playwright's own wait can miss a load event that comes just as it starts.
        await Page.EvaluateAsync(
            "new Promise(loaded => document.readyState === 'complete' ? loaded() : addEventListener('load', "
                + "() => loaded()))"
        );
        foreach (var scheme in bothSchemes ? [ColorScheme.Dark, ColorScheme.Light] : new[] { ColorScheme.Light })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            Assert.Empty(await AxeViolations());
            if (Environment.GetEnvironmentVariable("EMPTOR_SCREENSHOTS") is { } folder)
            {
                string name = string.Concat(text.Where(char.IsAsciiLetterOrDigit));
                await Page.ScreenshotAsync(
                    new()
                    {
                        FullPage = true,
                        Path = Path.Combine(folder, $"{name}-{Page.ViewportSize.Width}-{scheme}.png"),
                    }
                );
            }
        }

        Assert.Equal(
            "0,0",
            await Page.EvaluateAsync<string>(
                "[document.documentElement.scrollWidth - innerWidth, "
                    + "document.querySelectorAll('main img:not([alt])').length].join()"
            )
        );
    }
}

/// <summary>The system's Chromium, started once.</summary>
public sealed class SharedBrowser : IAsyncDisposable
{
    private static readonly string Program = Environment.GetEnvironmentVariable("EMPTOR_CHROMIUM")
        ?? Programs.Find(["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]);

    private static readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> Running = new(async () =>
    {
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Program }));
    });

    public static async Task<IBrowser> Get()
    {
        Needs.Program("Chromium", Program);
        return (await Running.Value).Browser;
    }

    public async ValueTask DisposeAsync()
    {
        if (Running.IsValueCreated)
        {
            var (driver, browser) = await Running.Value;
            await browser.CloseAsync();
            driver.Dispose();
        }
    }
}
