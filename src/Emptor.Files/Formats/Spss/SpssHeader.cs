using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Spss;

internal enum SpssCompression
{
    None = 0,
    Bytecode = 1,

    /// <summary>Bytecode, in blocks that zlib has packed.</summary>
    Zlib = 2,
}

/// <summary>The first record of a system file.</summary>
/// <param name="Compression">How the cases are stored.</param>
/// <param name="IsWeighted">Whether a variable weights the cases.</param>
/// <param name="Cases">The number of cases, if the writer knew it.</param>
/// <param name="Bias">What is added to a small whole number to make its bytecode.</param>
internal sealed record SpssHeader(SpssCompression Compression, bool IsWeighted, int? Cases, double Bias)
{
    /// <summary>The layout code is 2 or 3, which shows the byte order. The writer's name comes before it.</summary>
    private const int LayoutCodeOffset = 64;

    private const int Length = 176;

    /// <summary>Text may start with the same four characters, but has no layout code.</summary>
    public static bool HasSignature(byte[] start) =>
        start is [(byte)'$', (byte)'F', (byte)'L', (byte)'2' or (byte)'3', ..]
        && start.Length > LayoutCodeOffset
        && start.AsSpan(LayoutCodeOffset) is [2 or 3, 0, 0, 0, ..] or [0, 0, 0, 2 or 3, ..];

    public static SpssHeader Read(ByteReader file)
    {
        file.MoveTo(LayoutCodeOffset);
        file.IsBigEndian = file.ReadBytes(sizeof(int))[0] == 0;

        // Some writers get the size of a case wrong, so it is worked out from the variables.
        file.Skip(sizeof(int));
        var compression = (SpssCompression)file.ReadInt32();
        int weightVariable = file.ReadInt32();
        int cases = file.ReadInt32();
        double bias = file.ReadDouble();
        file.MoveTo(Length);
        if (!Enum.IsDefined(compression))
        {
            throw file.Damaged("its kind of compression is unknown");
        }

        return new SpssHeader(compression, IsWeighted: weightVariable != 0, cases > 0 ? cases : null, bias);
    }
}
