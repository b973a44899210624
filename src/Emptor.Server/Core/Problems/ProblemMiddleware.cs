using Microsoft.Extensions.Logging;

namespace Emptor.Server;

/// <summary>The one place where failures become answers, and where requests are logged.</summary>
internal sealed class ProblemMiddleware(RequestDelegate next, ILoggerFactory logs)
{
    // Operators filter their logs by this category.
    private readonly ILogger _log = logs.CreateLogger("Emptor.Server.EmptorServer");

    public async Task InvokeAsync(HttpContext context)
    {
        var response = context.Response;
        Problem? problem;
        try
        {
            await next(context);
            bool failedWithoutBody = response.StatusCode >= 400 && !response.HasStarted;
            problem = failedWithoutBody ? Problem.Of(response.StatusCode) : null;
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception error)
        {
            problem = Problem.Of(error, context) ?? Problem.Of(StatusCodes.Status500InternalServerError);
            if (problem.Status >= 500 && error is not RefusalException)
            {
                _log.Failure(RouteOf(context), error);
            }
        }

        if (problem is not null)
        {
            await AnswerAsync(context, problem);
        }

        if (!HttpMethods.IsGet(context.Request.Method) && context.Caller() is { Role: Role.Operator })
        {
            string route = RouteOf(context);
            string campaign = context.Features.Get<LiveCampaign>()?.Id ?? "none";
            _log.OperatorRequest(context.Request.Method, route, campaign, response.StatusCode);
        }
    }

    /// <summary>The route's template, which unlike its path holds nothing of the caller's.</summary>
    private static string RouteOf(HttpContext context) =>
        (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "no route";

    private static Task AnswerAsync(HttpContext context, Problem problem)
    {
        var response = context.Response;
        if (response.HasStarted)
        {
            // A download that is cut short must not look whole.
            context.Abort();
            return Task.CompletedTask;
        }

        response.StatusCode = problem.Status;
        response.Headers.ContentDisposition = default;
        bool isTemporary =
            problem.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable;
        if (isTemporary && response.Headers.RetryAfter.Count == 0)
        {
            response.Headers.RetryAfter = "1";
        }

        if (context.Request.Path.StartsWithSegments("/campaigns"))
        {
            problem = problem with { Detail = FieldWords.InWords(problem.Detail) };
        }

        bool acceptsHtml = context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
        if (acceptsHtml && !context.Request.IsApi())
        {
            return Page.Of<ProblemPage>(problem).ExecuteAsync(context);
        }

        return response.WriteAsJsonAsync(problem, CampaignJson.Options, Problem.MediaType);
    }
}
