using System.Numerics;

namespace Emptor;

/// <summary>
/// The xoshiro256** generator of Blackman and Vigna. <see cref="Random"/> does not promise one sequence for a seed
/// across .NET versions, and has no independent streams.
/// </summary>
internal sealed class SeededRandom : Random
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private ulong _a,
        _b,
        _c,
        _d;

    /// <summary>Starts the sequence that a seed gives to one trial for one purpose.</summary>
    public SeededRandom(long seed, int trial = 0, int stream = 0)
        : base(0)
    {
        ulong state = Mix(Mix((ulong)seed + GoldenRatio) ^ (((ulong)(uint)trial << 32) | (uint)stream));
        _a = Mix(state += GoldenRatio);
        _b = Mix(state += GoldenRatio);
        _c = Mix(state += GoldenRatio);
        _d = Mix(state + GoldenRatio);
    }

    /// <summary>A standard normal draw, by the Box–Muller transform.</summary>
    public static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public override double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxValue);
        return (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);
    }

    public override int Next(int minValue, int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return (int)(minValue + (long)Math.BigMul(NextBits(), (ulong)((long)maxValue - minValue), out _));
    }

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte value in buffer)
        {
            value = (byte)(NextBits() >> 56);
        }
    }

    protected override double Sample() => NextDouble();

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(_b * 5, 7) * 9;
        ulong shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }
}
