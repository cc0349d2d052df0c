using System.Text;

namespace FastReach.Tests.Soak;

/// <summary>Makes small seeded changes to an input.</summary>
internal static class Mutator
{
    private static readonly string[] s_words =
    [
        "NaN",
        "1e999",
        "-0",
        "-1",
        "\0",
        "\uFEFF",
        "\"\"",
        "->",
        ",,",
        "\n\n",
        "😀",
    ];
    private static readonly byte[][] s_donors = [.. InputSamples.All.Values];

    public static byte[] Mutate(byte[] sample, Random random)
    {
        var bytes = sample.ToList();
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
            Edit(bytes, random);
        return [.. bytes];
    }

    private static void Edit(List<byte> bytes, Random random)
    {
        var marks = "\"\\\n\r\t ,;<>{}[]()#%|+=&'/-.:09e"u8;
        int at = random.Next(bytes.Count);
        int length = Math.Min(random.Next(1, 6), bytes.Count - at);
        switch (random.Next(8))
        {
            case 0:
                bytes[at] = (byte)random.Next(256);
                break;
            case 1:
                bytes.Insert(at, marks[random.Next(marks.Length)]);
                break;
            case 2:
                bytes.RemoveRange(at, length);
                break;
            case 3:
                bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                break;
            case 4:
                bytes.InsertRange(at, "99999999999999999999"u8[..random.Next(11, 21)]);
                break;
            case 5:
                bytes.InsertRange(at, Encoding.UTF8.GetBytes(random.Pick(s_words)));
                break;
            case 6:
                byte[] other = random.Pick(s_donors);
                bytes.InsertRange(at, other.Skip(random.Next(other.Length)).Take(random.Next(1, 40)));
                break;
            default:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
        }
    }
}
