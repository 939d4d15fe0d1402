-- Null unless the owner was given the resource and has not accepted it. Otherwise a JSON list of the givers.
ALTER TABLE resources ADD COLUMN givers TEXT;
CREATE INDEX resources_not_accepted ON resources (domain_id, id) WHERE givers IS NOT NULL;
