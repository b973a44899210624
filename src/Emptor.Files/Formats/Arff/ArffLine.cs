using System.Globalization;
using System.Text;

namespace Emptor.Files.Formats.Arff;

/// <summary>Takes one line of ARFF apart, from left to right. A value that is a bare <c>?</c> is null.</summary>
internal sealed class ArffLine(string text, int number, TableBuilder table)
{
    private const int HexDigits = 4;

    private int _position;

    public int Number => number;

    /// <summary>Whether only spaces or a comment are left.</summary>
    public bool IsAtEnd => Rest is [] or ['%', ..];

    private ReadOnlySpan<char> Rest => text.AsSpan(_position).TrimStart();

    public InputException Fault(string cause) => new($"In {table.Place(number)}, {cause}.");

    public bool TrySkip(char mark)
    {
        bool isNext = Rest.StartsWith(mark);
        if (isNext)
        {
            _position = text.Length - Rest.Length + 1;
        }

        return isNext;
    }

    public void ExpectEnd()
    {
        if (!IsAtEnd)
        {
            throw Fault($"{Phrase.Quote(Rest.ToString())} is out of place");
        }
    }

    /// <summary>Reads a keyword, a name or an index.</summary>
    public string ReadWord() => ReadValue(ends: " \t{") ?? "?";

    public string? ReadListItem() => ReadValue(ends: ",}");

    /// <summary>Reads the values after an opening brace, and the closing one.</summary>
    public List<string?> ReadList()
    {
        var values = ReadValues(isInBraces: true);
        return TrySkip('}') ? values : throw Fault("a brace is not closed");
    }

    /// <summary>Reads the values of a dense row, up to its weight if it has one.</summary>
    public List<string?> ReadRow() => ReadValues(isInBraces: false);

    /// <summary>Tabs and spaces separate the values, unless there is a comma outside quotes.</summary>
    private List<string?> ReadValues(bool isInBraces)
    {
        int start = _position;
        List<string?> values = [];
        while (HasValue())
        {
            values.Add(ReadValue(ends: isInBraces ? " \t,}" : " \t,"));
            if (Rest.StartsWith(','))
            {
                _position = start;
                return ReadBetweenCommas();
            }
        }

        return values;

        bool HasValue() => !IsAtEnd && Rest[0] != (isInBraces ? '}' : '{');

        List<string?> ReadBetweenCommas()
        {
            values.Clear();
            while (HasValue())
            {
                values.Add(ReadValue(ends: isInBraces ? ",}" : ","));
                TrySkip(',');
            }

            return values;
        }
    }

    private string? ReadValue(string ends)
    {
        _position = text.Length - Rest.Length;
        bool isQuoted = Rest is ['\'' or '"', ..];
        string value = isQuoted ? ReadQuoted() : ReadBare(ends);
        if (value.Length > Limits.CellLength)
        {
            throw FileLimits.LongCell(table.Place(number));
        }

        return value == "?" && !isQuoted ? null : value.Trim();
    }

    /// <summary>A per cent sign starts a comment only after a space, so that 5% is not read as 5.</summary>
    private string ReadBare(string ends)
    {
        int start = _position;
        while (_position < text.Length && !ends.Contains(text[_position]))
        {
            if (text[_position] == '%' && (_position == start || char.IsWhiteSpace(text[_position - 1])))
            {
                break;
            }

            _position++;
        }

        return text[start.._position].TrimEnd();
    }

    private string ReadQuoted()
    {
        char quote = text[_position++];
        var value = new StringBuilder();
        while (_position < text.Length)
        {
            char next = text[_position++];
            if (next == quote)
            {
                return value.ToString();
            }

            value.Append(next == '\\' && _position < text.Length ? ReadEscaped() : next);
        }

        throw Fault("a quote is not closed");
    }

    private char ReadEscaped()
    {
        char letter = text[_position++];
        if (letter == 'u' && _position + HexDigits <= text.Length)
        {
            var digits = text.AsSpan(_position, HexDigits);
            if (ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code))
            {
                _position += HexDigits;
                return (char)code;
            }
        }

        return letter switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => letter,
        };
    }
}
