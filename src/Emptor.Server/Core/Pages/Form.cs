using System.Globalization;
using System.Reflection;
using Emptor.Files.Input;

namespace Emptor.Server;

/// <summary>
/// A posted form. A wrong value is an <see cref="InputException"/> whose setting is the field's name.
/// </summary>
internal sealed class Form(IFormCollection fields) : IBindableFromHttpContext<Form>
{
    public static async ValueTask<Form?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        if (!context.Request.HasFormContentType)
        {
            return new Form(FormCollection.Empty);
        }

        try
        {
            return new Form(await context.Request.ReadFormAsync(context.RequestAborted));
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new BadHttpRequestException(
                "The form is damaged, or has a field longer than the limit of 4 million characters."
            );
        }
    }

    /// <summary>A field's text, trimmed, or null if it is blank.</summary>
    public string? Text(string name)
    {
        string text = fields[name].ToString().Trim();
        return text.Length > 0 ? text.ReplaceLineEndings("\n") : null;
    }

    public bool Has(string name) => fields.ContainsKey(name);

    /// <summary>The whole numbers of a field that is given once for each, as ticked boxes are.</summary>
    public int[] WholeNumbers(string name) =>
        [
            .. List(name, ',')
                .Select(text =>
                    int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                        ? number
                        : throw new InputException($"{Phrase.Quote(text)} is not a whole number.", name)
                ),
        ];

    /// <summary>A number that may be far larger or smaller than an amount of money.</summary>
    public double? Bound(string name)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double bound);
        return isNumber ? bound : throw new InputException($"{Phrase.Quote(text)} is not a number.", name);
    }

    /// <summary>The parts of a field's text, trimmed, without the blank ones.</summary>
    public string[] List(string name, char separator) =>
        Text(name)?.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    public decimal? Number(string name)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
        {
            throw new InputException($"{Phrase.Quote(text)} is not a number.", name);
        }

        return number;
    }

    public Money? Amount(string name) => Number(name) is { } amount ? Money.FromMajor(amount) : null;

    /// <summary>The value of a <c>datetime-local</c> input, which every page labels as UTC.</summary>
    /// <param name="name">The field.</param>
    /// <param name="shown">
    /// What it had at first. It shows no seconds, so if it was left alone it would lose them.
    /// </param>
    public DateTime? Time(string name, DateTime? shown)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        if (text == Display.FieldTime(shown))
        {
            return shown;
        }

        return Deadline.TryParse($"{text}Z") ?? throw new InputException($"{Phrase.Quote(text)} is not a time.", name);
    }

    public int? Count(string name)
    {
        if (Number(name) is not { } number)
        {
            return null;
        }

        if (number is < 0 or > CampaignLimits.Participants || !decimal.IsInteger(number))
        {
            string typed = Phrase.Quote(Text(name) ?? "");
            string most = Phrase.Count(CampaignLimits.Participants);
            throw new InputException($"{typed} is not a whole number from 0 to {most}.", name);
        }

        return (int)number;
    }

    public InputFile? File(string name) =>
        fields.Files.GetFile(name) is { } upload ? new InputFile(upload.FileName, BytesOf(upload)) : null;

    /// <summary>The contents of the files of a field that takes several, by their names.</summary>
    public Dictionary<string, byte[]> Files(string name) =>
        fields
            .Files.GetFiles(name)
            .DistinctBy(upload => upload.FileName)
            .ToDictionary(upload => upload.FileName, BytesOf);

    private static byte[] BytesOf(IFormFile upload)
    {
        byte[] bytes = new byte[upload.Length];
        using var content = upload.OpenReadStream();
        content.ReadExactly(bytes);
        return bytes;
    }
}
