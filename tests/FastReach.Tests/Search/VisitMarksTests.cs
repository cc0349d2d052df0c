using FastReach.Arrays;
using FastReach.Search;

namespace FastReach.Tests.Search;

public sealed class VisitMarksTests
{
    [Fact]
    public void MarksAreForgottenWhenTheirStampWraps()
    {
        using var arena = new Arena();
        var marks = new VisitMarks(arena, 4);
        for (int round = 0; round < 10; round++)
        {
            marks.Reset(int.MaxValue);
            Assert.All(Enumerable.Range(0, 4), item => Assert.False(marks.View.Has(item)));
            marks.View.Set(round % 4, int.MaxValue - 1);
            Assert.Equal(int.MaxValue - 1, marks.View[round % 4]);
        }
    }
}
