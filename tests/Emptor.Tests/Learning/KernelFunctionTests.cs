using Emptor.Learning.Kernel;

namespace Emptor.Tests.Learning;

public class KernelFunctionTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Values_and_slopes_follow_their_formulas(bool gaussian)
    {
        var shape = gaussian ? KernelShape.Gaussian : KernelShape.Matern;
        float[] squares = [-1e-6f, 0, .. Enumerable.Range(1, 1001).Select(i => i * i / 10_000f), 1e30f];
        float[] values = [.. squares],
            slopes = [.. squares];
        shape.Values(values);
        shape.Slopes(slopes);
        foreach (var (square, value, slope) in squares.Zip(values, slopes))
        {
            double r = Math.Sqrt(Math.Max(0, square));
            Assert.Equal(gaussian ? Math.Exp(-r * r / 2) : (1 + r) * Math.Exp(-r), value, 5e-7);
            Assert.Equal(gaussian ? Math.Exp(-r * r / 2) : Math.Exp(-r), slope, 5e-7);
        }
    }
}
