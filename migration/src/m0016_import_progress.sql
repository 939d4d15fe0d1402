-- How far an import has come, for those who watch it from any node.
ALTER TABLE staged_rows ADD COLUMN resource_id BIGINT;
ALTER TABLE staged_rows ADD COLUMN rows_written BIGINT NOT NULL DEFAULT 0;
ALTER TABLE staged_rows ADD COLUMN rows_in_all BIGINT NOT NULL DEFAULT 0;
