using System.Security.Cryptography;
using Emptor.Cli.Reproduction;

namespace Emptor.Cli.Tests.Files;

public class MnistCacheTests : Scratch
{
    private static readonly Dictionary<string, byte[]> Synthetic = SyntheticIdx.Files();

    private static byte[] Packed(string name) => SyntheticIdx.Gzip(Synthetic[Path.GetFileNameWithoutExtension(name)]);

    private Task Fill(params LocalMirror[] mirrors) =>
        new MnistCache(
            Folder,
            [.. mirrors.Select(mirror => mirror.Address)],
            Synthetic.ToDictionary(file => file.Key, file => Convert.ToHexStringLower(SHA256.HashData(file.Value)))
        ).FillAsync(_ => { }, default);

    [Fact]
    public async Task Files_are_fetched_once_and_again_only_if_damaged()
    {
        using var mirror = new LocalMirror(Packed);
        await Fill(mirror);
        await Fill(mirror);
        Assert.Equal(4, mirror.Requests);
        Write("damaged", "t10k-labels-idx1-ubyte.gz");
        await Fill(mirror);
        Assert.Equal((5, 300), (mirror.Requests, (int)ToolRun.Of("inspect {} --json", Folder).Json["rows"]));
    }

    [Fact]
    public async Task A_mirror_that_fails_or_lies_is_passed_over()
    {
        using LocalMirror empty = new(_ => null),
            liar = new(_ => SyntheticIdx.Gzip([1, 2, 3])),
            good = new(Packed);
        string message = (await Assert.ThrowsAsync<IOException>(() => Fill(empty, liar))).Message;
        Assert.All(["404", "wrong SHA-256", "--mnist"], part => Assert.Contains(part, message));
        Assert.Empty(Directory.GetFiles(Folder));
        await Fill(empty, liar, good);
        Assert.Equal(4, Directory.GetFiles(Folder).Length);
    }

    [Fact]
    public void The_tool_refuses_files_that_are_not_mnist()
    {
        using var mirror = new LocalMirror(Packed);
        var run = ToolRun.Of(
            "reproduce --mirror {} --cache {} --out {}",
            mirror.Address.ToString(),
            PathOf("cache"),
            PathOf("out")
        );
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("wrong SHA-256", run.Error);
    }
}
