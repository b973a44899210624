using CsCheck;

namespace Emptor.Tests.Records;

public class FeatureVectorTests
{
    [Fact]
    public void Every_storage_gives_the_arithmetic_of_a_plain_loop() =>
        Gen.Int[1, 150]
            .SelectMany(n => Gen.Select(Gen.Byte.Array[n], Gen.Int[-99, 99].Array[n]))
            .Check(input =>
            {
                var (bytes, integers) = input;
                float[] weights = [.. integers.Select(i => i / 8f)];
                float[] values = [.. bytes.Select(b => b / 4f)];
                int[] filled = [.. Enumerable.Range(0, values.Length).Where(i => values[i] != 0)];
                FeatureVector[] forms =
                [
                    FeatureVector.Dense(values),
                    FeatureVector.Sparse(values.Length, filled, [.. filled.Select(i => values[i])]),
                    new(values.Length, [9, 9, 9, .. bytes, 9], 3, 0.25f),
                ];
                foreach (var form in forms)
                {
                    float[] sum = [.. weights];
                    form.AddTo(sum, 2);
                    Assert.Equal(values.Zip(weights, (x, w) => (double)x * w).Sum(), form.Dot(weights), 1e-9);
                    Assert.Equal(Math.Sqrt(values.Sum(x => (double)x * x)), form.Norm, 1e-3);
                    Assert.Equal(values.Zip(weights, (x, w) => w + (2 * x)), sum);
                    Assert.Equal(values, form.ToArray());
                }
            });

    [Fact]
    public void A_dot_product_does_not_depend_on_where_the_arrays_lie_in_memory()
    {
        var random = new SeededRandom(1);
        float[] values = [.. Enumerable.Range(0, 784).Select(_ => (float)SeededRandom.Normal(random))];
        var results = Enumerable
            .Range(0, 32)
            .Select(shift =>
            {
                float[] shifted = [.. new float[shift], .. values];
                return new FeatureVector(784, shifted, null, shift, 784).Dot(shifted.AsSpan(shift));
            });
        Assert.Single(results.Distinct());
    }

    [Fact]
    public void Malformed_vectors_are_refused()
    {
        Assert.ThrowsAny<ArgumentException>(() => FeatureVector.Dense(1, float.NaN));
        Assert.ThrowsAny<ArgumentException>(() => FeatureVector.Dense(1e30f));
        Assert.ThrowsAny<ArgumentException>(() => FeatureVector.Sparse(3, [1, 1], [1, 1]));
        Assert.ThrowsAny<ArgumentException>(() => FeatureVector.Sparse(3, [3], [1]));
        Assert.ThrowsAny<ArgumentException>(() => FeatureVector.Dense(1, 2).Dot([1]));
    }
}
