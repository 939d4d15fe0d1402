-- What resources hold. A `definition` is JSON. The rows of a data set live in a typed table of
-- their own, made at run time and listed in `row_tables`.

-- No foreign key: an entry must outlive its data set and its domain until the table is dropped.
CREATE TABLE row_tables (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    next_row BIGINT NOT NULL,
    unused_since BIGINT,
    PRIMARY KEY (domain_id, id)
) CLUSTERED;

-- Rows that an import is still writing, or left behind. Readers skip them.
CREATE TABLE staged_rows (
    domain_id BIGINT NOT NULL,
    table_id BIGINT NOT NULL,
    first_row BIGINT NOT NULL,
    last_row BIGINT NOT NULL,
    touched_at BIGINT NOT NULL,
    abandoned BOOLEAN NOT NULL,
    PRIMARY KEY (domain_id, table_id, first_row),
    FOREIGN KEY (domain_id, table_id) REFERENCES row_tables (domain_id, id) ON DELETE CASCADE
) CLUSTERED;

CREATE TABLE data_sets (
    domain_id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    table_id BIGINT,
    definition TEXT NOT NULL,
    row_count BIGINT NOT NULL,
    version BIGINT NOT NULL,
    PRIMARY KEY (domain_id, resource_id),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE,
    FOREIGN KEY (domain_id, table_id) REFERENCES row_tables (domain_id, id)
) CLUSTERED;
CREATE INDEX data_sets_by_table ON data_sets (domain_id, table_id);

CREATE TABLE translations (
    domain_id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    language TEXT BYTEWISE NOT NULL,
    definition TEXT NOT NULL,
    PRIMARY KEY (domain_id, resource_id, language),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE
);

CREATE TABLE report_filters (
    domain_id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    definition TEXT NOT NULL,
    PRIMARY KEY (domain_id, resource_id),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE
) CLUSTERED;

CREATE TABLE report_views (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    position BIGINT NOT NULL,
    name TEXT NOT NULL,
    definition TEXT NOT NULL,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX report_views_by_report ON report_views (domain_id, resource_id);

CREATE TABLE tiles (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    view_id BIGINT NOT NULL,
    placed_by_owner BOOLEAN NOT NULL,
    x INTEGER NOT NULL,
    y INTEGER NOT NULL,
    width INTEGER NOT NULL,
    height INTEGER NOT NULL,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE,
    FOREIGN KEY (domain_id, view_id) REFERENCES report_views (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX tiles_by_dashboard ON tiles (domain_id, resource_id);
CREATE INDEX tiles_by_view ON tiles (domain_id, view_id);

-- `author_id` is null once the author is deleted.
CREATE TABLE comments (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    revision BIGINT NOT NULL,
    author_id BIGINT,
    text TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE,
    FOREIGN KEY (domain_id, author_id) REFERENCES users (domain_id, id)
) CLUSTERED;
CREATE INDEX comments_by_resource ON comments (domain_id, resource_id, revision, id);
CREATE INDEX comments_by_author ON comments (domain_id, author_id);

-- `due` is the revision of a change to the data that the alarm has not been evaluated for yet.
CREATE TABLE alarms (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    creator_id BIGINT NOT NULL,
    name TEXT NOT NULL,
    definition TEXT NOT NULL,
    triggered BOOLEAN NOT NULL,
    problem TEXT,
    due BIGINT,
    created_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE,
    FOREIGN KEY (domain_id, creator_id) REFERENCES users (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX alarms_by_data_set ON alarms (domain_id, resource_id);
CREATE INDEX alarms_by_creator ON alarms (domain_id, creator_id);

CREATE TABLE alarm_firings (
    domain_id BIGINT NOT NULL,
    alarm_id BIGINT NOT NULL,
    revision BIGINT NOT NULL,
    value TEXT NOT NULL,
    at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, alarm_id, revision),
    FOREIGN KEY (domain_id, alarm_id) REFERENCES alarms (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
