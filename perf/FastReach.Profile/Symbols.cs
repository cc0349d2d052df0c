using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FastReach.Profile;

/// <summary>
/// A native binary's samples are bare addresses. This names them from the symbol file that lies beside it.
/// </summary>
internal sealed class Symbols
{
    private const string CommonPrefixes = "FastReach(_(Import|Cli|Sql))?_FastReach_|S_P_CoreLib_System_";

    /// <summary>Where each function starts in the process, ascending.</summary>
    private readonly ulong[] _starts;
    private readonly string[] _names;

    public Symbols(int processId)
    {
        string binary = File.ResolveLinkTarget($"/proc/{processId}/exe", returnFinalTarget: true)!.FullName;
        string symbolFile = binary + ".dbg";
        if (!File.Exists(symbolFile))
        {
            throw new ProfileException(
                $"{symbolFile} is missing, so functions cannot be named. `make native` leaves it beside the binary."
            );
        }

        ulong loadedAt = HasFixedAddresses(binary) ? 0 : LoadAddress(processId, binary);
        var functions = ReadFunctions(symbolFile);
        _starts = [.. functions.Select(function => loadedAt + function.Offset)];
        _names = [.. functions.Select(function => function.Name)];
    }

    public string NameOf(ulong address)
    {
        // A miss gives the complement of the next start's place.
        int found = Array.BinarySearch(_starts, address);
        int function = found >= 0 ? found : ~found - 1;
        bool isBetweenStarts = function >= 0 && function + 1 < _names.Length;
        return isBetweenStarts ? Shorten(_names[function]) : "(outside the binary)";
    }

    /// <summary>Whether it is not position-independent, so that its symbols hold addresses and not offsets.</summary>
    private static bool HasFixedAddresses(string binary)
    {
        // The ELF header's e_type, and its value ET_EXEC.
        const int TypePosition = 16;
        const ushort FixedExecutable = 2;
        using var header = new BinaryReader(File.OpenRead(binary));
        header.BaseStream.Position = TypePosition;
        return header.ReadUInt16() == FixedExecutable;
    }

    /// <summary>A line of the process's map begins with a range of addresses, and ends with the file there.</summary>
    private static ulong LoadAddress(int processId, string binary)
    {
        var mappings = File.ReadLines($"/proc/{processId}/maps");
        string first = mappings.First(line => line.EndsWith(binary, StringComparison.Ordinal));
        return ParseHex(first.Split('-')[0]);
    }

    private static List<(ulong Offset, string Name)> ReadFunctions(string symbolFile)
    {
        var start = new ProcessStartInfo("nm", ["--numeric-sort", "--defined-only", symbolFile])
        {
            RedirectStandardOutput = true,
        };
        using var nm = Process.Start(start)!;
        var functions = new List<(ulong Offset, string Name)>();
        foreach (string line in nm.StandardOutput.ReadToEnd().Split('\n'))
        {
            // The types t and T are code.
            if (line.Split(' ', count: 3) is [var offset, "t" or "T", var name])
                functions.Add((ParseHex(offset), name));
        }

        return functions;
    }

    private static ulong ParseHex(string digits) =>
        ulong.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    /// <summary>The compiler writes a method as Assembly_Namespace_Type__Method.</summary>
    private static string Shorten(string symbol) =>
        Regex.Replace(symbol, CommonPrefixes, "").Replace("__", ".", StringComparison.Ordinal);
}
