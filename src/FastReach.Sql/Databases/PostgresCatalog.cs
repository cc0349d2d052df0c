namespace FastReach.Sql.Databases;

/// <summary>What FastReach asks of PostgreSQL's catalog.</summary>
internal static class PostgresCatalog
{
    /// <summary>
    /// The name, type and collation of each column of @table. A domain has the type beneath it. The type is NULL where
    /// different texts can be equal: for citext, and under a collation that is not deterministic. The default collation
    /// is NULL.
    /// </summary>
    public const string Columns = """
        SELECT CAST(attname AS text), (
            WITH RECURSIVE beneath (id) AS (
                SELECT atttypid
                UNION
                SELECT typbasetype FROM pg_type JOIN beneath ON pg_type.oid = id
            )
            SELECT format_type(id, -1)
            FROM beneath JOIN pg_type ON pg_type.oid = id
            WHERE typtype <> 'd' AND typname <> 'citext' AND collisdeterministic IS NOT FALSE
        ), CASE WHEN collprovider <> 'd' THEN CAST(attcollation AS text) END
        FROM pg_attribute LEFT JOIN pg_collation ON pg_collation.oid = attcollation
        WHERE attrelid = to_regclass(@table) AND attnum > 0 AND NOT attisdropped
        ORDER BY attnum
        """;

    /// <summary>
    /// Whether @column can be looked up in @table and in each of its partitions and heirs. That takes an index that
    /// starts with the column, has every row and the column's collation, knows equality, and yields single rows, which
    /// BRIN and GIN do not. A partitioned table has no rows of its own.
    /// </summary>
    public const string IsIndexed = """
        WITH RECURSIVE family (id) AS (
            SELECT CAST(to_regclass(@table) AS oid)
            UNION
            SELECT inhrelid FROM pg_inherits JOIN family ON inhparent = id
        )
        SELECT bool_and(relkind = 'p' OR EXISTS (
            SELECT 1
            FROM pg_index
            JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[0]
            JOIN pg_opclass ON pg_opclass.oid = indclass[0]
            JOIN pg_amop ON amopfamily = opcfamily
            JOIN pg_operator ON pg_operator.oid = amopopr
            WHERE indrelid = id AND CAST(attname AS text) = @column AND indisvalid AND indpred IS NULL
                AND indcollation[0] = attcollation AND oprname = '='
                AND pg_index_has_property(indexrelid, 'index_scan')
        ))
        FROM family JOIN pg_class ON pg_class.oid = id
        """;

    /// <summary>
    /// Has a row if a table that this transaction has locked was made, truncated or rewritten after its snapshot. The
    /// snapshot applies to pg_class, and not to pg_relation_filenode.
    /// </summary>
    public const string NewerThanSnapshot = """
        SELECT 1
        FROM pg_locks LEFT JOIN pg_class ON pg_class.oid = relation
        WHERE pid = pg_backend_pid() AND locktype = 'relation'
            AND (pg_class.oid IS NULL OR (relfilenode <> 0 AND relfilenode <> pg_relation_filenode(relation)))
        """;
}
