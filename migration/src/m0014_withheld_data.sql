-- The source's owner has stopped its data from reaching the resource.

ALTER TABLE sources ADD COLUMN withheld BOOLEAN NOT NULL DEFAULT FALSE;
