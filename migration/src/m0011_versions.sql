-- Counts of changes, by which a form that was opened earlier is kept from undoing one.

ALTER TABLE report_views ADD COLUMN version INTEGER NOT NULL DEFAULT 1;
ALTER TABLE report_filters ADD COLUMN version INTEGER NOT NULL DEFAULT 1;
