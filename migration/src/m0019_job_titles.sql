-- Whether a domain's users see one another's job titles.
ALTER TABLE domains ADD COLUMN job_titles_shown BOOLEAN NOT NULL DEFAULT FALSE;
