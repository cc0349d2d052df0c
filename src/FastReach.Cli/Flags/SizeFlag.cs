using System.CommandLine;
using System.Globalization;
using FastReach.Cli.Commands;
using FastReach.Reporting;

namespace FastReach.Cli.Flags;

/// <summary>An option in bytes, with K, M, G or T, each 1024 of the one before, and an optional B or iB.</summary>
internal sealed class SizeFlag(CommandBase command, string name, string description)
{
    /// <summary>More than any machine has, and still a long when it is added to.</summary>
    private const long LargestSize = 1L << 62;

    private readonly Option<string> _option = command.Flag<string>(name, "SIZE", description);

    public long? Read(ParseResult parsed)
    {
        if (parsed.GetValue(_option) is not { } text)
            return null;
        string digits = text.Trim().ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        int power = digits.Length == 0 ? 0 : "KMGT".IndexOf(digits[^1]) + 1;
        if (power > 0)
            digits = digits[..^1];
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        if (!isNumber || !double.IsFinite(number))
            throw CommandBase.Misuse(parsed, $"{MessageText.Quote(text)} is not a size, such as 512M or 2GiB.");
        return (long)Math.Min(number * Math.Pow(1024, power), LargestSize);
    }
}
