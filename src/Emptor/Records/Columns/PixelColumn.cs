namespace Emptor.Records;

/// <summary>One pixel of images stored row after row. A schema divides it by <paramref name="divisor"/>.</summary>
internal sealed class PixelColumn(string name, byte[] images, int pixel, int pixelsPerImage, double divisor)
    : NumericColumn(name)
{
    public double Divisor => divisor;

    public override int Length => images.Length / pixelsPerImage;

    public override double this[int row] => Byte(row);

    public byte Byte(int row) => images[(row * pixelsPerImage) + pixel];
}
