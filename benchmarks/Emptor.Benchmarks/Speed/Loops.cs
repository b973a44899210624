using System.Numerics.Tensors;
using BenchmarkDotNet.Attributes;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;
using Microsoft.ML;

namespace Emptor.Benchmarks.Speed;

/// <summary>One pass over the arrivals of one trial on MNIST, by each contestant, on one thread.</summary>
public class Loops
{
    private static Trial? _market;
    private static Trial? _tenfold;
    private static float[][] _floats = [];
    private static Perceptron? _dense;
    private static Perceptron? _sparse;
    private static float[] _weights = [];

    /// <summary><c>adaptive</c> with the linear learner, which is what the peers here fit.</summary>
    internal static StrategyFactory Linear { get; } = Strategies.Adaptive(new() { Learner = LearnerKind.Linear });

    /// <summary>The number of sellers in a pass.</summary>
    internal static int Arrivals => Market.Sellers.Length;

    private static Trial Market => _market ?? throw new InvalidOperationException();

    /// <summary>ML.NET's averaged perceptron, on cached dense rows.</summary>
    [Benchmark]
    public ITransformer? MLNetDense() => _dense?.Train();

    /// <summary>The same, on cached sparse rows.</summary>
    [Benchmark]
    public ITransformer? MLNetSparse() => _sparse?.Train();

    /// <summary>The least that scoring takes, on rows of floats.</summary>
    [Benchmark]
    public float DotOfFloats()
    {
        float sum = 0;
        foreach (float[] row in _floats)
        {
            sum += TensorPrimitives.Dot<float>(row, _weights);
        }

        return sum;
    }

    /// <summary>The same on Emptor's own rows, which are bytes.</summary>
    [Benchmark]
    public double DotOfBytes()
    {
        double sum = 0;
        for (int seller = 0; seller < Market.Sellers.Length; seller++)
        {
            sum += Market.Sellers.Record(seller).Features.Dot(_weights);
        }

        return sum;
    }

    /// <summary>Offers, pays for and learns from every record.</summary>
    [Benchmark]
    public object BuyAll() => Run(Market, Strategies.BuyAll(), 320);

    /// <summary>A whole run, to its final model.</summary>
    [Benchmark]
    public object Paper() => Run(Market, Strategies.Paper(), 320);

    /// <summary>A whole run, with every refit and the final fit.</summary>
    [Benchmark]
    public object Adaptive() => Run(Market, Linear, 320);

    /// <summary>Ten times the arrivals and the budget.</summary>
    [Benchmark]
    public object PaperTenfold() => Run(_tenfold ?? Market, Strategies.Paper(), 3200);

    /// <summary>Ten times the arrivals and the budget.</summary>
    [Benchmark]
    public object AdaptiveTenfold() => Run(_tenfold ?? Market, Linear, 3200);

    internal static void Prepare(Dataset digits)
    {
        _market = new Trial(digits, new SimulationOptions(), 0);
        _tenfold = new Trial(digits, new SimulationOptions { Arrivals = 10 * Arrivals }, 0);

        // The floats lie in the file's order and are visited in the sellers', as the bytes are.
        float[][] floats = [.. digits.Encode().Records.Select(record => record.Features.ToArray())];
        _floats = Array.ConvertAll(Market.Sellers.Rows, row => floats[row]);
        _weights = [.. Enumerable.Range(0, Market.Problem.Dimension).Select(i => MathF.Sin(i))];
        bool[] labels = [.. Market.Sellers.Select(seller => seller.Record.Label == 1)];
        _dense = new Perceptron(_floats, labels, sparse: false);
        _sparse = new Perceptron(_floats, labels, sparse: true);
    }

    private static Learning.LinearModel Run(Trial market, StrategyFactory strategy, int budget)
    {
        var buyer = market.Start(strategy, Money.FromMajor(budget));
        market.Run(buyer);
        return buyer.Predict();
    }
}
