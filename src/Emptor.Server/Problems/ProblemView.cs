using Emptor.Server.Pages;

namespace Emptor.Server.Problems;

/// <summary>A problem, for a person in a browser.</summary>
internal static class ProblemView
{
    public static Page ToPage(this Problem problem, PathString path)
    {
        var (title, detail) = problem.Status switch
        {
            401 or 403 when path.StartsWithSegments("/sell") => (
                "This link does not work",
                "Part of it may have been cut off. Copy the whole link from your invitation, or ask its sender for a new one."
            ),
            404 => ("Not found", problem.Detail),
            429 or 503 => ("Please try again shortly", problem.Detail),
            _ => ("That did not work", problem.Detail),
        };
        return new Page(
            title,
            $"""
            <h1>{title}</h1>
            <p>{detail}</p>
            {If(path.StartsWithSegments("/campaigns"), $"""<p><a href="/campaigns">Back to the campaigns</a></p>""")}
            """
        );
    }
}
