-- Everyone is the principal -1 of each domain. It has no row among the groups, and no memberships.

INSERT INTO principals SELECT id, -1 FROM domains WHERE id <> 0;
