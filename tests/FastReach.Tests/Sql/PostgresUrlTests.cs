using FastReach.Sql.Databases;

namespace FastReach.Tests.Sql;

/// <summary>How libpq's settings are resolved. Nothing here connects.</summary>
public sealed class PostgresUrlTests : IDisposable
{
    private readonly Folder _home = new();

    public void Dispose() => _home.Dispose();

    [Fact]
    public void WhatNothingSetsHasLibpqsDefault()
    {
        var url = Read("postgresql://");
        Assert.Equal($"postgresql://{Environment.UserName}@/var/run/postgresql:5432/{Environment.UserName}", $"{url}");
        Assert.Null(url.Password);
    }

    [Fact]
    public void TheUrlOutranksItsServiceWhichOutranksTheVariables()
    {
        _home.Write(
            ".pg_service.conf",
            "[a2]\nhost=wrong\n\n# note\n [a]\r\n host=one \nport=1\nport=2\ndbname=d\n[b]\nuser=x\nhost=two\n"
        );
        string[] variables = ["PGSERVICE=a", "PGHOST=h", "PGPORT=9", "PGUSER=u", "PGDATABASE=e"];
        Assert.Equal("postgresql://u@one:1/d", $"{Read("postgresql://", variables)}");
        Assert.Equal("postgresql://u@one:7/mine", $"{Read("postgresql://:7/mine", variables)}");
        Assert.Equal("postgresql://x@two:9/e", $"{Read("postgresql://?service=b", variables)}");
        Assert.Equal("postgresql://u@one:5432/u", $"{Read("postgresql://?port=&dbname=", variables)}");
    }

    [Fact]
    public void AServiceComesWholeFromTheFirstFileThatHasIt()
    {
        _home.Write(".pg_service.conf", "[a]\nhost=home\n");
        _home.Write("pg_service.conf", "[a]\nhost=system\nport=1\n[b]\nhost=system\n");
        string named = "PGSERVICEFILE=" + _home.Write("named", "[b]\nhost=named\n");
        Assert.Equal("home", Read("postgresql://?service=a").Host);
        Assert.Equal(5432, Read("postgresql://?service=a").Port);
        Assert.Equal("system", Read("postgresql://?service=b").Host);
        Assert.Equal("system", Read("postgresql://?service=a", named).Host);
        Assert.Equal("named", Read("postgresql://?service=b", named).Host);
    }

    [Fact]
    public void AFilesNameMeansWhatTheSystemMeans()
    {
        Directory.CreateDirectory(_home["real/inner"]);
        Directory.CreateSymbolicLink(_home["link"], _home["real/inner"]);
        _home.Write("real/services", "[a]\nhost=right\n");
        _home.Write("services", "[a]\nhost=wrong\n");
        Assert.Equal("right", Read("postgresql://?service=a", "PGSERVICEFILE=" + _home["link/../services"]).Host);
    }

    [Theory]
    [InlineData("password = s3cret", "conf:2: this is no setting")]
    [InlineData("s3cret", "conf:2: this is no setting")]
    [InlineData("service=s3cret", "conf:2: service cannot")]
    [InlineData("sslmode=s3cret", "conf:2: sslmode has a value")]
    public void ABadLineOfAServiceIsNamedAndNotShown(string line, string expected)
    {
        _home.Write(".pg_service.conf", $"[a]\n{line}\n");
        AssertRefused("service=a", "PGHOST=h", expected);
    }

    [Theory]
    [InlineData("", "PGSERVICE=absent", "PGSERVICE: service \"absent\" is not defined")]
    [InlineData("service=a", "PGSERVICEFILE=absent", "PGSERVICEFILE: servicefile names no file")]
    [InlineData("", "PGGSSENCMODE=require", "PGGSSENCMODE: gssencmode")]
    [InlineData("", "PGTARGETSESSIONATTRS=standby", "PGTARGETSESSIONATTRS: target_session_attrs")]
    [InlineData("", "PGSSLCERTMODE=require", "PGSSLCERTMODE: sslcertmode")]
    [InlineData("", "PGHOSTADDR=name", "PGHOSTADDR: hostaddr")]
    [InlineData("", "PGPORT=1,2", "PGPORT: port is a list")]
    [InlineData("", "PGPORT=0", "PGPORT: port is not from")]
    [InlineData("", "PGREQUIREAUTH=gss", "PGREQUIREAUTH: require_auth leaves no method")]
    [InlineData("require_auth=md5,!none", "", "require_auth is no list")]
    [InlineData("require_auth=md5", "PGCHANNELBINDING=require", "require_auth leaves no method")]
    [InlineData("host=/sockets", "PGREQUIREPEER=postgres", "PGREQUIREPEER: requirepeer")]
    [InlineData("sslmode=verify-ca", "PGSSLCRL=list", "PGSSLCRL: sslcrl")]
    [InlineData("sslmode=require", "PGSSLROOTCERT=absent", "PGSSLROOTCERT: sslrootcert names no file")]
    [InlineData("sslmode=require&sslrootcert=system", "", "needs sslmode=verify-full")]
    [InlineData("sslnegotiation=direct", "", "needs sslmode=require")]
    [InlineData("oauth_client_secret=s3cret", "", "oauth_client_secret is not supported")]
    [InlineData("replication=database", "", "URL: replication")]
    [InlineData("user=a%00b", "", "user holds a NUL")]
    [InlineData("password=a&s3cret=b", "", "parameter, number 2")]
    public void WhatCannotBeHonouredIsRefusedByName(string query, string variable, string expected) =>
        AssertRefused(query, variable, expected);

    [Theory]
    [InlineData("", "", "prefer")]
    [InlineData("ssl=true", "", "require")]
    [InlineData("", "PGREQUIRESSL=1", "require")]
    [InlineData("sslmode=allow", "PGREQUIRESSL=1", "allow")]
    [InlineData("", "PGSSLROOTCERT=system", "verify-full")]
    [InlineData("host=/sockets", "PGSSLMODE=verify-full", "disable")]
    [InlineData("sslcompression=1&tcp_user_timeout=9&gssencmode=disable", "PGSSLCRL=unused", "prefer")]
    public void TheSslModeFollowsLibpq(string query, string variable, string expected) =>
        Assert.Equal(expected, new PostgresTls(Read($"postgresql://h?{query}", variable)).Mode);

    [Fact]
    public void ThePasswordFileIsReadAsLibpqReadsIt()
    {
        _home.Write(".pgpass", "#h:*:*:u:no\nshort\nh:1:*:u:port\nh:*:d\\:b:u:a\\:b\\\\\nlocalhost:*:*:u:socket\n");
        Assert.Equal("port", Read("postgresql://u@h:1/x?hostaddr=127.0.0.1").Password);
        Assert.Equal("a:b\\", Read("postgresql://u@h/d:b").Password);
        Assert.Equal("socket", Read("postgresql://u@/x").Password);
        Assert.Equal("given", Read("postgresql://u@h:1/x", "PGPASSWORD=given").Password);
        Assert.Null(Read("postgresql://u@h/x").Password);
        Assert.Null(Read("postgresql://u@h:1/x", "PGPASSFILE=" + _home["absent"]).Password);
    }

    [Theory]
    [InlineData("sslpassword")]
    [InlineData("oauth_client_secret")]
    [InlineData("scram_client_key")]
    public void EverySecretInAMisplacedUrlIsMasked(string keyword)
    {
        string messages = Folder.Run("reach", $"postgresql://h/d?{keyword}=s3cret", "a", "b").Messages;
        Assert.Contains($"{keyword}=***", messages);
        Assert.DoesNotContain("s3cret", messages);
    }

    /// <summary>Reads a URL in an environment that has only a home and some variables, each as NAME=value.</summary>
    internal static PostgresUrl Read(Folder home, string url, string[] variables)
    {
        var environment = new Dictionary<string, string> { ["HOME"] = home.Root, ["PGSYSCONFDIR"] = home.Root };
        foreach (
            string[] sides in variables.Where(variable => variable != "").Select(variable => variable.Split('=', 2))
        )
            environment[sides[0]] = sides[1];
        return new(url, environment.GetValueOrDefault);
    }

    private PostgresUrl Read(string url, params string[] variables) => Read(_home, url, variables);

    private void AssertRefused(string query, string variable, string expected)
    {
        var error = Assert.Throws<FastReachException>(() =>
            PostgresSources.For(Read($"postgresql://h?{query}", variable))
        );
        Assert.Contains(expected, error.Message);
        Assert.DoesNotContain("s3cret", error.Message);
    }
}
