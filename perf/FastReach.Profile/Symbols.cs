using System.Diagnostics;
using System.Globalization;

namespace FastReach.Profile;

/// <summary>A native binary's samples are bare addresses. This names them from the symbol file that lies beside it.</summary>
internal sealed class Symbols
{
    private readonly ulong[] _starts;
    private readonly string[] _names;

    public Symbols(int processId)
    {
        string binary = File.ResolveLinkTarget($"/proc/{processId}/exe", returnFinalTarget: true)!.FullName;
        if (!File.Exists(binary + ".dbg"))
            throw new ProfileException(
                $"{binary}.dbg is missing, so functions cannot be named. `make native` leaves it beside the binary."
            );
        static ulong Hex(string digits) => ulong.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        ulong loadedAt = Hex(
            File.ReadLines($"/proc/{processId}/maps")
                .First(line => line.EndsWith(binary, StringComparison.Ordinal))
                .Split('-')[0]
        );
        using var nm = Process.Start(
            new ProcessStartInfo("nm", ["--numeric-sort", "--defined-only", binary + ".dbg"])
            {
                RedirectStandardOutput = true,
            }
        )!;
        string[][] functions =
        [
            .. nm
                .StandardOutput.ReadToEnd()
                .Split('\n')
                .Select(line => line.Split(' ', 3))
                .Where(cells => cells is [_, "t" or "T", _]),
        ];
        (_starts, _names) = (
            [.. functions.Select(cells => loadedAt + Hex(cells[0]))],
            [.. functions.Select(cells => cells[2])]
        );
    }

    public string NameOf(ulong address)
    {
        int found = Array.BinarySearch(_starts, address),
            at = found >= 0 ? found : ~found - 1;
        return at >= 0 && at + 1 < _names.Length ? Shorten(_names[at]) : "(outside the binary)";
    }

    /// <summary>The compiler writes a method as Assembly_Namespace_Type__Method.</summary>
    private static string Shorten(string symbol) =>
        System
            .Text.RegularExpressions.Regex.Replace(
                symbol,
                "FastReach(_(Import|Cli|Sql))?_FastReach_|S_P_CoreLib_System_",
                ""
            )
            .Replace("__", ".", StringComparison.Ordinal);
}
