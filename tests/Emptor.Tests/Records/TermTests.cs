using Emptor.Testing;

namespace Emptor.Tests.Records;

public class TermTests
{
    private static uint[] Terms(string text, TermKind? kind = null) =>
        [
            .. new TermScanner()
                .Scan(text)
                .ToArray()
                .Where(term => (kind ?? TermScanner.KindOf(term)) == TermScanner.KindOf(term)),
        ];

    /// <summary>Saved models depend on these values, which follow by hand from the docs.</summary>
    [Fact]
    public void The_hashes_are_those_of_the_docs()
    {
        const long Modulus = 1_073_741_789,
            First = 1_000_003,
            Second = First * First % Modulus;
        long hi = (('h' * First) + ('i' * Second)) % Modulus,
            mark = '!' * First % Modulus;

        Assert.Equal([4 * hi, 4 * mark], Terms("Hi!", TermKind.Word).Select(term => (long)term));
        Assert.Equal(
            [hi + 1, ((hi * 7_654_321) + mark + 1) % Modulus],
            Terms("Hi!", TermKind.WordPair).Select(term => (long)term / 4)
        );
        Assert.Equal((3 + 4, 3 + 2), (Terms("Hi!", TermKind.ShortGram).Length, Terms("Hi!", TermKind.LongGram).Length));
    }

    [Theory]
    [InlineData("Zürich ÉTÉ", "zu\u0308rich e\u0301te\u0301")]
    [InlineData("한국", "\u1112\u1161\u11AB\u1100\u116E\u11A8")]
    [InlineData("ＦＲＥＥ 𝐜𝐚𝐬𝐡 ﬁn", "free cash fin")]
    [InlineData(" a \t\r\n\u3000b\u00A0", "a b")]
    [InlineData("ΟΔΟΣ ❤️", "οδος ❤")]
    public void Two_spellings_have_the_same_terms(string one, string other) => Assert.Equal(Terms(one), Terms(other));

    [Theory]
    [InlineData("don't stop", 4)]
    [InlineData("我爱你", 3)]
    [InlineData("привет, мир", 3)]
    [InlineData("ok👍👍", 3)]
    [InlineData("नमस्ते दुनिया।", 3)]
    [InlineData(" \u200D ", 0)]
    public void Words_are_found_in_any_script(string text, int words) =>
        Assert.Equal(words, Terms(text, TermKind.Word).Length);

    [Fact]
    public void Numbers_differ_as_words_and_look_alike_as_grams()
    {
        Assert.NotEqual(Terms("call 0123", TermKind.Word), Terms("call 0987", TermKind.Word));
        Assert.Equal(Terms("call 0123", TermKind.LongGram), Terms("call 0987", TermKind.LongGram));
    }

    [Fact]
    public void A_table_and_a_single_record_get_the_same_features_within_the_largest_norm()
    {
        var random = new Random(1);
        string[] texts = [null, "\uD800", .. Enumerable.Range(0, 300).Select(_ => SyntheticTexts.Noise(random))];
        var table = new Table(Column.Texts("text", texts), Column.Numbers("y", texts.Select((_, row) => row % 2.0)));
        var (schema, records) = new Dataset(table, new() { Label = "y" }).Encode();

        foreach (var (text, record) in texts.Zip(records))
        {
            var alone = schema.Encode(new Dictionary<string, string> { ["text"] = text, ["y"] = "1" }).Features;
            Assert.Equal(record.Features.NonZeros(), alone.NonZeros());
            Assert.Equal(text is null ? 0 : schema.MaxNorm, alone.Norm, 1e-5);
        }
    }

    [Theory]
    [InlineData(1, 1, 4_096)]
    [InlineData(77, 1, 2_048)]
    [InlineData(77, 3, 512)]
    [InlineData(1_000, 1, 128)]
    public void Many_classes_or_texts_share_the_buckets(int outputs, int texts, int buckets) =>
        Assert.Equal(buckets, TextFeature.BucketsFor(outputs, texts));
}
