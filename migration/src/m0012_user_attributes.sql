-- A JSON object of lists of texts, or null for none.

ALTER TABLE users ADD COLUMN attributes TEXT;
ALTER TABLE user_groups ADD COLUMN attributes TEXT;
ALTER TABLE domains ADD COLUMN attributes_of_everyone TEXT;
