-- Which rows of a data set a grantee gets. They count only while the data set has `row_rules_on`.

ALTER TABLE resources ADD COLUMN row_rules_on BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE resources ADD COLUMN row_rules_version INTEGER NOT NULL DEFAULT 0;
CREATE INDEX resources_with_row_rules ON resources (domain_id, row_rules_on, id)
    WHERE row_rules_on = TRUE;

CREATE TABLE row_rules (
    domain_id BIGINT NOT NULL,
    resource_id BIGINT NOT NULL,
    position INTEGER NOT NULL,
    grantee_id BIGINT NOT NULL,
    definition TEXT NOT NULL,
    PRIMARY KEY (domain_id, resource_id, position),
    FOREIGN KEY (domain_id, resource_id) REFERENCES resources (domain_id, id) ON DELETE CASCADE,
    FOREIGN KEY (domain_id, grantee_id) REFERENCES principals (domain_id, id) ON DELETE CASCADE
);
CREATE INDEX row_rules_by_grantee ON row_rules (domain_id, grantee_id, resource_id);
