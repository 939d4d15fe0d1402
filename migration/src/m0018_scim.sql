-- What a company's directory has said of the users and groups that it provisions.

-- The directory deleted them, but they own something.
ALTER TABLE users ADD COLUMN awaits_successor BOOLEAN NOT NULL DEFAULT FALSE;

-- `document` is SCIM's JSON. `position` is the revision that made the record, and orders its pages.
CREATE TABLE scim_records (
    domain_id BIGINT NOT NULL,
    id BIGINT NOT NULL,
    kind TEXT NOT NULL,
    document TEXT NOT NULL,
    adopted BOOLEAN NOT NULL,
    position BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id),
    FOREIGN KEY (domain_id, id) REFERENCES principals (domain_id, id) ON DELETE CASCADE
);
CREATE INDEX scim_records_in_order ON scim_records (kind, domain_id, position);

-- Each digest is of a kind, an attribute that filters look up, and one folded value of it.
CREATE TABLE scim_keys (
    domain_id BIGINT NOT NULL,
    digest TEXT BYTEWISE NOT NULL,
    record_id BIGINT NOT NULL,
    PRIMARY KEY (domain_id, digest, record_id),
    FOREIGN KEY (domain_id, record_id) REFERENCES scim_records (domain_id, id) ON DELETE CASCADE
) CLUSTERED;
CREATE INDEX scim_keys_by_record ON scim_keys (record_id, domain_id);
