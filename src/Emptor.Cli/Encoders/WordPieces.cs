using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.ML.Tokenizers;

namespace Emptor.Cli.Encoders;

/// <summary>Turns a text into the token ids of a BERT-like model, by the vocabulary that came with it.</summary>
internal sealed class WordPieces
{
    /// <summary>Sentence models are trained on no more than this. The rest of a text is dropped.</summary>
    private const int MostTokens = 256;

    private const string FirstToken = "[CLS]";

    private readonly BertTokenizer _tokenizer;
    private readonly bool _isUncased;

    private WordPieces(string[] tokens)
    {
        Vocabulary = Encoding.UTF8.GetBytes(string.Join('\n', tokens));
        _isUncased = !tokens.Any(token => token is [>= 'A' and <= 'Z', ..]);
        var options = new BertOptions { LowerCaseBeforeTokenization = _isUncased };
        _tokenizer = BertTokenizer.Create(new MemoryStream(Vocabulary), options);
    }

    /// <summary>The tokens in the order of their ids, one to a line.</summary>
    public byte[] Vocabulary { get; }

    /// <exception cref="InputException">The model has no such vocabulary.</exception>
    public static WordPieces Of(EncoderFolder folder)
    {
        string[]? tokens = folder.Read("vocab.txt")?.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n')
            ?? ReadTokens(folder.ReadJson("tokenizer.json"));
        string[] needed = [FirstToken, "[SEP]", "[UNK]", "[PAD]", "[MASK]"];
        if (tokens is null || needed.Except(tokens).Any() || tokens.Distinct().Count() < tokens.Length)
        {
            throw new InputException(
                $"{InputFile.Quote(folder.ModelPath)} needs its WordPiece vocabulary, as vocab.txt or tokenizer.json "
                    + "beside it or one folder up. Emptor has no other kind of tokenizer.",
                "Encoder"
            );
        }

        return new WordPieces(tokens);
    }

    public long[] Ids(string text)
    {
        var pieces = _tokenizer.EncodeToIds(_isUncased ? WithoutAccents(text) : text, addSpecialTokens: false);
        int[] ids = [_tokenizer.ClassificationTokenId, .. pieces.Take(MostTokens - 2), _tokenizer.SeparatorTokenId];
        return Array.ConvertAll(ids, id => (long)id);
    }

    /// <summary>An uncased model has never seen an accent, and the tokenizer could drop them only with ICU.</summary>
    private static string WithoutAccents(string text) =>
        string.Concat(
            Folding.Fold(text).Where(mark => char.GetUnicodeCategory(mark) != UnicodeCategory.NonSpacingMark)
        );

    private static string[]? ReadTokens(JsonElement? tokenizer)
    {
        var vocabulary = EncoderFolder.Field(EncoderFolder.Field(tokenizer, "model"), "vocab");
        if (vocabulary is not { ValueKind: JsonValueKind.Object } ids)
        {
            return null;
        }

        var tokens = ids.EnumerateObject().Where(token => token.Value.ValueKind == JsonValueKind.Number);
        return [.. tokens.OrderBy(token => token.Value.GetDouble()).Select(token => token.Name)];
    }
}
