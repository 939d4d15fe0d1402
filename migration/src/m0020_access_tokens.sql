-- Access tokens are random and stored as hashes, so the database holds no key that could make one.

ALTER TABLE installation DROP COLUMN signing_key;

-- The access token that was issued together with the refresh token.
ALTER TABLE refresh_tokens ADD COLUMN access_hash TEXT;
ALTER TABLE refresh_tokens ADD COLUMN access_expires_at BIGINT;
CREATE INDEX refresh_tokens_by_access_hash ON refresh_tokens (domain_id, access_hash);
CREATE INDEX refresh_tokens_by_access_expiry ON refresh_tokens (access_expires_at);

-- No session outlives a change of password.
DELETE FROM sessions WHERE password_changes > 0;
ALTER TABLE sessions DROP COLUMN password_changes;

-- Tells the database from a restored copy of it.
ALTER TABLE installation ADD COLUMN location TEXT;
