-- What the provider called the linked account, for people to recognize it by.
ALTER TABLE identity_links ADD COLUMN account TEXT;
