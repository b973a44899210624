using Microsoft.AspNetCore.Http.Features;

namespace Emptor.Server;

/// <summary>A file that is written as it is sent, so its size costs no memory and no copy reaches the disk.</summary>
/// <param name="Name">A name of Emptor's own making, with nothing to escape.</param>
/// <param name="MediaType">Its type.</param>
/// <param name="Write">Writes it.</param>
internal sealed record Download(string Name, string MediaType, Action<Stream> Write) : IResult
{
    public const string Csv = "text/csv; charset=utf-8";
    public const string JsonLines = "application/x-ndjson";

    public static Download Text(string name, string mediaType, Action<TextWriter> write) =>
        new(name, mediaType, stream =>
        {
            var writer = new StreamWriter(stream, leaveOpen: true);
            write(writer);
            writer.Flush();
        });

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.ContentType = MediaType;
        httpContext.Response.Headers.ContentDisposition = $"attachment; filename=\"{Name}\"";

        // The formats' writers block, so a slow reader gets a thread of its own and not one of the pool's.
        httpContext.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        return OwnThread.RunAsync(() => WriteBuffered(httpContext.Response.Body));
    }

    private void WriteBuffered(Stream body)
    {
        var buffered = new BufferedStream(body, 1 << 16);
        Write(buffered);
        buffered.Flush();
    }
}
