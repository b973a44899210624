using System.Globalization;
using System.Reflection;
using Emptor.Files.Input;
using Emptor.Pricing;

namespace Emptor.Server.Pages;

/// <summary>A posted form. A wrong value is an <see cref="InputException"/> whose setting is the field's name.</summary>
internal sealed class Form(IFormCollection fields) : IBindableFromHttpContext<Form>
{
    public static async ValueTask<Form?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        try
        {
            return new Form(
                context.Request.HasFormContentType
                    ? await context.Request.ReadFormAsync(context.RequestAborted)
                    : FormCollection.Empty
            );
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new BadHttpRequestException(
                "The form is damaged, or has a field longer than the limit of 4 million characters."
            );
        }
    }

    /// <summary>A field's text, trimmed, or null if it is blank.</summary>
    public string? Text(string name) =>
        fields[name].ToString().Trim() is { Length: > 0 } text ? text.ReplaceLineEndings("\n") : null;

    public decimal? Number(string name) =>
        Text(name) is not { } text ? null
        : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number
        : throw new InputException($"{Wording.Quote(text)} is not a number.", name);

    public Money? Amount(string name) => Number(name) is { } amount ? Money.FromMajor(amount) : null;

    public int? Count(string name) =>
        Number(name) is not { } number ? null
        : number is >= 0 and <= CampaignLimits.Sellers && decimal.IsInteger(number) ? (int)number
        : throw new InputException(
            $"{Wording.Quote(Text(name) ?? "")} is not a whole number from 0 to {Wording.Count(CampaignLimits.Sellers)}.",
            name
        );

    public InputFile? File(string name)
    {
        if (fields.Files.GetFile(name) is not { } upload)
        {
            return null;
        }

        byte[] bytes = new byte[upload.Length];
        using var content = upload.OpenReadStream();
        content.ReadExactly(bytes);
        return new InputFile(upload.FileName, bytes);
    }
}
