-- People, resources, shares, credentials and the journal.
-- Times are milliseconds since 1970. `roles` and `features` are bit sets. Enums are stored under
-- their names in the API. A `*_key` column holds case-folded text, for searching and uniqueness.

CREATE TABLE installation (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    signing_key TEXT NOT NULL,
    settings TEXT NOT NULL
);

CREATE TABLE domains (
    id BIGINT PRIMARY KEY,
    slug TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    name_key TEXT BYTEWISE NOT NULL,
    active BOOLEAN NOT NULL,
    features INTEGER NOT NULL,
    web_publishing_allowed BOOLEAN NOT NULL,
    revision BIGINT NOT NULL,
    created_at BIGINT NOT NULL
) CLUSTERED;

-- Row 0 is the installation itself: it holds the system administrators, a revision and a journal.
-- Its one feature is API tokens.
INSERT INTO domains VALUES (0, '', 'Installation', '', TRUE, 16, FALSE, 0, 0);

-- What a share can be granted to: a user or a group.
CREATE TABLE principals (
    domain_id BIGINT NOT NULL REFERENCES domains (id) ON DELETE CASCADE,
    id BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id)
) CLUSTERED;

CREATE TABLE users (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    email TEXT NOT NULL,
    email_key TEXT BYTEWISE NOT NULL,
    name TEXT NOT NULL,
    name_key TEXT BYTEWISE NOT NULL,
    job_title TEXT,
    phone TEXT,
    language TEXT,
    time_zone TEXT,
    password_hash TEXT,
    roles INTEGER NOT NULL,
    active BOOLEAN NOT NULL,
    created_at BIGINT NOT NULL,
    last_sign_in_at BIGINT,
    last_sign_in_from TEXT,
    unlocked_at BIGINT,
    PRIMARY KEY (domain_id, id),
    UNIQUE (domain_id, email_key),
    FOREIGN KEY (domain_id, id) REFERENCES principals (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX users_by_name ON users (domain_id, name_key, id);

CREATE TABLE user_groups (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    name TEXT NOT NULL,
    name_key TEXT BYTEWISE NOT NULL,
    roles INTEGER NOT NULL,
    created_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id),
    UNIQUE (domain_id, name_key),
    FOREIGN KEY (domain_id, id) REFERENCES principals (domain_id, id) ON DELETE CASCADE
) CLUSTERED;

CREATE TABLE memberships (
    domain_id BIGINT NOT NULL,
    group_id BIGINT NOT NULL,
    user_id BIGINT NOT NULL,
    PRIMARY KEY (domain_id, group_id, user_id),
    FOREIGN KEY (domain_id, group_id) REFERENCES user_groups (domain_id, id) ON DELETE CASCADE,
    FOREIGN KEY (domain_id, user_id) REFERENCES users (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX memberships_by_user ON memberships (domain_id, user_id, group_id);

CREATE TABLE resources (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    kind TEXT NOT NULL,
    owner_id BIGINT NOT NULL,
    name TEXT NOT NULL,
    name_key TEXT BYTEWISE NOT NULL,
    description TEXT,
    source_count INTEGER NOT NULL,
    halted BOOLEAN NOT NULL,
    console_key TEXT,
    link_hash TEXT,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, owner_id) REFERENCES users (domain_id, id)
) CLUSTERED;
CREATE INDEX resources_by_owner ON resources (domain_id, owner_id, id, kind);
CREATE INDEX resources_by_creation ON resources (domain_id, created_at, id);
CREATE INDEX resources_by_update ON resources (domain_id, updated_at, id);
CREATE INDEX resources_by_name ON resources (domain_id, name_key, id, kind, owner_id);
CREATE INDEX data_set_resources ON resources (domain_id, kind, id) WHERE kind = 'DATA_SET';
CREATE UNIQUE INDEX resources_of_console ON resources (domain_id, console_key)
    WHERE console_key IS NOT NULL;

-- The data sets that a report or a joined data set is built on. Fewer rows than the resource's
-- `source_count` means that a source was deleted.
CREATE TABLE sources (
    domain_id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    position INTEGER NOT NULL,
    source_id BIGINT NOT NULL,
    PRIMARY KEY (domain_id, resource_id, position),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE,
    FOREIGN KEY (domain_id, source_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX sources_by_source ON sources (domain_id, source_id);

-- `kind` repeats the resource's, which never changes, so that lists can count from the index alone.
CREATE TABLE shares (
    domain_id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    grantee_id BIGINT NOT NULL,
    kind TEXT NOT NULL,
    level TEXT NOT NULL,
    controls TEXT,
    expires_at BIGINT,
    PRIMARY KEY (domain_id, resource_id, grantee_id),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE,
    FOREIGN KEY (domain_id, grantee_id) REFERENCES principals (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX shares_by_grantee ON shares (domain_id, grantee_id, resource_id, expires_at, kind);

CREATE TABLE sessions (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    user_id BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, user_id) REFERENCES users (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX sessions_by_user ON sessions (domain_id, user_id);

CREATE TABLE refresh_tokens (
    domain_id BIGINT NOT NULL,
    hash TEXT NOT NULL,
    session_id BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    used_at BIGINT,
    PRIMARY KEY (domain_id, hash),
    FOREIGN KEY (domain_id, session_id) REFERENCES sessions (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX refresh_tokens_by_session ON refresh_tokens (domain_id, session_id);

-- `issuer` is a global ID, since it may be a system administrator's.
CREATE TABLE password_tokens (
    domain_id BIGINT NOT NULL,
    user_id BIGINT NOT NULL,
    issuer TEXT NOT NULL,
    hash TEXT NOT NULL,
    expires_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, user_id),
    FOREIGN KEY (domain_id, user_id) REFERENCES users (domain_id, id) ON DELETE CASCADE
) CLUSTERED;

CREATE TABLE api_tokens (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    user_id BIGINT NOT NULL,
    name TEXT NOT NULL,
    hash TEXT NOT NULL,
    scope TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    last_used_at BIGINT,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, user_id) REFERENCES users (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX api_tokens_by_user ON api_tokens (domain_id, user_id);

-- `account` is a hash of what was typed, which may name no account or be a misplaced password.
CREATE TABLE sign_in_failures (
    domain_id BIGINT NOT NULL REFERENCES domains (id) ON DELETE CASCADE,
    id BIGINT NOT NULL,
    account TEXT NOT NULL,
    address TEXT NOT NULL,
    at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id)
) CLUSTERED;
CREATE INDEX sign_in_failures_by_account ON sign_in_failures (domain_id, account, at);
CREATE INDEX sign_in_failures_by_address ON sign_in_failures (address, at);

-- Entries copy IDs and names instead of referring to rows, so history outlives what it tells of.
CREATE TABLE journal (
    domain_id BIGINT NOT NULL REFERENCES domains (id) ON DELETE CASCADE,
    revision BIGINT NOT NULL,
    position BIGINT NOT NULL,
    at BIGINT NOT NULL,
    kind TEXT NOT NULL,
    actor_id TEXT,
    actor_name TEXT,
    api_token_id TEXT,
    target_id TEXT NOT NULL,
    target_name TEXT NOT NULL,
    subject_id TEXT,
    subject_name TEXT,
    values_before TEXT,
    values_after TEXT,
    PRIMARY KEY (domain_id, revision, position)
) CLUSTERED;
CREATE INDEX journal_by_actor ON journal (domain_id, actor_id, revision, position);
CREATE INDEX journal_by_target ON journal (domain_id, target_id, revision, position);
CREATE INDEX journal_by_subject ON journal (domain_id, subject_id, revision, position);
