-- What it takes for domains to share a database without waiting for one another.

-- A random number for each revision. After a restore, the same revision stands for other changes.
ALTER TABLE domains ADD COLUMN stamp BIGINT NOT NULL DEFAULT 0;
ALTER TABLE journal ADD COLUMN stamp BIGINT NOT NULL DEFAULT 0;
