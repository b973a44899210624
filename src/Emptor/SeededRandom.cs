using System.Numerics;

namespace Emptor;

/// <summary>
/// The xoshiro256** generator of Blackman and Vigna. <see cref="Random"/> does not promise one sequence for a seed
/// across .NET versions, and has no independent streams.
/// </summary>
internal sealed class SeededRandom : Random
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>The number of bits in a double's significand.</summary>
    private const int DoubleBits = 53;

    // The generator's four words of state.
    private ulong _s0;
    private ulong _s1;
    private ulong _s2;
    private ulong _s3;

    /// <summary>Starts the sequence that a seed gives to one trial for one purpose.</summary>
    public SeededRandom(long seed, int trial = 0, int stream = 0)
        : base(0)
    {
        ulong trialAndStream = ((ulong)(uint)trial << 32) | (uint)stream;
        ulong start = Mix(Mix((ulong)seed + GoldenRatio) ^ trialAndStream);

        // The state is the first four outputs of the SplitMix64 generator.
        _s0 = NextSplitMix(ref start);
        _s1 = NextSplitMix(ref start);
        _s2 = NextSplitMix(ref start);
        _s3 = NextSplitMix(ref start);
    }

    /// <summary>A standard normal draw, by the Box–Muller transform.</summary>
    public static double Normal(Random random)
    {
        double radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
        double angle = 2 * Math.PI * random.NextDouble();
        return radius * Math.Cos(angle);
    }

    public override double NextDouble() => (NextBits() >> (64 - DoubleBits)) * (1.0 / (1UL << DoubleBits));

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxValue);
        return (int)NextBelow((ulong)maxValue);
    }

    public override int Next(int minValue, int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        long range = (long)maxValue - minValue;
        return (int)(minValue + (long)NextBelow((ulong)range));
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

    private static ulong NextSplitMix(ref ulong state)
    {
        state += GoldenRatio;
        return Mix(state);
    }

    /// <summary>SplitMix64's mixing function.</summary>
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>Scales 64 random bits to a range, by taking the high half of their product with it.</summary>
    private ulong NextBelow(ulong bound) => Math.BigMul(NextBits(), bound, out _);

    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(_s1 * 5, 7) * 9;
        ulong shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = BitOperations.RotateLeft(_s3, 45);
        return result;
    }
}
