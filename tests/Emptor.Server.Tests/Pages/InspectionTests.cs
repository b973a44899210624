namespace Emptor.Server.Tests.Pages;

/// <summary>The other tests expect axe to find nothing, which they would also get if it did not look.</summary>
public class InspectionTests : Browsed
{
    [Fact]
    public async Task Axe_finds_faults_that_are_planted_in_a_page()
    {
        await Go("/");
        await Inspect("Sign in");

        await Page.EvaluateAsync(
            """
            const main = document.querySelector('main');
            main.appendChild(document.createElement('input'));
            Object.assign(main.querySelector('h1').style, { color: '#eee', background: '#fff' });
            """
        );

        Assert.Equal(["color-contrast", "label"], (await AxeViolations()).Select(found => found.Split(':')[0]).Order());
    }
}
