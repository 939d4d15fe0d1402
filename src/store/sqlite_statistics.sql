-- With no statistics, SQLite takes `domain_id = ?` to leave ten rows, and so scans a whole domain
-- where an index has the one row. These say that a domain is large, and that the third column of
-- a key is worth seeking. They are fixed, so that a test sees the plans of a large installation.

ANALYZE sqlite_schema; -- Makes the table.
DELETE FROM sqlite_stat1;
INSERT INTO sqlite_stat1
SELECT t.name, i.name, iif(COUNT(*) > 2, '1000000 100000 100', '1000000 100000')
FROM sqlite_schema t, pragma_index_list(t.name) i, pragma_index_info(i.name) c
WHERE t.type = 'table'
GROUP BY t.name, i.name
HAVING COUNT(*) > 1 AND MAX(c.seqno = 0 AND c.name = 'domain_id');
ANALYZE sqlite_schema; -- Loads it.
