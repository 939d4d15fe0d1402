-- With no statistics, SQLite takes `domain_id = ?` to leave ten rows, and so scans a whole domain
-- where an index has the one row. These say that a domain is large. They are fixed, not measured,
-- so that a plan is the same in a test as in any installation.

ANALYZE sqlite_schema; -- Makes the table.
DELETE FROM sqlite_stat1;
INSERT INTO sqlite_stat1
SELECT t.name, i.name, '1000000 100000'
FROM sqlite_schema t, pragma_index_list(t.name) i
WHERE t.type = 'table'
    AND (SELECT name FROM pragma_index_info(i.name) WHERE seqno = 0) = 'domain_id'
    AND (SELECT COUNT(*) FROM pragma_index_info(i.name)) > 1;
ANALYZE sqlite_schema; -- Loads it.
