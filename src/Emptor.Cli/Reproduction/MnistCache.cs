using System.IO.Compression;
using System.Security.Cryptography;
using Emptor.Files.Output;

namespace Emptor.Cli.Reproduction;

/// <summary>Keeps a checked copy of MNIST in a folder, and downloads what is absent or damaged.</summary>
/// <param name="folder">The cache.</param>
/// <param name="mirrors">Folders on the web that hold the gzipped files, to try in turn.</param>
/// <param name="hashes">Each file's SHA-256, unpacked, since mirrors may pack it differently.</param>
internal sealed class MnistCache(string folder, IReadOnlyList<Uri> mirrors, IReadOnlyDictionary<string, string> hashes)
{
    /// <summary>The largest file is 47 MB unpacked.</summary>
    private const int MostBytes = 64_000_000;

    public static IReadOnlyList<Uri> PublicMirrors { get; } =
    [new("https://storage.googleapis.com/cvdf-datasets/mnist/"), new("https://ossci-datasets.s3.amazonaws.com/mnist/")];

    public static IReadOnlyDictionary<string, string> PublishedHashes { get; } =
        new Dictionary<string, string>
        {
            ["train-images-idx3-ubyte"] = "ba891046e6505d7aadcbbe25680a0738ad16aec93bde7f9b65e87a2fc25776db",
            ["train-labels-idx1-ubyte"] = "65a50cbbf4e906d70832878ad85ccda5333a97f0f4c3dd2ef09a8a9eef7101c5",
            ["t10k-images-idx3-ubyte"] = "0fa7898d509279e482958e8ce81c8e77db3f2f8254e26661ceb7762c4d494ce7",
            ["t10k-labels-idx1-ubyte"] = "ff7bcfd416de33731a308c3f266cc351222c34898ecbeaf847f06e48f7ec33f2",
        };

    public static string DefaultFolder =>
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "emptor",
            "mnist"
        );

    /// <summary>Makes sure that the folder holds the four files.</summary>
    /// <exception cref="IOException">No mirror gave the right file.</exception>
    public async Task FillAsync(Action<string> announce, CancellationToken cancellation)
    {
        OutputFile.CreateFolder(folder);
        using var client = new HttpClient
        {
            MaxResponseContentBufferSize = MostBytes,
            Timeout = TimeSpan.FromMinutes(10),
        };
        foreach (var (name, hash) in hashes)
        {
            string path = Path.Combine(folder, name + ".gz");
            if (!File.Exists(path) || !Matches(await File.ReadAllBytesAsync(path, cancellation), hash))
            {
                var file = new OutputFile(path);
                file.Write(await DownloadAsync(client, name + ".gz", hash, announce, cancellation));
            }
        }
    }

    private static bool Matches(byte[] packed, string hash)
    {
        try
        {
            using var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
            var bytes = GC.AllocateUninitializedArray<byte>(MostBytes);
            int length = gzip.ReadAtLeast(bytes, MostBytes, throwOnEndOfStream: false);
            return Convert.ToHexStringLower(SHA256.HashData(bytes.AsSpan(0, length))) == hash;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private async Task<byte[]> DownloadAsync(
        HttpClient client,
        string name,
        string hash,
        Action<string> announce,
        CancellationToken cancellation
    )
    {
        List<string> failures = [];
        foreach (var address in mirrors.Select(mirror => new Uri(mirror, name)))
        {
            announce($"Downloading {address}");
            try
            {
                byte[] packed = await client.GetByteArrayAsync(address, cancellation);
                if (Matches(packed, hash))
                {
                    return packed;
                }

                failures.Add($"{address.Host} sent a file with the wrong SHA-256");
            }
            catch (Exception error)
                when (error is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
            {
                failures.Add($"{address.Host}: {error.Message.TrimEnd('.')}");
            }
        }

        throw new IOException(
            $"Could not download {name} ({string.Join("; ", failures)}). "
                + "Get MNIST's four IDX files another way, and give their folder with --mnist."
        );
    }
}
