using static Emptor.Cli.Tests.Support.Uploads;

namespace Emptor.Cli.Tests.Files;

/// <summary>A format that is not read is named, with a way to convert it.</summary>
public class UnreadFormatTests
{
    [Theory]
    [InlineData("\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081`", "read_sas")]
    [InlineData("HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "SAS transport")]
    [InlineData("\u001C\0\0\0\0\0\0\0ENCRYPTEDSAV", "encrypted SPSS")]
    [InlineData("X\n\0\0\0\u0003", "readRDS")]
    [InlineData("RDX3\nX\n\0\0\0\u0003", "R workspace")]
    [InlineData("ARROW1\0\0", "read_feather")]
    [InlineData("ORC\u0011\0\0", "read_orc")]
    [InlineData("Obj\u0001", "Avro")]
    [InlineData("\u0089HDF\r\n\u001A\n", "HDF5")]
    [InlineData("\u0093NUMPY\u0001\0", "NumPy array that is cut short")]
    [InlineData("\u0080\u0004\u0095", "pickle")]
    [InlineData("SQLite format 3\0", "sqlite3")]
    [InlineData("%PDF-1.7\n", "PDF")]
    [InlineData("BZh91AY&SY", "bzip2 -dk")]
    [InlineData("\u00FD7zXZ\0", "xz -dk")]
    [InlineData("(\u00B5/\u00FD", "zstd -d")]
    [InlineData("7z\u00BC\u00AF'\u001C", "7z x")]
    [InlineData("\n<!DOCTYPE html>\n<html><body>a, b</body></html>\n", "HTML")]
    [InlineData("<?xml version=\"1.0\"?><rows><row a=\"1\"/></rows>", "XML")]
    [InlineData("<rows>\n  <row/>\n</rows>\n", "XML")]
    [InlineData("PARE\u0010\0\0\0", "encrypted Parquet")]
    [InlineData("PAR1\u0015\0\0", "cut short")]
    [InlineData("PAR1\u0015\0\0\0\u0004\0\0\0PAR1", "Get a fresh copy, or save the table as CSV.")]
    public void Its_first_bytes_name_it_even_when_gzipped(string start, string part)
    {
        Assert.Contains(part, Refusal(Bytes(start)));
        Assert.Contains(part, Refusal(SyntheticIdx.Gzip(Bytes(start))));
    }

    [Fact]
    public void A_packed_file_of_R_is_known_by_its_name() =>
        Assert.Contains("readRDS", Refusal(Bytes("\u00FD7zXZ\0"), name: "survey.RDS"));

    [Theory]
    [InlineData("$FL2,b")]
    [InlineData("ORC,b")]
    [InlineData("PARENT,b")]
    [InlineData("BZh9,b")]
    [InlineData("MATLAB 5.0 MAT-file,b")]
    [InlineData("SQLite format 3,b")]
    [InlineData("%PDF-1.7,b")]
    [InlineData("@relation to head,b")]
    [InlineData("<html>,b")]
    [InlineData("<html><b>a</b></html>,b")]
    [InlineData("<DATE>\t<TIME>")]
    public void A_header_that_starts_like_a_signature_is_still_csv(string header)
    {
        string rows = header.Contains('\t') ? "1\t2\n3\t4\n" : "1,2\n3,4\n";
        Assert.Equal("csv", Read(Bytes($"{header}\n{rows}")).Decided("InputFormat"));
    }

    [Fact]
    public void Naming_csv_overrules_a_signature() =>
        Assert.Equal(2, Read(Bytes("<a>\n<b>\n<c>\n"), new() { InputFormat = "csv", Header = true }).RowCount);
}
