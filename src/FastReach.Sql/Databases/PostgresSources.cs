using Npgsql;

namespace FastReach.Sql.Databases;

/// <summary>Sets the driver up for the server that a URL names.</summary>
internal static class PostgresSources
{
    public static NpgsqlDataSource For(PostgresUrl url) =>
        new NpgsqlSlimDataSourceBuilder(url.ToConnectionString())
            .EnableTransportSecurity()
            .ConfigureTypeLoading(loading => loading.EnableTypeLoading(false))
            .Build();
}
