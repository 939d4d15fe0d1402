-- OpenID Connect: each domain's providers, who is linked to them, and the sign-ins that are spent.

ALTER TABLE domains ADD COLUMN sign_on_required BOOLEAN NOT NULL DEFAULT FALSE;

-- The provider that a session was signed in to with.
ALTER TABLE sessions ADD COLUMN provider_id BIGINT;

-- `settings` is JSON. `client_secret` is encrypted under a key that is not in the database.
CREATE TABLE identity_providers (
    domain_id BIGINT NOT NULL REFERENCES domains (id) ON DELETE CASCADE,
    id BIGINT NOT NULL,
    settings TEXT NOT NULL,
    client_secret TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, id)
);

CREATE TABLE identity_links (
    domain_id BIGINT NOT NULL,
    user_id BIGINT NOT NULL,
    provider_id BIGINT NOT NULL,
    subject TEXT BYTEWISE NOT NULL,
    basis TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, user_id, provider_id),
    UNIQUE (domain_id, provider_id, subject),
    FOREIGN KEY (domain_id, user_id) REFERENCES users (domain_id, id) ON DELETE CASCADE,
    FOREIGN KEY (domain_id, provider_id) REFERENCES identity_providers (domain_id, id) ON DELETE CASCADE
) CLUSTERED;

-- Each is kept until its state has expired, so that it finishes only once.
CREATE TABLE spent_sign_ons (
    domain_id BIGINT NOT NULL REFERENCES domains (id) ON DELETE CASCADE,
    nonce TEXT BYTEWISE NOT NULL,
    expires_at BIGINT NOT NULL,
    PRIMARY KEY (domain_id, nonce)
) CLUSTERED;
