namespace Emptor.Server.Tests.Support;

internal static class Waiting
{
    /// <summary>Asks until a condition holds, and fails if it still does not after some minutes.</summary>
    public static async Task Until(Func<Task<bool>> condition, int minutes = 1)
    {
        for (int attempt = 0; !await condition(); attempt++)
        {
            Assert.True(attempt < 1200 * minutes, "It never came true.");
            await Task.Delay(50);
        }
    }
}
