using System.Text;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Tests.Import.Text;

/// <summary>What a <see cref="TextWindow"/> makes of some bytes.</summary>
internal sealed record Decoded(string Text, string? Doubt)
{
    public static Decoded From(byte[] bytes, string? encoding = null, int bytesPerRead = int.MaxValue)
    {
        using var input = new InputFile("g.csv", new Trickle(bytes, bytesPerRead), bytes.Length, new Job());
        using var window = new TextWindow(input, encoding);
        while (!window.IsFinal)
            window.Extend();
        return new(Encoding.UTF8.GetString(window.Text.Span), window.EncodingDoubt?.Message);
    }

    public static string Refusal(byte[] bytes, string? encoding = null, int bytesPerRead = int.MaxValue) =>
        Assert.Throws<FastReachException>(() => From(bytes, encoding, bytesPerRead)).Message;

    public static byte[] Encode(string text, int codePage)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        return encoding.GetBytes(text);
    }

    private sealed class Trickle(byte[] bytes, int bytesPerRead) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(buffer.Length, bytesPerRead)]);
    }
}
