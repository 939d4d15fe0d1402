-- The IDs by which a host product knows users, groups and resources.

ALTER TABLE users ADD COLUMN external_id TEXT BYTEWISE;
ALTER TABLE user_groups ADD COLUMN external_id TEXT BYTEWISE;
ALTER TABLE resources ADD COLUMN external_id TEXT BYTEWISE;

CREATE UNIQUE INDEX users_by_external_id ON users (domain_id, external_id)
    WHERE external_id IS NOT NULL;
CREATE UNIQUE INDEX user_groups_by_external_id ON user_groups (domain_id, external_id)
    WHERE external_id IS NOT NULL;
-- Deleted content that is still stored does not keep its IDs from being used again.
CREATE UNIQUE INDEX resources_by_external_id ON resources (domain_id, external_id, generation)
    WHERE external_id IS NOT NULL;
