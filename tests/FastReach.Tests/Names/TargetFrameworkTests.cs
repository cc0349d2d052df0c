using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Names;

namespace FastReach.Tests.Names;

public sealed class TargetFrameworkTests
{
    [Theory]
    [InlineData(".NETFramework,Version=v4.7.2", "net472")]
    [InlineData(".NETFramework,Version=v4.0,Profile=Client", "net40-client")]
    [InlineData(".NETStandard,Version=v2.0", "netstandard2.0")]
    [InlineData(".NETCoreApp,Version=v3.1", "netcoreapp3.1")]
    [InlineData(".NETCoreApp,Version=v5.0", "net5.0")]
    [InlineData("UAP,Version=v10.0.17763", "uap10.0.17763")]
    [InlineData("MonoAndroid,Version=v12.0", "monoandroid12.0")]
    [InlineData("Xamarin.iOS,Version=v1.0", "xamarinios10")]
    [InlineData("net8.0-windows7.0", "net8.0-windows7.0")]
    public void ALongNameIsShortened(string name, string shortName) =>
        Assert.Equal(shortName, TargetFramework.Shorten(name));

    [Fact]
    public void FiltersTakeTheLongName()
    {
        const string Label = "--label=.NETFramework,Version=v4.7.2";
        using var folder = new Folder();
        string edges = folder.Write("e.csv", "from,to,label\na,b,net472\n");
        Folder.Run("reach", edges, "a", "b", Label).Succeeds();
        Folder.Run("sql", "load", folder["g.db"], edges).Succeeds();
        Folder.Run("sql", "reach", folder["g.db"], "a", "b", Label).Succeeds();
    }

    [Theory]
    [InlineData("net472", 0)]
    [InlineData(".NETFramework,Version=v4.7.2", 0)]
    [InlineData("net8.0-windows", 1)]
    [InlineData("net9.0-windows7.0", 2)]
    [InlineData("net8.0", -1)]
    public void ALabelIsFoundByAnyNameOfItsFramework(string name, int id)
    {
        using var arena = new Arena();
        var labels = new NameBuilder(arena);
        labels.Intern("net472"u8);
        labels.Intern("net8.0-windows7.0"u8);
        labels.Intern("net9.0-windows"u8);
        Assert.Equal(id, TargetFramework.FindLabel(labels.Table, Encoding.UTF8.GetBytes(name)));
    }
}
