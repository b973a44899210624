using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Emptor.Server;

/// <summary>An RFC 9457 problem document.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Code">A name for the cause, for programs.</param>
/// <param name="Detail">The cause and the remedy, for people.</param>
/// <param name="Field">The field of the request, or the column of the record, that is wrong.</param>
internal sealed record Problem(int Status, string Code, string Detail, string? Field = null)
{
    public const string MediaType = "application/problem+json";
    public const string StoreUnavailable = "store-unavailable";

    /// <summary>Always about:blank. The code tells problems apart.</summary>
    public string Type { get; init; } = "about:blank";

    /// <summary>The status in words.</summary>
    public string Title =>
        Status switch
        {
            // The framework still has the names from before RFC 9110.
            StatusCodes.Status413PayloadTooLarge => "Content Too Large",
            StatusCodes.Status422UnprocessableEntity => "Unprocessable Content",
            _ => ReasonPhrases.GetReasonPhrase(Status),
        };

    /// <summary>What to tell the caller of an exception, or null if it is a fault of Emptor's own.</summary>
    public static Problem? Of(Exception error, HttpContext context) =>
        error switch
        {
            InputException input => Invalid(input),
            RefusalException refused => Refused(refused),
            StoreException failure => new(
                StatusCodes.Status503ServiceUnavailable,
                StoreUnavailable,
                failure.Advice
                    ?? "The store failed, so the request may or may not have taken effect. Repeat it to find out."
            ),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => TooLarge(context),
            BadHttpRequestException bad => new(bad.StatusCode, "bad-request", bad.Message),
            _ => null,
        };

    /// <summary>For a status that the framework has set with no body.</summary>
    public static Problem Of(int status) =>
        status switch
        {
            StatusCodes.Status401Unauthorized => new(
                status,
                "unknown-key",
                "The key or invite token is missing or not known. Send it as 'Authorization: Bearer'."
            ),
            StatusCodes.Status403Forbidden => new(status, "forbidden", "This key may not do that."),
            StatusCodes.Status404NotFound => new(status, "not-found", "There is nothing at this address."),
            StatusCodes.Status405MethodNotAllowed => new(
                status,
                "wrong-method",
                "This address does not take that method."
            ),
            StatusCodes.Status429TooManyRequests => new(
                status,
                "too-many-requests",
                "There were too many requests, and this one did nothing. Try again shortly."
            ),
            >= 500 => new(status, "fault", "Emptor has a fault. The server's log has more."),
            _ => new(
                status,
                "bad-request",
                "The request was not understood. If it came from a form, load the page again."
            ),
        };

    private static Problem Invalid(InputException error) =>
        new(StatusCodes.Status422UnprocessableEntity, "invalid", error.Message, error.Setting);

    private static Problem Refused(RefusalException error) =>
        new(StatusOf(error.Refusal), CampaignJson.Name(error.Refusal), error.Message);

    private static Problem TooLarge(HttpContext context)
    {
        long? megabytes = context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize >> 20;
        string detail = $"The request is larger than the limit of {megabytes} MB.";
        return new Problem(StatusCodes.Status413PayloadTooLarge, "too-large", detail);
    }

    private static int StatusOf(Refusal refusal) =>
        refusal switch
        {
            Refusal.NotFound => StatusCodes.Status404NotFound,
            Refusal.Forbidden => StatusCodes.Status403Forbidden,
            Refusal.TooManyRequests => StatusCodes.Status429TooManyRequests,
            Refusal.CommitmentMismatch => StatusCodes.Status422UnprocessableEntity,
            Refusal.ProlificUnavailable => StatusCodes.Status502BadGateway,
            Refusal.CampaignCrowded or Refusal.Busy => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status409Conflict,
        };
}
