using Npgsql;

namespace FastReach.Sql.Databases;

/// <summary>Turns what a server or its connection reports into a message with a cure.</summary>
internal static class PostgresErrors
{
    public static FastReachException Explain(string database, Exception error)
    {
        string problem = error is PostgresException server ? ServerProblem(server) : ConnectionProblem(error);
        return new(ErrorKind.InputOutput, $"{database}: {problem}");
    }

    private static string ServerProblem(PostgresException error) =>
        error.SqlState switch
        {
            PostgresErrorCodes.InvalidPassword or PostgresErrorCodes.InvalidAuthorizationSpecification =>
                $"the login was refused ({error.MessageText}). "
                    + "Check the user, and the password in the URL or in PGPASSWORD.",

            // A connection of the server's own has failed.
            ['0', '8', ..] => $"a shard cannot be reached ({error.MessageText}). Start it, and try again.",

            // The server has ended the session, as it does when it shuts down.
            ['5', '7', 'P', ..] =>
                $"the connection was lost ({error.MessageText}). Try again when the server and its shards are up.",
            PostgresErrorCodes.ReadOnlySqlTransaction =>
                "the connection is read-only, and even a search writes temporary tables. "
                    + "Use a server and a role that may make them.",
            PostgresErrorCodes.ProgramLimitExceeded =>
                $"a value is past one of the server's limits ({error.MessageText}). Keep each id below 2,000 bytes.",
            _ => $"{error.MessageText}.",
        };

    private static string ConnectionProblem(Exception error) =>
        $"the connection failed or was lost ({error.GetBaseException().Message}). "
        + "Check that the server is up, and the URL's host, port, password and sslmode.";
}
