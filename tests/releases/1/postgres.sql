CREATE TABLE alarm_firings (
    domain_id bigint NOT NULL,
    alarm_id bigint NOT NULL,
    revision bigint NOT NULL,
    value text NOT NULL,
    at bigint NOT NULL
);
CREATE TABLE alarms (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    resource_id bigint NOT NULL,
    creator_id bigint NOT NULL,
    name text NOT NULL,
    definition text NOT NULL,
    triggered boolean NOT NULL,
    problem text,
    due bigint,
    created_at bigint NOT NULL
);
CREATE TABLE api_tokens (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    user_id bigint NOT NULL,
    name text NOT NULL,
    hash text NOT NULL,
    scope text NOT NULL,
    created_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    last_used_at bigint
);
CREATE TABLE comments (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    resource_id bigint NOT NULL,
    revision bigint NOT NULL,
    author_id bigint,
    text text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE data_sets (
    domain_id bigint NOT NULL,
    resource_id bigint NOT NULL,
    table_id bigint,
    definition text NOT NULL,
    row_count bigint NOT NULL,
    version bigint NOT NULL
);
CREATE TABLE domains (
    id bigint NOT NULL,
    slug text NOT NULL,
    name text NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    active boolean NOT NULL,
    features integer NOT NULL,
    web_publishing_allowed boolean NOT NULL,
    revision bigint NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE installation (
    id integer NOT NULL,
    signing_key text NOT NULL,
    settings text NOT NULL,
    CONSTRAINT installation_id_check CHECK ((id = 1))
);
CREATE TABLE journal (
    domain_id bigint NOT NULL,
    revision bigint NOT NULL,
    "position" bigint NOT NULL,
    at bigint NOT NULL,
    kind text NOT NULL,
    actor_id text,
    actor_name text,
    api_token_id text,
    target_id text NOT NULL,
    target_name text NOT NULL,
    subject_id text,
    subject_name text,
    values_before text,
    values_after text
);
CREATE TABLE memberships (
    domain_id bigint NOT NULL,
    group_id bigint NOT NULL,
    user_id bigint NOT NULL
);
CREATE TABLE password_tokens (
    domain_id bigint NOT NULL,
    user_id bigint NOT NULL,
    issuer text NOT NULL,
    hash text NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE principals (
    domain_id bigint NOT NULL,
    id bigint NOT NULL
);
CREATE TABLE refresh_tokens (
    domain_id bigint NOT NULL,
    hash text NOT NULL,
    session_id bigint NOT NULL,
    created_at bigint NOT NULL,
    used_at bigint
);
CREATE TABLE report_filters (
    domain_id bigint NOT NULL,
    resource_id bigint NOT NULL,
    definition text NOT NULL
);
CREATE TABLE report_views (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    resource_id bigint NOT NULL,
    "position" bigint NOT NULL,
    name text NOT NULL,
    definition text NOT NULL
);
CREATE TABLE resources (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    kind text NOT NULL,
    owner_id bigint NOT NULL,
    name text NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    description text,
    source_count integer NOT NULL,
    halted boolean NOT NULL,
    console_key text,
    link_hash text,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL
);
CREATE TABLE row_tables (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    next_row bigint NOT NULL,
    unused_since bigint
);
CREATE TABLE rows_1867774783592387957_1625065790905156935 (
    row_id bigint NOT NULL,
    c0 bigint
);
CREATE TABLE rows_2001956668957875928_328784248866341147 (
    row_id bigint NOT NULL,
    c0 text COLLATE pg_catalog."C",
    c1 text COLLATE pg_catalog."C",
    c2 bigint,
    c3 bigint
);
CREATE TABLE rows_2001956668957875928_7774340326549718740 (
    row_id bigint NOT NULL,
    c0 text COLLATE pg_catalog."C",
    c1 text COLLATE pg_catalog."C"
);
CREATE TABLE rows_2001956668957875928_9165808840739423030 (
    row_id bigint NOT NULL,
    c0 bigint
);
CREATE TABLE seaql_migrations (
    version character varying NOT NULL,
    applied_at bigint NOT NULL
);
CREATE TABLE sessions (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    user_id bigint NOT NULL,
    created_at bigint NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE shares (
    domain_id bigint NOT NULL,
    resource_id bigint NOT NULL,
    grantee_id bigint NOT NULL,
    kind text NOT NULL,
    level text NOT NULL,
    controls text,
    expires_at bigint
);
CREATE TABLE sign_in_failures (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    account text NOT NULL,
    address text NOT NULL,
    at bigint NOT NULL
);
CREATE TABLE sources (
    domain_id bigint NOT NULL,
    resource_id bigint NOT NULL,
    "position" integer NOT NULL,
    source_id bigint NOT NULL
);
CREATE TABLE staged_rows (
    domain_id bigint NOT NULL,
    table_id bigint NOT NULL,
    first_row bigint NOT NULL,
    last_row bigint NOT NULL,
    touched_at bigint NOT NULL,
    abandoned boolean NOT NULL
);
CREATE TABLE tiles (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    resource_id bigint NOT NULL,
    view_id bigint NOT NULL,
    placed_by_owner boolean NOT NULL,
    x integer NOT NULL,
    y integer NOT NULL,
    width integer NOT NULL,
    height integer NOT NULL
);
CREATE TABLE translations (
    domain_id bigint NOT NULL,
    resource_id bigint NOT NULL,
    language text NOT NULL COLLATE pg_catalog."C",
    definition text NOT NULL
);
CREATE TABLE user_groups (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    name text NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    roles integer NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE users (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    email text NOT NULL,
    email_key text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    job_title text,
    phone text,
    language text,
    time_zone text,
    password_hash text,
    roles integer NOT NULL,
    active boolean NOT NULL,
    created_at bigint NOT NULL,
    last_sign_in_at bigint,
    last_sign_in_from text,
    unlocked_at bigint
);
INSERT INTO alarm_firings VALUES
	(2001956668957875928, 8308736090091235902, 38, '1310.025', 4102444803959);
INSERT INTO alarms VALUES
	(2001956668957875928, 8308736090091235902, 1364716631195109478, 8530750051024790915, 'High', '{"indicator":{"column":"Revenue","aggregate":"SUM"},"filters":[{"column":"Manager","operator":"IN","values":["Sample A"]}],"comparison":"GREATER_THAN","threshold":1000.5}', true, NULL, NULL, 4102444803798);
INSERT INTO api_tokens VALUES
	(2001956668957875928, 789117948860447702, 8530750051024790915, 'backend', '0b_bNuC3Cd_IURS6YeAElkgrbiIfB1gciMi1FIzVM2w', 'READ_ONLY', 4102444801647, 4110220801647, NULL);
INSERT INTO comments VALUES
	(2001956668957875928, 8381437528330890118, 3766983546897082299, 33, 4608273284261687487, 'It''s <b>up</b>', 4102444803647);
INSERT INTO data_sets VALUES
	(2001956668957875928, 7584798502840831872, 7774340326549718740, '{"columns":[{"name":"Region","type":"TEXT","role":"ATTRIBUTE","decimals":0},{"name":"Manager","type":"TEXT","role":"ATTRIBUTE","decimals":0}]}', 2, 15),
	(2001956668957875928, 1364716631195109478, NULL, '{"join":{"kind":"INNER","on":[{"left":"Region","right":"Region"}]}}', 0, 0),
	(2001956668957875928, 6461799632637076276, NULL, '{"join":{"kind":"INNER","on":[{"left":"Manager","right":"Manager"}]}}', 0, 0),
	(2001956668957875928, 86782196768789692, NULL, '{"join":{"kind":"INNER","on":[{"left":"Region","right":"Region"}]}}', 0, 0),
	(2001956668957875928, 1035014488674490687, 328784248866341147, '{"columns":[{"name":"Region","type":"TEXT","role":"ATTRIBUTE","decimals":0},{"name":"Product","type":"TEXT","role":"ATTRIBUTE","decimals":0},{"name":"Day","type":"DATE","role":"ATTRIBUTE","decimals":0},{"name":"Revenue","type":"NUMBER","role":"INDICATOR","decimals":3}]}', 5, 37),
	(2001956668957875928, 7470462840960567670, 9165808840739423030, '{"columns":[{"name":"n","type":"NUMBER","role":"INDICATOR","decimals":2}]}', 1, 60),
	(1867774783592387957, 8368788790579569225, 1625065790905156935, '{"columns":[{"name":"n","type":"NUMBER","role":"INDICATOR","decimals":2}]}', 1, 6);
INSERT INTO domains VALUES
	(2001956668957875928, 'acme', 'acme', 'acme', true, 31, true, 88, 4102444800740),
	(0, '', 'Installation', '', true, 16, false, 7, 0),
	(8637020098521968024, 'globex', 'globex', 'globex', true, 30, true, 2, 4102444801477),
	(1867774783592387957, 'deep', 'deep', 'deep', true, 30, true, 8, 4102444807685);
INSERT INTO installation VALUES
	(1, 'zxzsecbUEbOHmby-u0WStSFFyNO23AMT37g9zy0laZkTroFldlcx5UiGKuMBRYId', '{"passwordMinLength":12,"lockoutAttempts":3,"lockoutMinutes":15,"accessTokenMinutes":15,"sessionIdleMinutes":20160,"sessionMaxMinutes":43200,"setPasswordTokenMinutes":4320,"defaultFeatures":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"]}');
INSERT INTO journal VALUES
	(0, 1, 0, 4102444800310, 'USER_CREATED', NULL, NULL, NULL, 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, NULL, NULL, '{"email":"root@example.com","jobTitle":null,"language":null,"name":"System administrator","phone":null,"roles":["SYSTEM_ADMIN"],"timeZone":null}'),
	(0, 2, 0, 4102444800628, 'SIGNED_IN', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(0, 3, 0, 4102444800740, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'dom_G8hg-8z1XtgbyGD7zPVe2A', 'acme', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"acme","slug":"acme","webPublishingAllowed":true}'),
	(2001956668957875928, 1, 0, 4102444800740, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'dom_G8hg-8z1XtgbyGD7zPVe2A', 'acme', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"acme","slug":"acme","webPublishingAllowed":true}'),
	(2001956668957875928, 1, 1, 4102444800740, 'USER_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, NULL, NULL, '{"email":"admin@acme.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}'),
	(2001956668957875928, 2, 0, 4102444800873, 'SIGNED_IN', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(0, 4, 0, 4102444800912, 'SETTINGS_UPDATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'dom_AAAAAAAAAAAAAAAAAAAAAA', 'Installation', NULL, NULL, '{"lockoutAttempts":5}', '{"lockoutAttempts":3}'),
	(2001956668957875928, 3, 0, 4102444800974, 'FEATURE_SET', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'dom_G8hg-8z1XtgbyGD7zPVe2A', 'acme', NULL, NULL, '{"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"]}', '{"features":["IOT_CONSOLE","WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"]}'),
	(2001956668957875928, 3, 1, 4102444800974, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'res_G8hg-8z1XthyeNixEXkCXg', 'IoT Console - Audits', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Audits"}'),
	(2001956668957875928, 3, 2, 4102444800974, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'res_G8hg-8z1Xtgd-DyotWtyfw', 'IoT Console - Connection schedules', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Connection schedules"}'),
	(2001956668957875928, 3, 3, 4102444800974, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'res_G8hg-8z1XtgCQd5b_TBS9Q', 'IoT Console - Data captures', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Data captures"}'),
	(2001956668957875928, 3, 4, 4102444800974, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'res_G8hg-8z1XtgkZvP5CyakSQ', 'IoT Console - Device metadata', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Device metadata"}'),
	(2001956668957875928, 3, 5, 4102444800974, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'res_G8hg-8z1Xtg6zr257_xcOw', 'IoT Console - Device types', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Device types"}'),
	(2001956668957875928, 3, 6, 4102444800974, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'res_G8hg-8z1XtgBfqMBHUkV3w', 'IoT Console - Modules', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Modules"}'),
	(2001956668957875928, 3, 7, 4102444800974, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'res_G8hg-8z1XthLvcSMl0LQtQ', 'IoT Console - PLC Devices', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - PLC Devices"}'),
	(2001956668957875928, 4, 0, 4102444801062, 'USER_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, NULL, NULL, '{"email":"owner@acme.example","jobTitle":null,"language":null,"name":"owner","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}'),
	(2001956668957875928, 5, 0, 4102444801173, 'SIGNED_IN', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 6, 0, 4102444801276, 'USER_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, NULL, NULL, '{"email":"viewer@acme.example","jobTitle":null,"language":null,"name":"viewer","phone":null,"roles":[],"timeZone":null}'),
	(2001956668957875928, 7, 0, 4102444801375, 'SIGNED_IN', 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(0, 6, 0, 4102444801477, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'dom_d9zcBMpPrZh33NwEyk-tmA', 'globex', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"globex","slug":"globex","webPublishingAllowed":true}'),
	(8637020098521968024, 1, 0, 4102444801477, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'dom_d9zcBMpPrZh33NwEyk-tmA', 'globex', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"globex","slug":"globex","webPublishingAllowed":true}'),
	(8637020098521968024, 1, 1, 4102444801477, 'USER_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'usr_d9zcBMpPrZht793-PtCt3w', 'admin', NULL, NULL, NULL, '{"email":"admin@globex.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}'),
	(8637020098521968024, 2, 0, 4102444801619, 'SIGNED_IN', 'usr_d9zcBMpPrZht793-PtCt3w', 'admin', NULL, 'usr_d9zcBMpPrZht793-PtCt3w', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 8, 0, 4102444801647, 'API_TOKEN_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', 'tok_G8hg-8z1XtgK84KX87Y71g', 'backend', NULL, '{"expiresAt":"2100-04-01T00:00:01.647Z","scope":"READ_ONLY"}'),
	(2001956668957875928, 9, 0, 4102444801684, 'GROUP_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'grp_G8hg-8z1XtgAM_QrGynrLw', 'Účetní', NULL, NULL, NULL, '{"name":"Účetní","roles":["REPORT_EDITOR"]}'),
	(2001956668957875928, 10, 0, 4102444801732, 'MEMBER_ADDED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'grp_G8hg-8z1XtgAM_QrGynrLw', 'Účetní', 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, NULL),
	(2001956668957875928, 11, 0, 4102444801794, 'USER_UPDATED', 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, NULL, '{"jobTitle":null,"language":null,"timeZone":null}', '{"jobTitle":"Analyst","language":"cs","timeZone":"Europe/Prague"}'),
	(2001956668957875928, 12, 0, 4102444801835, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgOXRwxltNZPw', 'Data', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}'),
	(2001956668957875928, 13, 0, 4102444801907, 'ROWS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgOXRwxltNZPw', 'Data', NULL, NULL, NULL, NULL),
	(2001956668957875928, 14, 0, 4102444802032, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XthpQp4NZr4PgA', 'Data', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}'),
	(2001956668957875928, 15, 0, 4102444802126, 'ROWS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XthpQp4NZr4PgA', 'Data', NULL, NULL, NULL, NULL),
	(2001956668957875928, 16, 0, 4102444802303, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgS8HKLpXPIZg', 'Joined', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"DATA_SET","name":"Joined"}'),
	(2001956668957875928, 18, 0, 4102444802589, 'TRANSLATIONS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgOXRwxltNZPw', 'Data', NULL, NULL, NULL, NULL),
	(2001956668957875928, 17, 0, 4102444802430, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XthZrOyHoRUjNA', 'Joined', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"DATA_SET","name":"Joined"}'),
	(2001956668957875928, 19, 0, 4102444802631, 'TRANSLATIONS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgS8HKLpXPIZg', 'Joined', NULL, NULL, NULL, NULL),
	(2001956668957875928, 21, 0, 4102444802820, 'VIEWS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xtg0RwOT24qnuw', 'Revenue', NULL, NULL, NULL, NULL),
	(2001956668957875928, 23, 0, 4102444803033, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xth9ija8UmbviQ', 'Nested', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"REPORT","name":"Nested"}'),
	(2001956668957875928, 25, 0, 4102444803191, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgBNE_yuztUvA', 'Joined', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"DATA_SET","name":"Joined"}'),
	(2001956668957875928, 27, 0, 4102444803264, 'VIEWS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgAX2fqiwpJQw', 'Pairs', NULL, NULL, NULL, NULL),
	(2001956668957875928, 29, 0, 4102444803377, 'TILES_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xtg_8lWiqIWp7A', 'Board', NULL, NULL, NULL, NULL),
	(2001956668957875928, 31, 0, 4102444803487, 'SHARED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xtg0RwOT24qnuw', 'Revenue', 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, '{"controls":"MINIMAL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(2001956668957875928, 33, 0, 4102444803647, 'COMMENT_ADDED', 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, 'res_G8hg-8z1Xtg0RwOT24qnuw', 'Revenue', NULL, NULL, NULL, NULL),
	(2001956668957875928, 35, 0, 4102444803737, 'PUBLISHED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xtg_8lWiqIWp7A', 'Board', NULL, NULL, '{"published":false}', '{"published":true}'),
	(2001956668957875928, 37, 0, 4102444803883, 'ROWS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgOXRwxltNZPw', 'Data', NULL, NULL, NULL, NULL),
	(2001956668957875928, 39, 0, 4102444804192, 'USER_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'manager', NULL, NULL, NULL, '{"email":"manager@acme.example","jobTitle":null,"language":null,"name":"manager","phone":null,"roles":["USER_MANAGER"],"timeZone":null}'),
	(2001956668957875928, 41, 0, 4102444804364, 'GROUP_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'grp_G8hg-8z1XtgWYF-13Fpm6g', 'Newcomers', NULL, NULL, NULL, '{"name":"Newcomers","roles":[]}'),
	(2001956668957875928, 42, 0, 4102444804433, 'USER_CREATED', 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'manager', NULL, 'usr_G8hg-8z1XtgD8RYvGRkaSw', 'invitation', NULL, NULL, NULL, '{"email":"invitation@acme.example","jobTitle":null,"language":null,"name":"invitation","phone":null,"roles":[],"timeZone":null}'),
	(2001956668957875928, 44, 0, 4102444804545, 'USER_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1XtgQSvLb_0tTng', 'forgetful', NULL, NULL, NULL, '{"email":"forgetful@acme.example","jobTitle":null,"language":null,"name":"forgetful","phone":null,"roles":[],"timeZone":null}'),
	(2001956668957875928, 46, 0, 4102444804687, 'PASSWORD_TOKEN_ISSUED', 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'manager', NULL, 'usr_G8hg-8z1XtgQSvLb_0tTng', 'forgetful', NULL, NULL, NULL, NULL),
	(2001956668957875928, 48, 0, 4102444804998, 'SIGNED_IN', 'usr_G8hg-8z1XtgGUE69SaMGpQ', 'gone', NULL, 'usr_G8hg-8z1XtgGUE69SaMGpQ', 'gone', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 50, 0, 4102444805188, 'USER_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1XtgcRr93Ekr8Hw', 'locked', NULL, NULL, NULL, '{"email":"locked@acme.example","jobTitle":null,"language":null,"name":"locked","phone":null,"roles":[],"timeZone":null}'),
	(2001956668957875928, 52, 0, 4102444805362, 'SIGN_IN_FAILED', NULL, NULL, NULL, 'usr_G8hg-8z1XtgcRr93Ekr8Hw', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 54, 0, 4102444805555, 'SIGN_IN_FAILED', NULL, NULL, NULL, 'usr_G8hg-8z1XtgcRr93Ekr8Hw', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 56, 0, 4102444805791, 'SIGNED_IN', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 58, 0, 4102444806002, 'SIGNED_IN', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 61, 0, 4102444806262, 'SHARED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XthnrGpfpzXJdg', 'Data', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, '{"controls":null,"expiresAt":null,"level":"VIEWER"}'),
	(2001956668957875928, 63, 0, 4102444806429, 'RESOURCE_CREATED', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, 'res_G8hg-8z1XtgJ11vYKVJRwA', 'moved together', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, '{"kind":"DASHBOARD","name":"moved together"}'),
	(2001956668957875928, 65, 0, 4102444806462, 'TILES_CHANGED', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, 'res_G8hg-8z1XtgJ11vYKVJRwA', 'moved together', NULL, NULL, NULL, NULL),
	(2001956668957875928, 67, 0, 4102444806547, 'SHARED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XthnrGpfpzXJdg', 'Data', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, '{"controls":null,"expiresAt":null,"level":"VIEWER"}'),
	(2001956668957875928, 69, 0, 4102444806651, 'RESOURCE_CREATED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgdCihaxrk87Q', 'parted', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, '{"kind":"DASHBOARD","name":"parted"}'),
	(2001956668957875928, 71, 0, 4102444806715, 'TILES_CHANGED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgdCihaxrk87Q', 'parted', NULL, NULL, NULL, NULL),
	(2001956668957875928, 74, 0, 4102444806850, 'RESOURCE_CREATED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XthQNF-qq2UWkA', 'reunited', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, '{"kind":"DASHBOARD","name":"reunited"}'),
	(2001956668957875928, 76, 0, 4102444806913, 'TILES_CHANGED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XthQNF-qq2UWkA', 'reunited', NULL, NULL, NULL, NULL),
	(2001956668957875928, 79, 0, 4102444807060, 'RESOURCE_CREATED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1Xtg5q29OS_UqjA', 'stopped', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, '{"kind":"DASHBOARD","name":"stopped"}'),
	(2001956668957875928, 81, 0, 4102444807124, 'TILES_CHANGED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1Xtg5q29OS_UqjA', 'stopped', NULL, NULL, NULL, NULL),
	(2001956668957875928, 83, 0, 4102444807197, 'OWNERSHIP_TRANSFERRED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'res_G8hg-8z1XtgJ11vYKVJRwA', 'moved together', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', '{"ownerId":"usr_G8hg-8z1XtgyqTz1zPYC9A","ownerName":"leaver"}', '{"ownerId":"usr_G8hg-8z1Xth2Y0_5Ovplgw","ownerName":"owner"}'),
	(2001956668957875928, 83, 1, 4102444807197, 'OWNERSHIP_TRANSFERRED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'res_G8hg-8z1XthEeGwBVCNoNg', 'moved together', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', '{"ownerId":"usr_G8hg-8z1XtgyqTz1zPYC9A","ownerName":"leaver"}', '{"ownerId":"usr_G8hg-8z1Xth2Y0_5Ovplgw","ownerName":"owner"}'),
	(2001956668957875928, 83, 2, 4102444807197, 'UNSHARED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'res_G8hg-8z1XthnrGpfpzXJdg', 'Data', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', '{"controls":null,"expiresAt":null,"level":"VIEWER"}', NULL),
	(2001956668957875928, 83, 3, 4102444807197, 'USER_DELETED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', '{"email":"leaver@acme.example","jobTitle":null,"language":null,"name":"leaver","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', NULL),
	(2001956668957875928, 85, 0, 4102444807388, 'OWNERSHIP_TRANSFERRED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgJjXZNe5gYUg', 'reunited', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', '{"ownerId":"usr_G8hg-8z1XthG9nEJMHOr6w","ownerName":"builder"}', '{"ownerId":"usr_G8hg-8z1Xth2Y0_5Ovplgw","ownerName":"owner"}'),
	(2001956668957875928, 87, 0, 4102444807439, 'UNSHARED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XthnrGpfpzXJdg', 'Data', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', '{"controls":null,"expiresAt":null,"level":"VIEWER"}', NULL),
	(2001956668957875928, 20, 0, 4102444802763, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xtg0RwOT24qnuw', 'Revenue', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"REPORT","name":"Revenue"}'),
	(2001956668957875928, 22, 0, 4102444802949, 'VIEWS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xtg0RwOT24qnuw', 'Revenue', NULL, NULL, NULL, NULL),
	(2001956668957875928, 24, 0, 4102444803064, 'VIEWS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xth9ija8UmbviQ', 'Nested', NULL, NULL, NULL, NULL),
	(2001956668957875928, 26, 0, 4102444803234, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgAX2fqiwpJQw', 'Pairs', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"REPORT","name":"Pairs"}'),
	(2001956668957875928, 28, 0, 4102444803319, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xtg_8lWiqIWp7A', 'Board', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"DASHBOARD","name":"Board"}'),
	(2001956668957875928, 30, 0, 4102444803461, 'SHARED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xtg0RwOT24qnuw', 'Revenue', 'grp_G8hg-8z1XtgAM_QrGynrLw', 'Účetní', NULL, '{"controls":"LIMITED_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(2001956668957875928, 32, 0, 4102444803514, 'SHARED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgOXRwxltNZPw', 'Data', 'grp_G8hg-8z1XtgAM_QrGynrLw', 'Účetní', NULL, '{"controls":null,"expiresAt":"2101-01-01T00:00:00Z","level":"VIEWER"}'),
	(2001956668957875928, 34, 0, 4102444803695, 'PUBLISHED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1Xtg0RwOT24qnuw', 'Revenue', NULL, NULL, '{"published":false}', '{"published":true}'),
	(2001956668957875928, 36, 0, 4102444803798, 'ALARM_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XtgS8HKLpXPIZg', 'Joined', 'alm_G8hg-8z1XthzTo9zzlsqPg', 'High', NULL, NULL),
	(2001956668957875928, 38, 0, 4102444803959, 'ALARM_FIRED', NULL, NULL, NULL, 'res_G8hg-8z1XtgS8HKLpXPIZg', 'Joined', 'alm_G8hg-8z1XthzTo9zzlsqPg', 'High', NULL, NULL),
	(2001956668957875928, 40, 0, 4102444804329, 'SIGNED_IN', 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'manager', NULL, 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'manager', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 43, 0, 4102444804459, 'USER_CREATED', 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'manager', NULL, 'usr_G8hg-8z1XthJyF0rEm8TFQ', 'invitation to a group', NULL, NULL, NULL, '{"email":"invitation.to.a.group@acme.example","jobTitle":null,"language":null,"name":"invitation to a group","phone":null,"roles":[],"timeZone":null}'),
	(2001956668957875928, 43, 1, 4102444804459, 'MEMBER_ADDED', 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'manager', NULL, 'grp_G8hg-8z1XtgWYF-13Fpm6g', 'Newcomers', 'usr_G8hg-8z1XthJyF0rEm8TFQ', 'invitation to a group', NULL, NULL),
	(2001956668957875928, 45, 0, 4102444804646, 'SIGNED_IN', 'usr_G8hg-8z1XtgQSvLb_0tTng', 'forgetful', NULL, 'usr_G8hg-8z1XtgQSvLb_0tTng', 'forgetful', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 47, 0, 4102444804893, 'USER_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1XtgGUE69SaMGpQ', 'gone', NULL, NULL, NULL, '{"email":"gone@acme.example","jobTitle":null,"language":null,"name":"gone","phone":null,"roles":[],"timeZone":null}'),
	(2001956668957875928, 49, 0, 4102444805094, 'USER_UPDATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1XtgGUE69SaMGpQ', 'gone', NULL, NULL, '{"active":true}', '{"active":false}'),
	(2001956668957875928, 51, 0, 4102444805284, 'SIGNED_IN', 'usr_G8hg-8z1XtgcRr93Ekr8Hw', 'locked', NULL, 'usr_G8hg-8z1XtgcRr93Ekr8Hw', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 53, 0, 4102444805407, 'SIGN_IN_FAILED', NULL, NULL, NULL, 'usr_G8hg-8z1XtgcRr93Ekr8Hw', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(2001956668957875928, 55, 0, 4102444805681, 'USER_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, NULL, NULL, '{"email":"builder@acme.example","jobTitle":null,"language":null,"name":"builder","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}'),
	(2001956668957875928, 57, 0, 4102444805835, 'USER_CREATED', 'usr_G8hg-8z1Xtg6kAOqy2WqWA', 'admin', NULL, 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, NULL, NULL, '{"email":"leaver@acme.example","jobTitle":null,"language":null,"name":"leaver","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}'),
	(2001956668957875928, 59, 0, 4102444806042, 'RESOURCE_CREATED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XthnrGpfpzXJdg', 'Data', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}'),
	(2001956668957875928, 60, 0, 4102444806180, 'ROWS_CHANGED', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', NULL, 'res_G8hg-8z1XthnrGpfpzXJdg', 'Data', NULL, NULL, NULL, NULL),
	(2001956668957875928, 62, 0, 4102444806369, 'RESOURCE_CREATED', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, 'res_G8hg-8z1XthEeGwBVCNoNg', 'moved together', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, '{"kind":"REPORT","name":"moved together"}'),
	(2001956668957875928, 64, 0, 4102444806443, 'VIEWS_CHANGED', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, 'res_G8hg-8z1XthEeGwBVCNoNg', 'moved together', NULL, NULL, NULL, NULL),
	(2001956668957875928, 66, 0, 4102444806503, 'SHARED', 'usr_G8hg-8z1XtgyqTz1zPYC9A', 'leaver', NULL, 'res_G8hg-8z1XtgJ11vYKVJRwA', 'moved together', 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(2001956668957875928, 68, 0, 4102444806603, 'RESOURCE_CREATED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XthDdsb01oImFA', 'parted', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, '{"kind":"REPORT","name":"parted"}'),
	(2001956668957875928, 70, 0, 4102444806685, 'VIEWS_CHANGED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XthDdsb01oImFA', 'parted', NULL, NULL, NULL, NULL),
	(2001956668957875928, 72, 0, 4102444806739, 'SHARED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgdCihaxrk87Q', 'parted', 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(2001956668957875928, 73, 0, 4102444806810, 'RESOURCE_CREATED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgJjXZNe5gYUg', 'reunited', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, '{"kind":"REPORT","name":"reunited"}'),
	(2001956668957875928, 75, 0, 4102444806878, 'VIEWS_CHANGED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgJjXZNe5gYUg', 'reunited', NULL, NULL, NULL, NULL),
	(2001956668957875928, 77, 0, 4102444806946, 'SHARED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XthQNF-qq2UWkA', 'reunited', 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(2001956668957875928, 78, 0, 4102444807021, 'RESOURCE_CREATED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgVR4A_t5iTkw', 'stopped', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, '{"kind":"REPORT","name":"stopped"}'),
	(2001956668957875928, 80, 0, 4102444807094, 'VIEWS_CHANGED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgVR4A_t5iTkw', 'stopped', NULL, NULL, NULL, NULL),
	(2001956668957875928, 82, 0, 4102444807175, 'SHARED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1Xtg5q29OS_UqjA', 'stopped', 'usr_G8hg-8z1Xtg_8-Ai6Fcwvw', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(2001956668957875928, 84, 0, 4102444807225, 'OWNERSHIP_TRANSFERRED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XthDdsb01oImFA', 'parted', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', '{"ownerId":"usr_G8hg-8z1XthG9nEJMHOr6w","ownerName":"builder"}', '{"ownerId":"usr_G8hg-8z1Xth2Y0_5Ovplgw","ownerName":"owner"}'),
	(2001956668957875928, 86, 0, 4102444807407, 'OWNERSHIP_TRANSFERRED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XthQNF-qq2UWkA', 'reunited', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', '{"ownerId":"usr_G8hg-8z1XthG9nEJMHOr6w","ownerName":"builder"}', '{"ownerId":"usr_G8hg-8z1Xth2Y0_5Ovplgw","ownerName":"owner"}'),
	(2001956668957875928, 88, 0, 4102444807534, 'OWNERSHIP_TRANSFERRED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgVR4A_t5iTkw', 'stopped', 'usr_G8hg-8z1Xth2Y0_5Ovplgw', 'owner', '{"ownerId":"usr_G8hg-8z1XthG9nEJMHOr6w","ownerName":"builder"}', '{"ownerId":"usr_G8hg-8z1Xth2Y0_5Ovplgw","ownerName":"owner"}'),
	(2001956668957875928, 88, 1, 4102444807534, 'DATA_HALTED', 'usr_G8hg-8z1XthG9nEJMHOr6w', 'builder', NULL, 'res_G8hg-8z1XtgVR4A_t5iTkw', 'stopped', NULL, NULL, NULL, NULL),
	(1867774783592387957, 2, 0, 4102444807846, 'SIGNED_IN', 'usr_GeurRRB01XV3FeoSutTK6g', 'admin', NULL, 'usr_GeurRRB01XV3FeoSutTK6g', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(1867774783592387957, 4, 0, 4102444807992, 'SIGNED_IN', 'usr_GeurRRB01XULJ-ZkIkUZAA', 'maker', NULL, 'usr_GeurRRB01XULJ-ZkIkUZAA', 'maker', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(1867774783592387957, 7, 0, 4102444808168, 'RESOURCE_CREATED', 'usr_GeurRRB01XULJ-ZkIkUZAA', 'maker', NULL, 'res_GeurRRB01XUfCwR93oW8Kg', 'Deep', 'usr_GeurRRB01XULJ-ZkIkUZAA', 'maker', NULL, '{"kind":"REPORT","name":"Deep"}'),
	(0, 7, 0, 4102444807685, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'dom_GeurRRB01XUZ66tFEHTVdQ', 'deep', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"deep","slug":"deep","webPublishingAllowed":true}'),
	(1867774783592387957, 1, 0, 4102444807685, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'dom_GeurRRB01XUZ66tFEHTVdQ', 'deep', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"deep","slug":"deep","webPublishingAllowed":true}'),
	(1867774783592387957, 1, 1, 4102444807685, 'USER_CREATED', 'usr_AAAAAAAAAAAJiGtAKSvheQ', 'System administrator', NULL, 'usr_GeurRRB01XV3FeoSutTK6g', 'admin', NULL, NULL, NULL, '{"email":"admin@deep.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}'),
	(1867774783592387957, 3, 0, 4102444807891, 'USER_CREATED', 'usr_GeurRRB01XV3FeoSutTK6g', 'admin', NULL, 'usr_GeurRRB01XULJ-ZkIkUZAA', 'maker', NULL, NULL, NULL, '{"email":"maker@deep.example","jobTitle":null,"language":null,"name":"maker","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}'),
	(1867774783592387957, 5, 0, 4102444808055, 'RESOURCE_CREATED', 'usr_GeurRRB01XULJ-ZkIkUZAA', 'maker', NULL, 'res_GeurRRB01XV0I-kQtsQiSQ', 'Data', 'usr_GeurRRB01XULJ-ZkIkUZAA', 'maker', NULL, '{"kind":"DATA_SET","name":"Data"}'),
	(1867774783592387957, 6, 0, 4102444808123, 'ROWS_CHANGED', 'usr_GeurRRB01XULJ-ZkIkUZAA', 'maker', NULL, 'res_GeurRRB01XV0I-kQtsQiSQ', 'Data', NULL, NULL, NULL, NULL),
	(1867774783592387957, 8, 0, 4102444808258, 'VIEWS_CHANGED', 'usr_GeurRRB01XULJ-ZkIkUZAA', 'maker', NULL, 'res_GeurRRB01XUfCwR93oW8Kg', 'Deep', NULL, NULL, NULL, NULL);
INSERT INTO memberships VALUES
	(2001956668957875928, 14623689788746543, 4608273284261687487),
	(2001956668957875928, 1612393901289268970, 5316601799685116693);
INSERT INTO password_tokens VALUES
	(2001956668957875928, 284032643041401419, 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'BDTOPmJlzRVhF1WyhVHKniqoH-rqGYX55TkWNUmByS8', 4102704004433),
	(2001956668957875928, 5316601799685116693, 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'Q6ay8I5cZkwjChJo11YgGTotbVRK-ck9njKs0lUGMlg', 4102704004459),
	(2001956668957875928, 1174017679578321822, 'usr_G8hg-8z1XtggzHGIbfAEYQ', 'f9kT6nqHnQ4jP7lLqzt4Uy3rpGzZqULBP2t8_5V6Jvc', 4102704004687);
INSERT INTO principals VALUES
	(0, 686916866486821241),
	(2001956668957875928, 4219876882937915992),
	(2001956668957875928, 8530750051024790915),
	(2001956668957875928, 4608273284261687487),
	(8637020098521968024, 7921794353613286879),
	(2001956668957875928, 14623689788746543),
	(2001956668957875928, 2363388735236605025),
	(2001956668957875928, 1612393901289268970),
	(2001956668957875928, 284032643041401419),
	(2001956668957875928, 5316601799685116693),
	(2001956668957875928, 1174017679578321822),
	(2001956668957875928, 454950137255626405),
	(2001956668957875928, 2037526399560645663),
	(2001956668957875928, 5113398711207308267),
	(1867774783592387957, 8581022031189166826),
	(1867774783592387957, 803864376254994688);
INSERT INTO refresh_tokens VALUES
	(0, 'PM0qsPTl-aB7h5K1NR_d-apKp5p0ehQThAF9enndbzM', 5175641579756595289, 4102444800628, NULL),
	(2001956668957875928, 'Kz0GlSNA-iyCMR0FFpCHe0iBvTi4ERb1uzqXM_UVatk', 6721710001048434856, 4102444800873, NULL),
	(2001956668957875928, 'mlATzuSbhPymZ9HuD0csaoBHxUJ8s7HPh3HUHWeQMik', 1823980835112187207, 4102444801173, NULL),
	(2001956668957875928, 'Su6KVFgIQ0sbpRMUHA1kc7_TIpJzocFM3ExCyxv5s5w', 3898534834927995304, 4102444801375, NULL),
	(8637020098521968024, '2GlICyeOEzx3NhszIa-Kjg05kqyOONmYQa2iHip6420', 5765038833830482448, 4102444801619, NULL),
	(2001956668957875928, 'xqsLqdypLyMolocSipb-9kyTm4rA_-rcDRyGieV2j94', 8810500682584189067, 4102444804329, NULL),
	(2001956668957875928, 'dSEfrH0xnPNysC-Rj-KQ_eFV_XOQBs0tKDGzFBMKnlg', 1768520622046747392, 4102444804646, NULL),
	(2001956668957875928, 'QTW4I0Ln_IIgl8QYbhexlR8fDMf-ju1X-Xzj2FC5y1k', 8850163453639580401, 4102444805284, NULL),
	(2001956668957875928, '7WGV1n55exKs2yAkESmnHL3hitie9eWL5iWYoVld_70', 830502712786158960, 4102444805791, NULL),
	(1867774783592387957, 'wEIDt5rca9xNNdoShSj-0QzNk-AukF-GifuZmGBJsqI', 7807368273331994367, 4102444807846, NULL),
	(1867774783592387957, 'c7Zs-fPUGlWtgAssczhOAF6LzezJgJWR6xbQKtLFgCE', 5416793016629255844, 4102444807992, NULL);
INSERT INTO report_filters VALUES
	(2001956668957875928, 3766983546897082299, '[{"column":"Manager","values":[]}]');
INSERT INTO report_views VALUES
	(2001956668957875928, 2803815495050531722, 3766983546897082299, 21, 'View', '{"group_by":["Region"],"indicators":[{"column":"Revenue","aggregate":"SUM"}],"filters":[{"column":"Revenue","operator":"AT_LEAST","values":[-20.5]}],"date_range":{"column":"Day","from":"2026-01-01","to":null},"sort":[{"column":"Revenue","aggregate":null,"descending":true}],"drill_path":["Product"],"limit":5,"display":{"chart":"bar","widths":[1,2.5]},"bound":{"Day":"1035014488674490687 DATE Day","Product":"1035014488674490687 TEXT Product","Region":"1035014488674490687 TEXT Region","Revenue":"1035014488674490687 NUMBER Revenue"}}'),
	(2001956668957875928, 2386458181294270497, 9046102983991291785, 24, 'View', '{"group_by":["Manager","Region (2)"],"indicators":[],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"Manager":"7584798502840831872 TEXT Manager","Region (2)":"7584798502840831872 TEXT Region"}}'),
	(2001956668957875928, 3426933846281945529, 26854379840227651, 27, 'View', '{"group_by":["Product","Product (2)"],"indicators":[],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"Product":"1035014488674490687 TEXT Product","Product (2)":"1035014488674490687 TEXT Product"}}'),
	(2001956668957875928, 8850581975851268473, 4933812144746752054, 64, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"n":"7470462840960567670 NUMBER n"}}'),
	(2001956668957875928, 8441460339908571517, 4861291602666202644, 70, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"n":"7470462840960567670 NUMBER n"}}'),
	(2001956668957875928, 82804326425465438, 688336393215678546, 75, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"n":"7470462840960567670 NUMBER n"}}'),
	(2001956668957875928, 207827173563206299, 1533335209294467987, 80, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"n":"7470462840960567670 NUMBER n"}}'),
	(1867774783592387957, 7102406429725665313, 2236886578570312746, 8, 'Deep', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]],"bound":{"n":"8368788790579569225 NUMBER n"}}');
INSERT INTO resources VALUES
	(2001956668957875928, 8248580972543017566, 'DATA_SET', 4219876882937915992, 'IoT Console - Audits', 'iot console - audits', NULL, 0, false, 'audits', NULL, 4102444800974, 4102444800974),
	(2001956668957875928, 2159542716620042879, 'DATA_SET', 4219876882937915992, 'IoT Console - Connection schedules', 'iot console - connection schedules', NULL, 0, false, 'connection_schedules', NULL, 4102444800974, 4102444800974),
	(2001956668957875928, 162655548233241333, 'DATA_SET', 4219876882937915992, 'IoT Console - Data captures', 'iot console - data captures', NULL, 0, false, 'data_captures', NULL, 4102444800974, 4102444800974),
	(2001956668957875928, 2623052083949380681, 'DATA_SET', 4219876882937915992, 'IoT Console - Device metadata', 'iot console - device metadata', NULL, 0, false, 'device_metadata', NULL, 4102444800974, 4102444800974),
	(2001956668957875928, 4237532905695108155, 'DATA_SET', 4219876882937915992, 'IoT Console - Device types', 'iot console - device types', NULL, 0, false, 'device_types', NULL, 4102444800974, 4102444800974),
	(2001956668957875928, 107702666285094367, 'DATA_SET', 4219876882937915992, 'IoT Console - Modules', 'iot console - modules', NULL, 0, false, 'modules', NULL, 4102444800974, 4102444800974),
	(2001956668957875928, 5457734431555113141, 'DATA_SET', 4219876882937915992, 'IoT Console - PLC Devices', 'iot console - plc devices', NULL, 0, false, 'plc_devices', NULL, 4102444800974, 4102444800974),
	(2001956668957875928, 7584798502840831872, 'DATA_SET', 8530750051024790915, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444802032, 4102444802126),
	(2001956668957875928, 6461799632637076276, 'DATA_SET', 8530750051024790915, 'Joined', 'joined', NULL, 2, false, NULL, NULL, 4102444802430, 4102444802430),
	(2001956668957875928, 1364716631195109478, 'DATA_SET', 8530750051024790915, 'Joined', 'joined', NULL, 2, false, NULL, NULL, 4102444802303, 4102444802631),
	(2001956668957875928, 9046102983991291785, 'REPORT', 8530750051024790915, 'Nested', 'nested', NULL, 1, false, NULL, NULL, 4102444803033, 4102444803064),
	(2001956668957875928, 86782196768789692, 'DATA_SET', 8530750051024790915, 'Joined', 'joined', NULL, 2, false, NULL, NULL, 4102444803191, 4102444803191),
	(2001956668957875928, 26854379840227651, 'REPORT', 8530750051024790915, 'Pairs', 'pairs', NULL, 1, false, NULL, NULL, 4102444803234, 4102444803264),
	(2001956668957875928, 3766983546897082299, 'REPORT', 8530750051024790915, 'Revenue', 'revenue', NULL, 1, false, NULL, 'LUSTSnq5NcLDdbi8q6lHuN4RwlK_hfyqSsQIoN18H0k', 4102444802763, 4102444802949),
	(2001956668957875928, 4607839525853833708, 'DASHBOARD', 8530750051024790915, 'Board', 'board', NULL, 0, false, NULL, 'eo_y9a5_qTXQA9vG4qKT9kXjzB8wZZEPcQIlel5YgRc', 4102444803319, 4102444803377),
	(2001956668957875928, 1035014488674490687, 'DATA_SET', 8530750051024790915, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444801835, 4102444803883),
	(2001956668957875928, 7470462840960567670, 'DATA_SET', 8530750051024790915, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444806042, 4102444806180),
	(2001956668957875928, 2092529347213212909, 'DASHBOARD', 5113398711207308267, 'parted', 'parted', NULL, 0, false, NULL, NULL, 4102444806651, 4102444806715),
	(2001956668957875928, 4155537463251905164, 'DASHBOARD', 5113398711207308267, 'stopped', 'stopped', NULL, 0, false, NULL, NULL, 4102444807060, 4102444807124),
	(2001956668957875928, 4933812144746752054, 'REPORT', 8530750051024790915, 'moved together', 'moved together', NULL, 1, false, NULL, NULL, 4102444806369, 4102444807197),
	(2001956668957875928, 709136450298466752, 'DASHBOARD', 8530750051024790915, 'moved together', 'moved together', NULL, 0, false, NULL, NULL, 4102444806429, 4102444807197),
	(2001956668957875928, 4861291602666202644, 'REPORT', 8530750051024790915, 'parted', 'parted', NULL, 1, false, NULL, NULL, 4102444806603, 4102444807225),
	(2001956668957875928, 688336393215678546, 'REPORT', 8530750051024790915, 'reunited', 'reunited', NULL, 1, false, NULL, NULL, 4102444806810, 4102444807388),
	(2001956668957875928, 5779349408447796880, 'DASHBOARD', 8530750051024790915, 'reunited', 'reunited', NULL, 0, false, NULL, NULL, 4102444806850, 4102444807407),
	(2001956668957875928, 1533335209294467987, 'REPORT', 8530750051024790915, 'stopped', 'stopped', NULL, 1, true, NULL, NULL, 4102444807021, 4102444807534),
	(1867774783592387957, 8368788790579569225, 'DATA_SET', 803864376254994688, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444808055, 4102444808123),
	(1867774783592387957, 2236886578570312746, 'REPORT', 803864376254994688, 'Deep', 'deep', NULL, 1, false, NULL, NULL, 4102444808168, 4102444808258);
INSERT INTO row_tables VALUES
	(2001956668957875928, 7774340326549718740, 3, NULL),
	(2001956668957875928, 328784248866341147, 6, NULL),
	(2001956668957875928, 9165808840739423030, 2, NULL),
	(1867774783592387957, 1625065790905156935, 2, NULL);
INSERT INTO rows_1867774783592387957_1625065790905156935 VALUES
	(1, 500);
INSERT INTO rows_2001956668957875928_328784248866341147 VALUES
	(1, 'East', 'Tent', 20516, 1249900),
	(2, 'East', 'Tarp, ''large''', 20517, 59125),
	(3, 'West', 'Tent', 20544, -20000),
	(4, 'Plzeň', NULL, NULL, 10),
	(5, 'East', NULL, NULL, 1000);
INSERT INTO rows_2001956668957875928_7774340326549718740 VALUES
	(1, 'East', 'Sample A'),
	(2, 'West', 'Sample B');
INSERT INTO rows_2001956668957875928_9165808840739423030 VALUES
	(1, 500);
INSERT INTO seaql_migrations VALUES
	('m0001_access', 1797746232),
	('m0002_content', 1797746232);
INSERT INTO sessions VALUES
	(0, 5175641579756595289, 686916866486821241, 4102444800628, 4105036800628),
	(2001956668957875928, 6721710001048434856, 4219876882937915992, 4102444800873, 4105036800873),
	(2001956668957875928, 1823980835112187207, 8530750051024790915, 4102444801173, 4105036801173),
	(2001956668957875928, 3898534834927995304, 4608273284261687487, 4102444801375, 4105036801375),
	(8637020098521968024, 5765038833830482448, 7921794353613286879, 4102444801619, 4105036801619),
	(2001956668957875928, 8810500682584189067, 2363388735236605025, 4102444804329, 4105036804329),
	(2001956668957875928, 1768520622046747392, 1174017679578321822, 4102444804646, 4105036804646),
	(2001956668957875928, 8850163453639580401, 2037526399560645663, 4102444805284, 4105036805284),
	(2001956668957875928, 830502712786158960, 5113398711207308267, 4102444805791, 4105036805791),
	(1867774783592387957, 7807368273331994367, 8581022031189166826, 4102444807846, 4105036807846),
	(1867774783592387957, 5416793016629255844, 803864376254994688, 4102444807992, 4105036807992);
INSERT INTO shares VALUES
	(2001956668957875928, 3766983546897082299, 14623689788746543, 'REPORT', 'VIEWER', 'LIMITED_CONTROLS', NULL),
	(2001956668957875928, 3766983546897082299, 4608273284261687487, 'REPORT', 'VIEWER', 'MINIMAL_CONTROLS', NULL),
	(2001956668957875928, 1035014488674490687, 14623689788746543, 'DATA_SET', 'VIEWER', NULL, 4133980800000),
	(2001956668957875928, 709136450298466752, 4608273284261687487, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(2001956668957875928, 2092529347213212909, 4608273284261687487, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(2001956668957875928, 5779349408447796880, 4608273284261687487, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(2001956668957875928, 4155537463251905164, 4608273284261687487, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL);
INSERT INTO sign_in_failures VALUES
	(2001956668957875928, 6350850279575630196, 'S_dXsOA0SrdRsnKsci1zGrFPAjh3jx-tzZmfiR7jfto', '127.0.0.1', 4102444805362),
	(2001956668957875928, 3065201456756078400, 'S_dXsOA0SrdRsnKsci1zGrFPAjh3jx-tzZmfiR7jfto', '127.0.0.1', 4102444805407),
	(2001956668957875928, 8209936590859437935, 'S_dXsOA0SrdRsnKsci1zGrFPAjh3jx-tzZmfiR7jfto', '127.0.0.1', 4102444805555);
INSERT INTO sources VALUES
	(2001956668957875928, 1364716631195109478, 0, 1035014488674490687),
	(2001956668957875928, 1364716631195109478, 1, 7584798502840831872),
	(2001956668957875928, 6461799632637076276, 0, 1364716631195109478),
	(2001956668957875928, 6461799632637076276, 1, 7584798502840831872),
	(2001956668957875928, 3766983546897082299, 0, 1364716631195109478),
	(2001956668957875928, 9046102983991291785, 0, 6461799632637076276),
	(2001956668957875928, 86782196768789692, 0, 1035014488674490687),
	(2001956668957875928, 86782196768789692, 1, 1035014488674490687),
	(2001956668957875928, 26854379840227651, 0, 86782196768789692),
	(2001956668957875928, 4933812144746752054, 0, 7470462840960567670),
	(2001956668957875928, 4861291602666202644, 0, 7470462840960567670),
	(2001956668957875928, 688336393215678546, 0, 7470462840960567670),
	(2001956668957875928, 1533335209294467987, 0, 7470462840960567670),
	(1867774783592387957, 2236886578570312746, 0, 8368788790579569225);
INSERT INTO tiles VALUES
	(2001956668957875928, 1153816593730403704, 4607839525853833708, 2803815495050531722, true, 0, 0, 1, 1),
	(2001956668957875928, 4932482790246629827, 709136450298466752, 8850581975851268473, true, 0, 0, 1, 1),
	(2001956668957875928, 1622970166955595953, 2092529347213212909, 8441460339908571517, true, 0, 0, 1, 1),
	(2001956668957875928, 5044975345883309663, 5779349408447796880, 82804326425465438, true, 0, 0, 1, 1),
	(2001956668957875928, 3827578702152286013, 4155537463251905164, 207827173563206299, true, 0, 0, 1, 1);
INSERT INTO translations VALUES
	(2001956668957875928, 1035014488674490687, 'cs', '[{"column":"Region","label":"Kraj","members":[{"member":"East","label":"Východ"}]}]'),
	(2001956668957875928, 1364716631195109478, 'cs', '[{"column":"Manager","label":"Vedoucí","members":[]}]');
INSERT INTO user_groups VALUES
	(2001956668957875928, 14623689788746543, 'Účetní', 'účetní', 2, 4102444801684),
	(2001956668957875928, 1612393901289268970, 'Newcomers', 'newcomers', 0, 4102444804364);
INSERT INTO users VALUES
	(0, 686916866486821241, 'root@example.com', 'root@example.com', 'System administrator', 'system administrator', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$DQ7VNSx8GlSqyhwOgVc19Q$R53kS6LO+fEpV9D3HQjwN3FkV+344dA63LX6G1LW4ss', 128, true, 4102444800305, 4102444800628, '127.0.0.1', NULL),
	(2001956668957875928, 4219876882937915992, 'admin@acme.example', 'admin@acme.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$TJNYbo6jqJEdSaDut64AWQ$iiyQB0dPFS1n1qbhzOscNJCEM/lYZt7+eTrW6vqTbwo', 64, true, 4102444800740, 4102444800873, '127.0.0.1', NULL),
	(2001956668957875928, 8530750051024790915, 'owner@acme.example', 'owner@acme.example', 'owner', 'owner', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$bvZCxkNF4vO62CxhrmPOZw$r00tdR3sj2kygFZc9qQ8/166GmMRuIDNKG3yAYqp8AU', 6, true, 4102444801062, 4102444801173, '127.0.0.1', NULL),
	(8637020098521968024, 7921794353613286879, 'admin@globex.example', 'admin@globex.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$KaMTnOy0dOMvk2kwsL2a6g$AHS9avFONm5hUKYczujZ579aPLXjmSZtJOGJKttNfAk', 64, true, 4102444801477, 4102444801619, '127.0.0.1', NULL),
	(2001956668957875928, 4608273284261687487, 'viewer@acme.example', 'viewer@acme.example', 'viewer', 'viewer', 'Analyst', NULL, 'cs', 'Europe/Prague', '$argon2id$v=19$m=19456,t=2,p=1$+Wn7+eqrR9x0MFfJ7USJZg$4+HHfbLYFzNOv64jk70ow+0mvewrPuCHu0GBaUslXCk', 0, true, 4102444801276, 4102444801375, '127.0.0.1', NULL),
	(2001956668957875928, 2363388735236605025, 'manager@acme.example', 'manager@acme.example', 'manager', 'manager', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$LmNrkXo8Y/YKzyQ/On5l6g$ykj+CIxUyWf5WFUTmQcGb3nJkCjxSQ9avTnmiIKgKok', 16, true, 4102444804192, 4102444804329, '127.0.0.1', NULL),
	(2001956668957875928, 284032643041401419, 'invitation@acme.example', 'invitation@acme.example', 'invitation', 'invitation', NULL, NULL, NULL, NULL, NULL, 0, true, 4102444804433, NULL, NULL, NULL),
	(2001956668957875928, 5316601799685116693, 'invitation.to.a.group@acme.example', 'invitation.to.a.group@acme.example', 'invitation to a group', 'invitation to a group', NULL, NULL, NULL, NULL, NULL, 0, true, 4102444804459, NULL, NULL, NULL),
	(2001956668957875928, 1174017679578321822, 'forgetful@acme.example', 'forgetful@acme.example', 'forgetful', 'forgetful', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$BaD/m9/KND26GGVVeAZGHA$+VsKuib065ntVxmcqEPVARUrQ5T4dICtCrjdk+i3R9s', 0, true, 4102444804545, 4102444804646, '127.0.0.1', NULL),
	(2001956668957875928, 454950137255626405, 'gone@acme.example', 'gone@acme.example', 'gone', 'gone', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$iIaiA76ghX4I1Fa2tK0UaQ$XDTn3AVwRTdtVTREUGB9Os4d99Vh0CAEoXdpp9sOb1k', 0, false, 4102444804893, 4102444804998, '127.0.0.1', NULL),
	(2001956668957875928, 2037526399560645663, 'locked@acme.example', 'locked@acme.example', 'locked', 'locked', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$EKs6dbjc5pk3n87pyl8UzQ$Uv0ah1NirN5u6HcGJUNHKcfJD2NVqiviYqJuYfg2HqI', 0, true, 4102444805188, 4102444805284, '127.0.0.1', NULL),
	(2001956668957875928, 5113398711207308267, 'builder@acme.example', 'builder@acme.example', 'builder', 'builder', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$3Ki8DbETJM+Cu/e1iQVM6Q$9hhiKZ0UZbQP0MQ/RLomPSqPW6NipVNwnBUr+6kgrnk', 6, true, 4102444805681, 4102444805791, '127.0.0.1', NULL),
	(1867774783592387957, 8581022031189166826, 'admin@deep.example', 'admin@deep.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$pk9JO4AqwAUR43ceSJuslw$/kvVcoIqYJv8A4tT4NMMg6JrmoqaED3PZO5nyQQssHI', 64, true, 4102444807685, 4102444807846, '127.0.0.1', NULL),
	(1867774783592387957, 803864376254994688, 'maker@deep.example', 'maker@deep.example', 'maker', 'maker', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$H+jUmWVLJiUBFcKsa4nPXA$eEZkAUx7TTkXvgnOyqKCE8DGuY2Fi4DGFAWZM1m8t50', 6, true, 4102444807891, 4102444807992, '127.0.0.1', NULL);
ALTER TABLE ONLY alarm_firings
    ADD CONSTRAINT alarm_firings_pkey PRIMARY KEY (domain_id, alarm_id, revision);
ALTER TABLE ONLY alarms
    ADD CONSTRAINT alarms_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY api_tokens
    ADD CONSTRAINT api_tokens_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY comments
    ADD CONSTRAINT comments_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY data_sets
    ADD CONSTRAINT data_sets_pkey PRIMARY KEY (domain_id, resource_id);
ALTER TABLE ONLY domains
    ADD CONSTRAINT domains_pkey PRIMARY KEY (id);
ALTER TABLE ONLY domains
    ADD CONSTRAINT domains_slug_key UNIQUE (slug);
ALTER TABLE ONLY installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (id);
ALTER TABLE ONLY journal
    ADD CONSTRAINT journal_pkey PRIMARY KEY (domain_id, revision, "position");
ALTER TABLE ONLY memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (domain_id, group_id, user_id);
ALTER TABLE ONLY password_tokens
    ADD CONSTRAINT password_tokens_pkey PRIMARY KEY (domain_id, user_id);
ALTER TABLE ONLY principals
    ADD CONSTRAINT principals_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY refresh_tokens
    ADD CONSTRAINT refresh_tokens_pkey PRIMARY KEY (domain_id, hash);
ALTER TABLE ONLY report_filters
    ADD CONSTRAINT report_filters_pkey PRIMARY KEY (domain_id, resource_id);
ALTER TABLE ONLY report_views
    ADD CONSTRAINT report_views_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY resources
    ADD CONSTRAINT resources_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY row_tables
    ADD CONSTRAINT row_tables_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY rows_1867774783592387957_1625065790905156935
    ADD CONSTRAINT rows_1867774783592387957_1625065790905156935_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_2001956668957875928_328784248866341147
    ADD CONSTRAINT rows_2001956668957875928_328784248866341147_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_2001956668957875928_7774340326549718740
    ADD CONSTRAINT rows_2001956668957875928_7774340326549718740_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_2001956668957875928_9165808840739423030
    ADD CONSTRAINT rows_2001956668957875928_9165808840739423030_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY seaql_migrations
    ADD CONSTRAINT seaql_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY shares
    ADD CONSTRAINT shares_pkey PRIMARY KEY (domain_id, resource_id, grantee_id);
ALTER TABLE ONLY sign_in_failures
    ADD CONSTRAINT sign_in_failures_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY sources
    ADD CONSTRAINT sources_pkey PRIMARY KEY (domain_id, resource_id, "position");
ALTER TABLE ONLY staged_rows
    ADD CONSTRAINT staged_rows_pkey PRIMARY KEY (domain_id, table_id, first_row);
ALTER TABLE ONLY tiles
    ADD CONSTRAINT tiles_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY translations
    ADD CONSTRAINT translations_pkey PRIMARY KEY (domain_id, resource_id, language);
ALTER TABLE ONLY user_groups
    ADD CONSTRAINT user_groups_domain_id_name_key_key UNIQUE (domain_id, name_key);
ALTER TABLE ONLY user_groups
    ADD CONSTRAINT user_groups_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY users
    ADD CONSTRAINT users_domain_id_email_key_key UNIQUE (domain_id, email_key);
ALTER TABLE ONLY users
    ADD CONSTRAINT users_pkey PRIMARY KEY (domain_id, id);
CREATE INDEX alarms_by_creator ON alarms USING btree (domain_id, creator_id);
CREATE INDEX alarms_by_data_set ON alarms USING btree (domain_id, resource_id);
CREATE INDEX api_tokens_by_user ON api_tokens USING btree (domain_id, user_id);
CREATE INDEX comments_by_author ON comments USING btree (domain_id, author_id);
CREATE INDEX comments_by_resource ON comments USING btree (domain_id, resource_id, revision, id);
CREATE INDEX data_set_resources ON resources USING btree (domain_id, kind, id) WHERE (kind = 'DATA_SET'::text);
CREATE INDEX data_sets_by_table ON data_sets USING btree (domain_id, table_id);
CREATE INDEX journal_by_actor ON journal USING btree (domain_id, actor_id, revision, "position");
CREATE INDEX journal_by_subject ON journal USING btree (domain_id, subject_id, revision, "position");
CREATE INDEX journal_by_target ON journal USING btree (domain_id, target_id, revision, "position");
CREATE INDEX memberships_by_user ON memberships USING btree (domain_id, user_id, group_id);
CREATE INDEX refresh_tokens_by_session ON refresh_tokens USING btree (domain_id, session_id);
CREATE INDEX report_views_by_report ON report_views USING btree (domain_id, resource_id);
CREATE INDEX resources_by_creation ON resources USING btree (domain_id, created_at, id);
CREATE INDEX resources_by_name ON resources USING btree (domain_id, name_key, id, kind, owner_id);
CREATE INDEX resources_by_owner ON resources USING btree (domain_id, owner_id, id, kind);
CREATE INDEX resources_by_update ON resources USING btree (domain_id, updated_at, id);
CREATE UNIQUE INDEX resources_of_console ON resources USING btree (domain_id, console_key) WHERE (console_key IS NOT NULL);
CREATE INDEX sessions_by_user ON sessions USING btree (domain_id, user_id);
CREATE INDEX shares_by_grantee ON shares USING btree (domain_id, grantee_id, resource_id, expires_at, kind);
CREATE INDEX sign_in_failures_by_account ON sign_in_failures USING btree (domain_id, account, at);
CREATE INDEX sign_in_failures_by_address ON sign_in_failures USING btree (address, at);
CREATE INDEX sources_by_source ON sources USING btree (domain_id, source_id);
CREATE INDEX tiles_by_dashboard ON tiles USING btree (domain_id, resource_id);
CREATE INDEX tiles_by_view ON tiles USING btree (domain_id, view_id);
CREATE INDEX users_by_name ON users USING btree (domain_id, name_key, id);
ALTER TABLE ONLY alarm_firings
    ADD CONSTRAINT alarm_firings_domain_id_alarm_id_fkey FOREIGN KEY (domain_id, alarm_id) REFERENCES alarms(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY alarms
    ADD CONSTRAINT alarms_domain_id_creator_id_fkey FOREIGN KEY (domain_id, creator_id) REFERENCES users(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY alarms
    ADD CONSTRAINT alarms_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY api_tokens
    ADD CONSTRAINT api_tokens_domain_id_user_id_fkey FOREIGN KEY (domain_id, user_id) REFERENCES users(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY comments
    ADD CONSTRAINT comments_domain_id_author_id_fkey FOREIGN KEY (domain_id, author_id) REFERENCES users(domain_id, id);
ALTER TABLE ONLY comments
    ADD CONSTRAINT comments_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY data_sets
    ADD CONSTRAINT data_sets_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY data_sets
    ADD CONSTRAINT data_sets_domain_id_table_id_fkey FOREIGN KEY (domain_id, table_id) REFERENCES row_tables(domain_id, id);
ALTER TABLE ONLY journal
    ADD CONSTRAINT journal_domain_id_fkey FOREIGN KEY (domain_id) REFERENCES domains(id) ON DELETE CASCADE;
ALTER TABLE ONLY memberships
    ADD CONSTRAINT memberships_domain_id_group_id_fkey FOREIGN KEY (domain_id, group_id) REFERENCES user_groups(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY memberships
    ADD CONSTRAINT memberships_domain_id_user_id_fkey FOREIGN KEY (domain_id, user_id) REFERENCES users(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY password_tokens
    ADD CONSTRAINT password_tokens_domain_id_user_id_fkey FOREIGN KEY (domain_id, user_id) REFERENCES users(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY principals
    ADD CONSTRAINT principals_domain_id_fkey FOREIGN KEY (domain_id) REFERENCES domains(id) ON DELETE CASCADE;
ALTER TABLE ONLY refresh_tokens
    ADD CONSTRAINT refresh_tokens_domain_id_session_id_fkey FOREIGN KEY (domain_id, session_id) REFERENCES sessions(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY report_filters
    ADD CONSTRAINT report_filters_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY report_views
    ADD CONSTRAINT report_views_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY resources
    ADD CONSTRAINT resources_domain_id_owner_id_fkey FOREIGN KEY (domain_id, owner_id) REFERENCES users(domain_id, id);
ALTER TABLE ONLY sessions
    ADD CONSTRAINT sessions_domain_id_user_id_fkey FOREIGN KEY (domain_id, user_id) REFERENCES users(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY shares
    ADD CONSTRAINT shares_domain_id_grantee_id_fkey FOREIGN KEY (domain_id, grantee_id) REFERENCES principals(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY shares
    ADD CONSTRAINT shares_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY sign_in_failures
    ADD CONSTRAINT sign_in_failures_domain_id_fkey FOREIGN KEY (domain_id) REFERENCES domains(id) ON DELETE CASCADE;
ALTER TABLE ONLY sources
    ADD CONSTRAINT sources_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY sources
    ADD CONSTRAINT sources_domain_id_source_id_fkey FOREIGN KEY (domain_id, source_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY staged_rows
    ADD CONSTRAINT staged_rows_domain_id_table_id_fkey FOREIGN KEY (domain_id, table_id) REFERENCES row_tables(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY tiles
    ADD CONSTRAINT tiles_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY tiles
    ADD CONSTRAINT tiles_domain_id_view_id_fkey FOREIGN KEY (domain_id, view_id) REFERENCES report_views(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY translations
    ADD CONSTRAINT translations_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY user_groups
    ADD CONSTRAINT user_groups_domain_id_id_fkey FOREIGN KEY (domain_id, id) REFERENCES principals(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY users
    ADD CONSTRAINT users_domain_id_id_fkey FOREIGN KEY (domain_id, id) REFERENCES principals(domain_id, id) ON DELETE CASCADE;
