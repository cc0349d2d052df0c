using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Views;

namespace FastReach.Tests.Views;

public sealed class NameTests
{
    [Fact]
    public void NamesThatDifferInAnyOneByteStayApart()
    {
        using var arena = new Arena();
        var builder = new NameBuilder(arena);
        var names = new List<byte[]>();
        for (int length = 1; length <= 40; length++)
        {
            byte[] plain = [.. Enumerable.Repeat((byte)'a', length)];
            names.Add(plain);
            for (int at = 0; at < length; at++)
            {
                byte[] changed = [.. plain];
                changed[at] = (byte)'b';
                names.Add(changed);
            }
        }

        var ids = new NativeList<int>(arena);
        foreach (byte[] name in names.Concat(names))
            builder.InternInto(name, ids);
        var table = builder.Table;
        var eachId = Enumerable.Range(0, names.Count);
        Assert.Equal(eachId.Concat(eachId), ids.Items.Span.ToArray());
        Assert.All(names, name => Assert.Equal(name, table[table.Find(name)].ToArray()));
        Assert.Equal(NameTable.Missing, table.Find("abb"));
    }
}
