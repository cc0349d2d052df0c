using System.Security.Authentication;
using FastReach.Reporting;
using Npgsql;

namespace FastReach.Sql.Databases;

/// <summary>Turns what a server or its connection reports into a message with a cure.</summary>
internal static class PostgresErrors
{
    public static FastReachException Explain(string database, Exception error)
    {
        string problem = error is PostgresException server ? WithRemarks(server) : ConnectionProblem(error);
        return new(ErrorKind.InputOutput, $"{database}: {MessageText.Escape(problem)}");
    }

    private static string WithRemarks(PostgresException error) =>
        ServerProblem(error) + Remark("detail", error.Detail) + Remark("hint", error.Hint);

    private static string Remark(string kind, string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
            return "";
        string[] lines = text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return $" The server's {kind}: {string.Join("; ", lines).TrimEnd('.')}.";
    }

    private static string ServerProblem(PostgresException error) =>
        error.SqlState switch
        {
            PostgresErrorCodes.InvalidPassword or PostgresErrorCodes.InvalidAuthorizationSpecification =>
                $"the login was refused ({error.MessageText}). "
                    + "Check the user, and the password in the URL or in PGPASSWORD.",

            // A pooler reports its refusals under this code, which is of the next class but has no shard to blame.
            PostgresErrorCodes.ProtocolViolation => $"{error.MessageText}.",

            // A connection of the server's own has failed.
            ['0', '8', ..] => $"a shard cannot be reached ({error.MessageText}). "
                + "Check that it is up, and that its URL works from the coordinator.",

            // The server has ended the session, as it does when it shuts down.
            ['5', '7', 'P', ..] =>
                $"the connection was lost ({error.MessageText}). Try again when the server and its shards are up.",
            PostgresErrorCodes.ReadOnlySqlTransaction =>
                "the connection is read-only, and even a search writes temporary tables. "
                    + "Use a server and a role that may make them.",
            PostgresErrorCodes.ProgramLimitExceeded =>
                $"a value is past one of the server's limits ({error.MessageText}). Keep each id below 2,000 bytes.",

            // The session is no longer the one in which this connection prepared its statements.
            PostgresErrorCodes.InvalidSqlStatementName or PostgresErrorCodes.DuplicatePreparedStatement =>
                $"{error.MessageText}. If a pooler is in between, connect directly or pool by session.",
            _ => $"{error.MessageText}.",
        };

    private static string ConnectionProblem(Exception error)
    {
        string cause = error.GetBaseException().Message;
        if (error.InnerException is AuthenticationException)
        {
            return $"the TLS handshake failed ({cause}). "
                + "Check the host, sslmode, and sslrootcert or ~/.postgresql/root.crt.";
        }

        // The driver has no types of its own for these errors.
        string[] ruledOut = ["authentication method is not allowed", "ChannelBinding"];
        if (ruledOut.Any(words => cause.Contains(words, StringComparison.Ordinal)))
        {
            return $"the server's authentication method is not allowed ({cause}). "
                + "Check require_auth and channel_binding; Kerberos is not supported.";
        }

        return $"the connection failed or was lost ({cause}). "
            + "Check that the server is up, and the URL's host, port, password and sslmode.";
    }
}
