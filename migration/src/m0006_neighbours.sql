-- What it takes for domains to share a database without waiting for one another.

-- A random number for each revision. After a restore, the same revision stands for other changes.
ALTER TABLE domains ADD COLUMN stamp BIGINT NOT NULL DEFAULT 0;
ALTER TABLE journal ADD COLUMN stamp BIGINT NOT NULL DEFAULT 0;

-- Deleting is one change to the domain's row, and the rest is removed in chunks while `purging`.
-- Only the resources of the domain's present `generation` exist.
ALTER TABLE domains ADD COLUMN deleted BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE domains ADD COLUMN purging BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE domains ADD COLUMN generation INTEGER NOT NULL DEFAULT 0;
ALTER TABLE resources ADD COLUMN generation INTEGER NOT NULL DEFAULT 0;

CREATE INDEX alarms_due ON alarms (domain_id) WHERE due IS NOT NULL;

-- A hash of the slug that was typed, whether or not a domain has it.
ALTER TABLE sign_in_failures ADD COLUMN slug TEXT NOT NULL DEFAULT '';

-- Null is no limit.
ALTER TABLE domains ADD COLUMN max_users INTEGER;
ALTER TABLE domains ADD COLUMN max_stored_rows INTEGER;
ALTER TABLE domains ADD COLUMN max_requests_per_second INTEGER;
