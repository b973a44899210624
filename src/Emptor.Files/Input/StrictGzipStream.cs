using System.IO.Compression;

namespace Emptor.Files.Input;

/// <summary>Unpacks gzip data, and throws <see cref="InvalidDataException"/> if it is cut short.</summary>
/// <remarks>
/// <see cref="GZipStream"/> takes such data to have ended there, unless the whole process sets a runtime option, which
/// a library cannot count on. So one byte of padding is put after the data. If the data is whole, the decoder ignores
/// that byte and stops. If it is not, the decoder takes the byte for more data: it unpacks it, or asks for another.
/// </remarks>
internal sealed class StrictGzipStream : GZipStream
{
    private readonly PaddedStream _packed;

    public StrictGzipStream(Stream packed)
        : this(new PaddedStream(packed)) { }

    private StrictGzipStream(PaddedStream packed)
        : base(packed, CompressionMode.Decompress) => _packed = packed;

    // In a subclass of GZipStream, a read into a span comes here too.
    public override int Read(byte[] buffer, int offset, int count)
    {
        int unpacked = base.Read(buffer, offset, count);
        if (unpacked > 0 && _packed.HasGivenPadding)
        {
            throw CutShort();
        }

        return unpacked;
    }

    private static InvalidDataException CutShort() => new("The gzip data is cut short.");

    /// <summary>Gives a stream's bytes, then one byte of padding, and throws if it is asked for more.</summary>
    private sealed class PaddedStream(Stream source) : Stream
    {
        public bool HasGivenPadding { get; private set; }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (HasGivenPadding)
            {
                throw CutShort();
            }

            int read = source.Read(buffer, offset, count);
            if (read > 0 || count == 0)
            {
                return read;
            }

            HasGivenPadding = true;
            buffer[offset] = 0;
            return 1;
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
