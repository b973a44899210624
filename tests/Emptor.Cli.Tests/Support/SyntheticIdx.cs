using System.IO.Compression;

namespace Emptor.Cli.Tests.Support;

/// <summary>Synthetic 4 × 5 images under MNIST's file names, in which digit d lights pixel d + 1.</summary>
internal static class SyntheticIdx
{
    public static Dictionary<string, byte[]> Files(int train = 200, int test = 100)
    {
        var random = new SeededRandom(1);
        Dictionary<string, byte[]> files = [];
        foreach (var (part, count) in new[] { ("train", train), ("t10k", test) })
        {
            byte[] labels = [.. Enumerable.Range(0, count).Select(i => (byte)(i % 10))];
            var pixels = labels.SelectMany(digit =>
                Enumerable.Range(0, 20).Select(p => (byte)(p == digit ? 255 : random.Next(60)))
            );
            files[$"{part}-images-idx3-ubyte"] =
            [
                0,
                0,
                8,
                3,
                .. BigEndian(count),
                .. BigEndian(4),
                .. BigEndian(5),
                .. pixels,
            ];
            files[$"{part}-labels-idx1-ubyte"] = [0, 0, 8, 1, .. BigEndian(count), .. labels];
        }

        return files;
    }

    public static string WriteTo(string folder, bool gzip = false)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, bytes) in Files())
        {
            File.WriteAllBytes(Path.Combine(folder, gzip ? name + ".gz" : name), gzip ? Gzip(bytes) : bytes);
        }

        return folder;
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] BigEndian(int value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
