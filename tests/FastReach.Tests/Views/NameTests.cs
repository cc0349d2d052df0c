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
            for (int changed = -1; changed < length; changed++)
                names.Add([.. Enumerable.Range(0, length).Select(i => (byte)(i == changed ? 'b' : 'a'))]);
        }

        var ids = new NativeList<int>(arena);
        foreach (byte[] name in names.Concat(names))
            builder.InternInto(name, ids);
        var table = builder.Table;
        Assert.Equal(
            [.. Enumerable.Range(0, names.Count), .. Enumerable.Range(0, names.Count)],
            ids.Items.Span.ToArray()
        );
        Assert.All(names, name => Assert.Equal(name, table[table.Find(name)].ToArray()));
        Assert.Equal(NameTable.Missing, table.Find("abb"));
    }
}
