using Emptor.Campaigns;
using Microsoft.Extensions.DependencyInjection;

namespace Emptor.Server.Tests.Faults;

public class MemoryTests : Served
{
    [Fact]
    public async Task A_campaign_that_nobody_uses_leaves_memory_and_comes_back_when_asked_for()
    {
        CampaignRegistry registry = null;
        await Restart(options =>
            options with
            {
                MoreRoutes = app => registry = app.ServiceProvider.GetService<CampaignRegistry>(),
            }
        );
        var (closed, busy) = (await Create(), await Create());
        await closed.Buy();
        await closed.Post("/close");
        string model = (await closed.Get("/model")).Text;
        var (closedBefore, busyBefore) = (registry.Find(closed.Id), registry.Find(busy.Id));

        Clock.Now += TimeSpan.FromMinutes(9);
        await busy.Get();
        Clock.Now += TimeSpan.FromMinutes(2);

        // Its writer may not quite have finished with the last request.
        await Waiting.Until(() => Task.FromResult(closedBefore.HasBeenIdleFor(TimeSpan.Zero)));

        await registry.DoPendingWorkAsync();

        Assert.NotSame(closedBefore, registry.Find(closed.Id));
        Assert.Same(busyBefore, registry.Find(busy.Id));
        Assert.Equal(model, (await closed.Get("/model")).Text);
    }
}
