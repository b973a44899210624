using static Emptor.Cli.Tests.Support.Uploads;

namespace Emptor.Cli.Tests.Files;

/// <summary>
/// Damage to an SPSS, Stata, ARFF or zip file gives a table or a clear error, and takes little memory.
/// </summary>
public class DamagedFileTests
{
    private const int Cases = 150;
    private const long MostBytes = 20_000_000;

    private const string Arff =
        "@relation r\n@attribute 'a b' real\n@attribute d date yyyy-MM\n@attribute y {n,'y'}\n"
        + "@data\n1,2024-01,n\n{0 2,2 'y'},{3}\n";

    private static readonly int[] ExtremeCounts = [int.MaxValue, int.MinValue, -1, 0, 1 << 28];

    private static byte[] FileNamed(string name) =>
        name switch
        {
            "arff" => Bytes(Arff),
            "zip" => ZippedTableTests.Zip(Bytes(Arff), "a.arff"),
            _ => Synthetic(name),
        };

    [Theory]
    [InlineData("synthetic.sav")]
    [InlineData("synthetic.zsav")]
    [InlineData("synthetic-plain.sav")]
    [InlineData("synthetic-117.dta")]
    public void A_file_that_is_cut_short_is_refused(string name)
    {
        const int AfterSignature = 80;
        byte[] whole = FileNamed(name);
        for (int length = whole.Length - 1; length > AfterSignature; length -= 37)
        {
            Assert.Contains("cut short", Refusal(whole[..length]));
        }
    }

    [Theory]
    [InlineData("synthetic.sav")]
    [InlineData("synthetic.zsav")]
    [InlineData("synthetic-113.dta")]
    [InlineData("synthetic-117.dta")]
    [InlineData("arff")]
    [InlineData("zip")]
    public void Changed_bytes_and_huge_counts_do_no_harm(string name)
    {
        byte[] whole = FileNamed(name);
        var random = new Random(1);
        for (int i = 0; i < Cases; i++)
        {
            byte[] count = BitConverter.GetBytes(ExtremeCounts[random.Next(ExtremeCounts.Length)]);
            byte[] change = i % 2 == 0 ? [(byte)random.Next()] : count;
            byte[] bytes = [.. whole];
            change.CopyTo(bytes, random.Next(bytes.Length - change.Length));

            long before = GC.GetAllocatedBytesForCurrentThread();
            var error = Xunit.Record.Exception(() => Read(bytes));

            Assert.True(error is null or InputException, $"Case {i}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
        }
    }
}
