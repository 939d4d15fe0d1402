-- Programs' identities, the sessions that they open, and their mark in the journal.

-- `demotions` counts how often it has lost some of its power to act for users.
CREATE TABLE service_accounts (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    name TEXT NOT NULL,
    name_key TEXT BYTEWISE NOT NULL,
    roles INTEGER NOT NULL,
    acts_for_users BOOLEAN NOT NULL,
    active BOOLEAN NOT NULL,
    demotions INTEGER NOT NULL,
    created_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, id) REFERENCES principals (domain_id, id) ON DELETE CASCADE
) CLUSTERED;

-- A token's holder is now a user or a service account. SQLite cannot change a foreign key in place.
CREATE TABLE held_tokens (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    holder_id BIGINT NOT NULL,
    name TEXT NOT NULL,
    hash TEXT NOT NULL,
    scope TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    last_used_at BIGINT,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, holder_id) REFERENCES principals (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
INSERT INTO held_tokens
    SELECT domain_id, id, user_id, name, hash, scope, created_at, expires_at, last_used_at
    FROM api_tokens;
DROP TABLE api_tokens;
ALTER TABLE held_tokens RENAME TO api_tokens;
CREATE INDEX api_tokens_by_holder ON api_tokens (domain_id, holder_id);

-- `opener` is a global ID, since it may be one of the installation's service accounts.
ALTER TABLE sessions ADD COLUMN opener TEXT;
ALTER TABLE sessions ADD COLUMN opener_token BIGINT;
ALTER TABLE sessions ADD COLUMN opener_demotions INTEGER;

-- The service account that acted for the actor.
ALTER TABLE journal ADD COLUMN agent_id TEXT;
ALTER TABLE journal ADD COLUMN agent_name TEXT;
CREATE INDEX journal_by_agent ON journal (domain_id, agent_id, revision, position)
    WHERE agent_id IS NOT NULL;
