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
CREATE TABLE rows_6320547404767875153_6878273412207722129 (
    row_id bigint NOT NULL,
    c0 bigint
);
CREATE TABLE rows_7048378523500544933_3291175562167713006 (
    row_id bigint NOT NULL,
    c0 bigint
);
CREATE TABLE rows_7048378523500544933_4808522973884093411 (
    row_id bigint NOT NULL,
    c0 text COLLATE pg_catalog."C",
    c1 text COLLATE pg_catalog."C"
);
CREATE TABLE rows_7048378523500544933_7350150957251603420 (
    row_id bigint NOT NULL,
    c0 text COLLATE pg_catalog."C"
);
CREATE TABLE rows_7048378523500544933_7419481988810540602 (
    row_id bigint NOT NULL,
    c0 text COLLATE pg_catalog."C",
    c1 text COLLATE pg_catalog."C",
    c2 bigint,
    c3 bigint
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
	(7048378523500544933, 3864564001491836397, 38, '1310.025', 4102444803798);
INSERT INTO alarms VALUES
	(7048378523500544933, 3864564001491836397, 5083977855232876478, 6669186591275449143, 'High', '{"indicator":{"column":"Revenue","aggregate":"SUM"},"filters":[{"column":"Manager","operator":"IN","values":["Sample A"]}],"comparison":"GREATER_THAN","threshold":1000.5}', true, NULL, NULL, 4102444803679);
INSERT INTO api_tokens VALUES
	(7048378523500544933, 6077947021441840925, 6669186591275449143, 'backend', 'e8invw0rmS8dzWf4bxPyIritZ3AahvtKX1H2Dt6y3QU', 'READ_ONLY', 4102444802170, 4110220802170, NULL);
INSERT INTO comments VALUES
	(7048378523500544933, 7693012808398750762, 7903332568818061657, 33, 6531336560083987391, 'It''s <b>up</b>', 4102444803536);
INSERT INTO data_sets VALUES
	(7048378523500544933, 9020452467286520844, 4808522973884093411, '{"columns":[{"name":"Region","type":"TEXT","role":"ATTRIBUTE","decimals":0},{"name":"Manager","type":"TEXT","role":"ATTRIBUTE","decimals":0}]}', 2, 15),
	(7048378523500544933, 5083977855232876478, NULL, '{"join":{"kind":"INNER","on":[{"left":"Region","right":"Region"}]}}', 0, 0),
	(7048378523500544933, 3701523442043393775, NULL, '{"join":{"kind":"INNER","on":[{"left":"Manager","right":"Manager"}]}}', 0, 0),
	(7048378523500544933, 4533239355284926913, NULL, '{"join":{"kind":"INNER","on":[{"left":"Region","right":"Region"}]}}', 0, 0),
	(7048378523500544933, 2470202010099961205, 7419481988810540602, '{"columns":[{"name":"Region","type":"TEXT","role":"ATTRIBUTE","decimals":0},{"name":"Product","type":"TEXT","role":"ATTRIBUTE","decimals":0},{"name":"Day","type":"DATE","role":"ATTRIBUTE","decimals":0},{"name":"Revenue","type":"NUMBER","role":"INDICATOR","decimals":3}]}', 5, 37),
	(7048378523500544933, 3393109003355271943, 3291175562167713006, '{"columns":[{"name":"n","type":"NUMBER","role":"INDICATOR","decimals":2}]}', 1, 60),
	(7048378523500544933, 8213152145167286224, 7350150957251603420, '{"columns":[{"name":"k","type":"TEXT","role":"ATTRIBUTE","decimals":0}]}', 1, 92),
	(7048378523500544933, 9087903383831035834, NULL, '{"join":{"kind":"INNER","on":[{"left":"k","right":"k"}]}}', 0, 0),
	(6320547404767875153, 4521925709233319129, 6878273412207722129, '{"columns":[{"name":"n","type":"NUMBER","role":"INDICATOR","decimals":2}]}', 1, 6);
INSERT INTO domains VALUES
	(1008197440259572055, 'globex', 'globex', 'globex', true, 30, true, 2, 4102444801975),
	(7048378523500544933, 'acme', 'acme', 'acme', true, 31, true, 101, 4102444801041),
	(0, '', 'Installation', '', true, 16, false, 7, 0),
	(6320547404767875153, 'deep', 'deep', 'deep', true, 30, true, 8, 4102444807470);
INSERT INTO installation VALUES
	(1, 'zPS482-Hv-NPNowdadZcQN05Es8MQ_McEU2pPu5DAb1q3GPjiwfMdBcvgxEi18xX', '{"passwordMinLength":12,"lockoutAttempts":3,"lockoutMinutes":15,"accessTokenMinutes":15,"sessionIdleMinutes":20160,"sessionMaxMinutes":43200,"setPasswordTokenMinutes":4320,"defaultFeatures":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"]}');
INSERT INTO journal VALUES
	(0, 1, 0, 4102444800442, 'USER_CREATED', NULL, NULL, NULL, 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, NULL, NULL, '{"email":"root@example.com","jobTitle":null,"language":null,"name":"System administrator","phone":null,"roles":["SYSTEM_ADMIN"],"timeZone":null}'),
	(0, 2, 0, 4102444800880, 'SIGNED_IN', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(0, 3, 0, 4102444801041, 'DOMAIN_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'dom_YdDe7Fe-A6Vh0N7sV74DpQ', 'acme', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"acme","slug":"acme","webPublishingAllowed":true}'),
	(7048378523500544933, 1, 0, 4102444801041, 'DOMAIN_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'dom_YdDe7Fe-A6Vh0N7sV74DpQ', 'acme', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"acme","slug":"acme","webPublishingAllowed":true}'),
	(7048378523500544933, 1, 1, 4102444801041, 'USER_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, NULL, NULL, '{"email":"admin@acme.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}'),
	(7048378523500544933, 2, 0, 4102444801188, 'SIGNED_IN', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(0, 4, 0, 4102444801212, 'SETTINGS_UPDATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'dom_AAAAAAAAAAAAAAAAAAAAAA', 'Installation', NULL, NULL, '{"lockoutAttempts":5}', '{"lockoutAttempts":3}'),
	(7048378523500544933, 3, 0, 4102444801242, 'FEATURE_SET', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'dom_YdDe7Fe-A6Vh0N7sV74DpQ', 'acme', NULL, NULL, '{"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"]}', '{"features":["IOT_CONSOLE","WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"]}'),
	(7048378523500544933, 3, 1, 4102444801242, 'RESOURCE_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'res_YdDe7Fe-A6V_Uyo9v-6KTQ', 'IoT Console - Audits', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Audits"}'),
	(7048378523500544933, 3, 2, 4102444801242, 'RESOURCE_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'res_YdDe7Fe-A6UOP7HhGaGwBg', 'IoT Console - Connection schedules', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Connection schedules"}'),
	(7048378523500544933, 3, 3, 4102444801242, 'RESOURCE_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'res_YdDe7Fe-A6VhS-TOhjAKcw', 'IoT Console - Data captures', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Data captures"}'),
	(7048378523500544933, 3, 4, 4102444801242, 'RESOURCE_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'res_YdDe7Fe-A6VGVJA99FEtCg', 'IoT Console - Device metadata', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Device metadata"}'),
	(7048378523500544933, 3, 5, 4102444801242, 'RESOURCE_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'res_YdDe7Fe-A6U6ttyrWKm4qg', 'IoT Console - Device types', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Device types"}'),
	(7048378523500544933, 3, 6, 4102444801242, 'RESOURCE_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'res_YdDe7Fe-A6V90paXZyJ0bA', 'IoT Console - Modules', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Modules"}'),
	(7048378523500544933, 3, 7, 4102444801242, 'RESOURCE_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'res_YdDe7Fe-A6UxPMaD9ONzDQ', 'IoT Console - PLC Devices', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - PLC Devices"}'),
	(7048378523500544933, 4, 0, 4102444801422, 'USER_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, NULL, NULL, '{"email":"owner@acme.example","jobTitle":null,"language":null,"name":"owner","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}'),
	(7048378523500544933, 5, 0, 4102444801539, 'SIGNED_IN', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 6, 0, 4102444801682, 'USER_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, NULL, NULL, '{"email":"viewer@acme.example","jobTitle":null,"language":null,"name":"viewer","phone":null,"roles":[],"timeZone":null}'),
	(7048378523500544933, 7, 0, 4102444801836, 'SIGNED_IN', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(0, 6, 0, 4102444801975, 'DOMAIN_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'dom_Df3WOvIhQVcN_dY68iFBVw', 'globex', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"globex","slug":"globex","webPublishingAllowed":true}'),
	(1008197440259572055, 1, 0, 4102444801975, 'DOMAIN_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'dom_Df3WOvIhQVcN_dY68iFBVw', 'globex', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"globex","slug":"globex","webPublishingAllowed":true}'),
	(1008197440259572055, 1, 1, 4102444801975, 'USER_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'usr_Df3WOvIhQVca9qnbsv4WqQ', 'admin', NULL, NULL, NULL, '{"email":"admin@globex.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}'),
	(1008197440259572055, 2, 0, 4102444802135, 'SIGNED_IN', 'usr_Df3WOvIhQVca9qnbsv4WqQ', 'admin', NULL, 'usr_Df3WOvIhQVca9qnbsv4WqQ', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 8, 0, 4102444802170, 'API_TOKEN_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', 'tok_YdDe7Fe-A6VUWTSdGK83HQ', 'backend', NULL, '{"expiresAt":"2100-04-01T00:00:02.170Z","scope":"READ_ONLY"}'),
	(7048378523500544933, 9, 0, 4102444802204, 'GROUP_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'grp_YdDe7Fe-A6UHgTUxQtsdLg', 'Účetní', NULL, NULL, NULL, '{"name":"Účetní","roles":["REPORT_EDITOR"]}'),
	(7048378523500544933, 10, 0, 4102444802237, 'MEMBER_ADDED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'grp_YdDe7Fe-A6UHgTUxQtsdLg', 'Účetní', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, NULL),
	(7048378523500544933, 11, 0, 4102444802265, 'USER_UPDATED', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, NULL, '{"jobTitle":null,"language":null,"timeZone":null}', '{"jobTitle":"Analyst","language":"cs","timeZone":"Europe/Prague"}'),
	(7048378523500544933, 12, 0, 4102444802304, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UiR-uj93bNdQ', 'Data', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}'),
	(7048378523500544933, 13, 0, 4102444802398, 'ROWS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UiR-uj93bNdQ', 'Data', NULL, NULL, NULL, NULL),
	(7048378523500544933, 14, 0, 4102444802467, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6V9LxW6Aei0DA', 'Data', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}'),
	(7048378523500544933, 15, 0, 4102444802564, 'ROWS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6V9LxW6Aei0DA', 'Data', NULL, NULL, NULL, NULL),
	(7048378523500544933, 16, 0, 4102444802639, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VGjersWxufvg', 'Joined', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"DATA_SET","name":"Joined"}'),
	(7048378523500544933, 18, 0, 4102444802763, 'TRANSLATIONS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UiR-uj93bNdQ', 'Data', NULL, NULL, NULL, NULL),
	(7048378523500544933, 17, 0, 4102444802696, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UzXnP1gscW7w', 'Joined', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"DATA_SET","name":"Joined"}'),
	(7048378523500544933, 19, 0, 4102444802826, 'TRANSLATIONS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VGjersWxufvg', 'Joined', NULL, NULL, NULL, NULL),
	(7048378523500544933, 21, 0, 4102444802946, 'VIEWS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VtrkcZAi0RWQ', 'Revenue', NULL, NULL, NULL, NULL),
	(7048378523500544933, 23, 0, 4102444803096, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6Uou9gkvwpDPg', 'Nested', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"REPORT","name":"Nested"}'),
	(7048378523500544933, 25, 0, 4102444803218, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6U-6U0s7ZQxwQ', 'Joined', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"DATA_SET","name":"Joined"}'),
	(7048378523500544933, 27, 0, 4102444803285, 'VIEWS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6Vx5pwxmQpqAw', 'Pairs', NULL, NULL, NULL, NULL),
	(7048378523500544933, 29, 0, 4102444803357, 'TILES_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VgyOWafvizOg', 'Board', NULL, NULL, NULL, NULL),
	(7048378523500544933, 31, 0, 4102444803442, 'SHARED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VtrkcZAi0RWQ', 'Revenue', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, '{"controls":"MINIMAL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 33, 0, 4102444803536, 'COMMENT_ADDED', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, 'res_YdDe7Fe-A6VtrkcZAi0RWQ', 'Revenue', NULL, NULL, NULL, NULL),
	(7048378523500544933, 35, 0, 4102444803648, 'PUBLISHED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VgyOWafvizOg', 'Board', NULL, NULL, '{"published":false}', '{"published":true}'),
	(7048378523500544933, 37, 0, 4102444803732, 'ROWS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UiR-uj93bNdQ', 'Data', NULL, NULL, NULL, NULL),
	(7048378523500544933, 39, 0, 4102444803919, 'USER_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6VeE8ywil6dHQ', 'manager', NULL, NULL, NULL, '{"email":"manager@acme.example","jobTitle":null,"language":null,"name":"manager","phone":null,"roles":["USER_MANAGER"],"timeZone":null}'),
	(7048378523500544933, 41, 0, 4102444804072, 'GROUP_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'grp_YdDe7Fe-A6Vz5usjfMzdrw', 'Newcomers', NULL, NULL, NULL, '{"name":"Newcomers","roles":[]}'),
	(7048378523500544933, 42, 0, 4102444804146, 'USER_CREATED', 'usr_YdDe7Fe-A6VeE8ywil6dHQ', 'manager', NULL, 'usr_YdDe7Fe-A6ULXT4vc5J_fw', 'invitation', NULL, NULL, NULL, '{"email":"invitation@acme.example","jobTitle":null,"language":null,"name":"invitation","phone":null,"roles":[],"timeZone":null}'),
	(7048378523500544933, 44, 0, 4102444804303, 'USER_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6Ui22tqAqU5eg', 'forgetful', NULL, NULL, NULL, '{"email":"forgetful@acme.example","jobTitle":null,"language":null,"name":"forgetful","phone":null,"roles":[],"timeZone":null}'),
	(7048378523500544933, 46, 0, 4102444804466, 'PASSWORD_TOKEN_ISSUED', 'usr_YdDe7Fe-A6VeE8ywil6dHQ', 'manager', NULL, 'usr_YdDe7Fe-A6Ui22tqAqU5eg', 'forgetful', NULL, NULL, NULL, NULL),
	(7048378523500544933, 48, 0, 4102444804671, 'SIGNED_IN', 'usr_YdDe7Fe-A6Ulo-x37MIztg', 'gone', NULL, 'usr_YdDe7Fe-A6Ulo-x37MIztg', 'gone', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 50, 0, 4102444804852, 'USER_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6Vxc1VoKKQPfg', 'locked', NULL, NULL, NULL, '{"email":"locked@acme.example","jobTitle":null,"language":null,"name":"locked","phone":null,"roles":[],"timeZone":null}'),
	(7048378523500544933, 52, 0, 4102444805104, 'SIGN_IN_FAILED', NULL, NULL, NULL, 'usr_YdDe7Fe-A6Vxc1VoKKQPfg', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 54, 0, 4102444805315, 'SIGN_IN_FAILED', NULL, NULL, NULL, 'usr_YdDe7Fe-A6Vxc1VoKKQPfg', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 56, 0, 4102444805528, 'SIGNED_IN', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 58, 0, 4102444805748, 'SIGNED_IN', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 62, 0, 4102444805958, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, 'res_YdDe7Fe-A6Ul9gpYYtMkMg', 'moved together', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, '{"kind":"REPORT","name":"moved together"}'),
	(7048378523500544933, 64, 0, 4102444806023, 'VIEWS_CHANGED', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, 'res_YdDe7Fe-A6Ul9gpYYtMkMg', 'moved together', NULL, NULL, NULL, NULL),
	(7048378523500544933, 66, 0, 4102444806101, 'SHARED', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, 'res_YdDe7Fe-A6V2cwU2dqWhrw', 'moved together', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 68, 0, 4102444806171, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6UA_rDEix8mNg', 'parted', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, '{"kind":"REPORT","name":"parted"}'),
	(7048378523500544933, 70, 0, 4102444806218, 'VIEWS_CHANGED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6UA_rDEix8mNg', 'parted', NULL, NULL, NULL, NULL),
	(7048378523500544933, 72, 0, 4102444806307, 'SHARED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6U3ZJBNx7Lk7A', 'parted', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 73, 0, 4102444806361, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6US057xsNddEA', 'reunited', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, '{"kind":"REPORT","name":"reunited"}'),
	(7048378523500544933, 75, 0, 4102444806398, 'VIEWS_CHANGED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6US057xsNddEA', 'reunited', NULL, NULL, NULL, NULL),
	(7048378523500544933, 77, 0, 4102444806482, 'SHARED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6UUAR8vy3-lCQ', 'reunited', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 78, 0, 4102444806508, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6VHrloScKTPsg', 'stopped', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, '{"kind":"REPORT","name":"stopped"}'),
	(7048378523500544933, 80, 0, 4102444806534, 'VIEWS_CHANGED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6VHrloScKTPsg', 'stopped', NULL, NULL, NULL, NULL),
	(7048378523500544933, 82, 0, 4102444806570, 'SHARED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6VjeE5Xpwe2BA', 'stopped', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 84, 0, 4102444806621, 'OWNERSHIP_TRANSFERRED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6UA_rDEix8mNg', 'parted', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"ownerId":"usr_YdDe7Fe-A6VF1g7uLQflcg","ownerName":"builder"}', '{"ownerId":"usr_YdDe7Fe-A6VcjbXescV7Nw","ownerName":"owner"}'),
	(7048378523500544933, 86, 0, 4102444806662, 'OWNERSHIP_TRANSFERRED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6UUAR8vy3-lCQ', 'reunited', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"ownerId":"usr_YdDe7Fe-A6VF1g7uLQflcg","ownerName":"builder"}', '{"ownerId":"usr_YdDe7Fe-A6VcjbXescV7Nw","ownerName":"owner"}'),
	(7048378523500544933, 88, 0, 4102444806693, 'OWNERSHIP_TRANSFERRED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6VHrloScKTPsg', 'stopped', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"ownerId":"usr_YdDe7Fe-A6VF1g7uLQflcg","ownerName":"builder"}', '{"ownerId":"usr_YdDe7Fe-A6VcjbXescV7Nw","ownerName":"owner"}'),
	(7048378523500544933, 88, 1, 4102444806693, 'DATA_HALTED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6VHrloScKTPsg', 'stopped', NULL, NULL, NULL, NULL),
	(7048378523500544933, 90, 0, 4102444806799, 'SIGNED_IN', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 20, 0, 4102444802902, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VtrkcZAi0RWQ', 'Revenue', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"REPORT","name":"Revenue"}'),
	(7048378523500544933, 22, 0, 4102444803020, 'VIEWS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VtrkcZAi0RWQ', 'Revenue', NULL, NULL, NULL, NULL),
	(7048378523500544933, 24, 0, 4102444803148, 'VIEWS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6Uou9gkvwpDPg', 'Nested', NULL, NULL, NULL, NULL),
	(7048378523500544933, 26, 0, 4102444803263, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6Vx5pwxmQpqAw', 'Pairs', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"REPORT","name":"Pairs"}'),
	(7048378523500544933, 28, 0, 4102444803331, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VgyOWafvizOg', 'Board', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"DASHBOARD","name":"Board"}'),
	(7048378523500544933, 30, 0, 4102444803415, 'SHARED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VtrkcZAi0RWQ', 'Revenue', 'grp_YdDe7Fe-A6UHgTUxQtsdLg', 'Účetní', NULL, '{"controls":"LIMITED_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 32, 0, 4102444803491, 'SHARED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UiR-uj93bNdQ', 'Data', 'grp_YdDe7Fe-A6UHgTUxQtsdLg', 'Účetní', NULL, '{"controls":null,"expiresAt":"2101-01-01T00:00:00Z","level":"VIEWER"}'),
	(7048378523500544933, 34, 0, 4102444803604, 'PUBLISHED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VtrkcZAi0RWQ', 'Revenue', NULL, NULL, '{"published":false}', '{"published":true}'),
	(7048378523500544933, 36, 0, 4102444803679, 'ALARM_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6VGjersWxufvg', 'Joined', 'alm_YdDe7Fe-A6U1obB76K7d7Q', 'High', NULL, NULL),
	(7048378523500544933, 38, 0, 4102444803798, 'ALARM_FIRED', NULL, NULL, NULL, 'res_YdDe7Fe-A6VGjersWxufvg', 'Joined', 'alm_YdDe7Fe-A6U1obB76K7d7Q', 'High', NULL, NULL),
	(7048378523500544933, 40, 0, 4102444804018, 'SIGNED_IN', 'usr_YdDe7Fe-A6VeE8ywil6dHQ', 'manager', NULL, 'usr_YdDe7Fe-A6VeE8ywil6dHQ', 'manager', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 43, 0, 4102444804192, 'USER_CREATED', 'usr_YdDe7Fe-A6VeE8ywil6dHQ', 'manager', NULL, 'usr_YdDe7Fe-A6VzWtW9uK1mKw', 'invitation to a group', NULL, NULL, NULL, '{"email":"invitation.to.a.group@acme.example","jobTitle":null,"language":null,"name":"invitation to a group","phone":null,"roles":[],"timeZone":null}'),
	(7048378523500544933, 43, 1, 4102444804192, 'MEMBER_ADDED', 'usr_YdDe7Fe-A6VeE8ywil6dHQ', 'manager', NULL, 'grp_YdDe7Fe-A6Vz5usjfMzdrw', 'Newcomers', 'usr_YdDe7Fe-A6VzWtW9uK1mKw', 'invitation to a group', NULL, NULL),
	(7048378523500544933, 45, 0, 4102444804428, 'SIGNED_IN', 'usr_YdDe7Fe-A6Ui22tqAqU5eg', 'forgetful', NULL, 'usr_YdDe7Fe-A6Ui22tqAqU5eg', 'forgetful', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 47, 0, 4102444804575, 'USER_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6Ulo-x37MIztg', 'gone', NULL, NULL, NULL, '{"email":"gone@acme.example","jobTitle":null,"language":null,"name":"gone","phone":null,"roles":[],"timeZone":null}'),
	(7048378523500544933, 49, 0, 4102444804726, 'USER_UPDATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6Ulo-x37MIztg', 'gone', NULL, NULL, '{"active":true}', '{"active":false}'),
	(7048378523500544933, 51, 0, 4102444804966, 'SIGNED_IN', 'usr_YdDe7Fe-A6Vxc1VoKKQPfg', 'locked', NULL, 'usr_YdDe7Fe-A6Vxc1VoKKQPfg', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 53, 0, 4102444805217, 'SIGN_IN_FAILED', NULL, NULL, NULL, 'usr_YdDe7Fe-A6Vxc1VoKKQPfg', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(7048378523500544933, 55, 0, 4102444805420, 'USER_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, NULL, NULL, '{"email":"builder@acme.example","jobTitle":null,"language":null,"name":"builder","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}'),
	(7048378523500544933, 57, 0, 4102444805643, 'USER_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, NULL, NULL, '{"email":"leaver@acme.example","jobTitle":null,"language":null,"name":"leaver","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}'),
	(7048378523500544933, 59, 0, 4102444805797, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UvFr6pPSuzBw', 'Data', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}'),
	(7048378523500544933, 60, 0, 4102444805872, 'ROWS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UvFr6pPSuzBw', 'Data', NULL, NULL, NULL, NULL),
	(7048378523500544933, 61, 0, 4102444805920, 'SHARED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UvFr6pPSuzBw', 'Data', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, '{"controls":null,"expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 63, 0, 4102444805996, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, 'res_YdDe7Fe-A6V2cwU2dqWhrw', 'moved together', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, '{"kind":"DASHBOARD","name":"moved together"}'),
	(7048378523500544933, 65, 0, 4102444806055, 'TILES_CHANGED', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', NULL, 'res_YdDe7Fe-A6V2cwU2dqWhrw', 'moved together', NULL, NULL, NULL, NULL),
	(7048378523500544933, 67, 0, 4102444806131, 'SHARED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UvFr6pPSuzBw', 'Data', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, '{"controls":null,"expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 69, 0, 4102444806190, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6U3ZJBNx7Lk7A', 'parted', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, '{"kind":"DASHBOARD","name":"parted"}'),
	(7048378523500544933, 71, 0, 4102444806251, 'TILES_CHANGED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6U3ZJBNx7Lk7A', 'parted', NULL, NULL, NULL, NULL),
	(7048378523500544933, 74, 0, 4102444806377, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6UUAR8vy3-lCQ', 'reunited', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, '{"kind":"DASHBOARD","name":"reunited"}'),
	(7048378523500544933, 76, 0, 4102444806437, 'TILES_CHANGED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6UUAR8vy3-lCQ', 'reunited', NULL, NULL, NULL, NULL),
	(7048378523500544933, 79, 0, 4102444806522, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6VjeE5Xpwe2BA', 'stopped', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, '{"kind":"DASHBOARD","name":"stopped"}'),
	(7048378523500544933, 81, 0, 4102444806550, 'TILES_CHANGED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6VjeE5Xpwe2BA', 'stopped', NULL, NULL, NULL, NULL),
	(7048378523500544933, 83, 0, 4102444806585, 'OWNERSHIP_TRANSFERRED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'res_YdDe7Fe-A6Ul9gpYYtMkMg', 'moved together', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"ownerId":"usr_YdDe7Fe-A6VT_ThN-UyghA","ownerName":"leaver"}', '{"ownerId":"usr_YdDe7Fe-A6VcjbXescV7Nw","ownerName":"owner"}'),
	(7048378523500544933, 83, 1, 4102444806585, 'OWNERSHIP_TRANSFERRED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'res_YdDe7Fe-A6V2cwU2dqWhrw', 'moved together', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"ownerId":"usr_YdDe7Fe-A6VT_ThN-UyghA","ownerName":"leaver"}', '{"ownerId":"usr_YdDe7Fe-A6VcjbXescV7Nw","ownerName":"owner"}'),
	(7048378523500544933, 83, 2, 4102444806585, 'UNSHARED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'res_YdDe7Fe-A6UvFr6pPSuzBw', 'Data', 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', '{"controls":null,"expiresAt":null,"level":"VIEWER"}', NULL),
	(7048378523500544933, 83, 3, 4102444806585, 'USER_DELETED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6VT_ThN-UyghA', 'leaver', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"email":"leaver@acme.example","jobTitle":null,"language":null,"name":"leaver","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', NULL),
	(7048378523500544933, 94, 0, 4102444806996, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, 'res_YdDe7Fe-A6V-Hrf6UlG_ug', 'Joined', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, '{"kind":"DATA_SET","name":"Joined"}'),
	(7048378523500544933, 85, 0, 4102444806641, 'OWNERSHIP_TRANSFERRED', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', NULL, 'res_YdDe7Fe-A6US057xsNddEA', 'reunited', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"ownerId":"usr_YdDe7Fe-A6VF1g7uLQflcg","ownerName":"builder"}', '{"ownerId":"usr_YdDe7Fe-A6VcjbXescV7Nw","ownerName":"owner"}'),
	(7048378523500544933, 87, 0, 4102444806679, 'UNSHARED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6UvFr6pPSuzBw', 'Data', 'usr_YdDe7Fe-A6VF1g7uLQflcg', 'builder', '{"controls":null,"expiresAt":null,"level":"VIEWER"}', NULL),
	(7048378523500544933, 89, 0, 4102444806748, 'USER_CREATED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, NULL, NULL, '{"email":"joiner@acme.example","jobTitle":null,"language":null,"name":"joiner","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}'),
	(7048378523500544933, 91, 0, 4102444806815, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6Vx-vpcYu7_0A', 'Data', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}'),
	(7048378523500544933, 92, 0, 4102444806885, 'ROWS_CHANGED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6Vx-vpcYu7_0A', 'Data', NULL, NULL, NULL, NULL),
	(7048378523500544933, 93, 0, 4102444806956, 'SHARED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6Vx-vpcYu7_0A', 'Data', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, '{"controls":null,"expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 95, 0, 4102444807031, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, 'res_YdDe7Fe-A6UJyTorp7BuQg', 'Joined', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, '{"kind":"REPORT","name":"Joined"}'),
	(7048378523500544933, 96, 0, 4102444807076, 'VIEWS_CHANGED', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, 'res_YdDe7Fe-A6UJyTorp7BuQg', 'Joined', NULL, NULL, NULL, NULL),
	(7048378523500544933, 98, 0, 4102444807158, 'TILES_CHANGED', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, 'res_YdDe7Fe-A6V1ysg2SmMcNw', 'Joined', NULL, NULL, NULL, NULL),
	(7048378523500544933, 99, 0, 4102444807234, 'SHARED', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, 'res_YdDe7Fe-A6V1ysg2SmMcNw', 'Joined', 'usr_YdDe7Fe-A6Vao_f_NFPrvw', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}'),
	(7048378523500544933, 101, 0, 4102444807303, 'OWNERSHIP_TRANSFERRED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'res_YdDe7Fe-A6UJyTorp7BuQg', 'Joined', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"ownerId":"usr_YdDe7Fe-A6VicLh1lRXs7w","ownerName":"joiner"}', '{"ownerId":"usr_YdDe7Fe-A6VcjbXescV7Nw","ownerName":"owner"}'),
	(7048378523500544933, 101, 1, 4102444807303, 'OWNERSHIP_TRANSFERRED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'res_YdDe7Fe-A6V1ysg2SmMcNw', 'Joined', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"ownerId":"usr_YdDe7Fe-A6VicLh1lRXs7w","ownerName":"joiner"}', '{"ownerId":"usr_YdDe7Fe-A6VcjbXescV7Nw","ownerName":"owner"}'),
	(7048378523500544933, 101, 2, 4102444807303, 'OWNERSHIP_TRANSFERRED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'res_YdDe7Fe-A6V-Hrf6UlG_ug', 'Joined', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"ownerId":"usr_YdDe7Fe-A6VicLh1lRXs7w","ownerName":"joiner"}', '{"ownerId":"usr_YdDe7Fe-A6VcjbXescV7Nw","ownerName":"owner"}'),
	(7048378523500544933, 101, 3, 4102444807303, 'DATA_HALTED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'res_YdDe7Fe-A6V-Hrf6UlG_ug', 'Joined', NULL, NULL, NULL, NULL),
	(7048378523500544933, 101, 4, 4102444807303, 'USER_DELETED', 'usr_YdDe7Fe-A6VH1MYgnsAiEw', 'admin', NULL, 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', '{"email":"joiner@acme.example","jobTitle":null,"language":null,"name":"joiner","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', NULL),
	(0, 7, 0, 4102444807470, 'DOMAIN_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'dom_V7cYYH800FFXtxhgfzTQUQ', 'deep', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"deep","slug":"deep","webPublishingAllowed":true}'),
	(6320547404767875153, 1, 0, 4102444807470, 'DOMAIN_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'dom_V7cYYH800FFXtxhgfzTQUQ', 'deep', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS"],"name":"deep","slug":"deep","webPublishingAllowed":true}'),
	(6320547404767875153, 1, 1, 4102444807470, 'USER_CREATED', 'usr_AAAAAAAAAABfHSQBy6m6IQ', 'System administrator', NULL, 'usr_V7cYYH800FF7YhYa2tj_mQ', 'admin', NULL, NULL, NULL, '{"email":"admin@deep.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}'),
	(6320547404767875153, 3, 0, 4102444807728, 'USER_CREATED', 'usr_V7cYYH800FF7YhYa2tj_mQ', 'admin', NULL, 'usr_V7cYYH800FFc0IANxG_vGg', 'maker', NULL, NULL, NULL, '{"email":"maker@deep.example","jobTitle":null,"language":null,"name":"maker","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}'),
	(6320547404767875153, 4, 0, 4102444807857, 'SIGNED_IN', 'usr_V7cYYH800FFc0IANxG_vGg', 'maker', NULL, 'usr_V7cYYH800FFc0IANxG_vGg', 'maker', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(6320547404767875153, 6, 0, 4102444807972, 'ROWS_CHANGED', 'usr_V7cYYH800FFc0IANxG_vGg', 'maker', NULL, 'res_V7cYYH800FE-wRt5b47s2Q', 'Data', NULL, NULL, NULL, NULL),
	(6320547404767875153, 8, 0, 4102444808033, 'VIEWS_CHANGED', 'usr_V7cYYH800FFc0IANxG_vGg', 'maker', NULL, 'res_V7cYYH800FEAvDe86OCGjw', 'Deep', NULL, NULL, NULL, NULL),
	(7048378523500544933, 97, 0, 4102444807119, 'RESOURCE_CREATED', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, 'res_YdDe7Fe-A6V1ysg2SmMcNw', 'Joined', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', NULL, '{"kind":"DASHBOARD","name":"Joined"}'),
	(7048378523500544933, 100, 0, 4102444807276, 'UNSHARED', 'usr_YdDe7Fe-A6VcjbXescV7Nw', 'owner', NULL, 'res_YdDe7Fe-A6Vx-vpcYu7_0A', 'Data', 'usr_YdDe7Fe-A6VicLh1lRXs7w', 'joiner', '{"controls":null,"expiresAt":null,"level":"VIEWER"}', NULL),
	(6320547404767875153, 2, 0, 4102444807603, 'SIGNED_IN', 'usr_V7cYYH800FF7YhYa2tj_mQ', 'admin', NULL, 'usr_V7cYYH800FF7YhYa2tj_mQ', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}'),
	(6320547404767875153, 5, 0, 4102444807900, 'RESOURCE_CREATED', 'usr_V7cYYH800FFc0IANxG_vGg', 'maker', NULL, 'res_V7cYYH800FE-wRt5b47s2Q', 'Data', 'usr_V7cYYH800FFc0IANxG_vGg', 'maker', NULL, '{"kind":"DATA_SET","name":"Data"}'),
	(6320547404767875153, 7, 0, 4102444808006, 'RESOURCE_CREATED', 'usr_V7cYYH800FFc0IANxG_vGg', 'maker', NULL, 'res_V7cYYH800FEAvDe86OCGjw', 'Deep', 'usr_V7cYYH800FFc0IANxG_vGg', 'maker', NULL, '{"kind":"REPORT","name":"Deep"}');
INSERT INTO memberships VALUES
	(7048378523500544933, 540771915952495918, 6531336560083987391),
	(7048378523500544933, 8351621096655347119, 8312191073089578539);
INSERT INTO password_tokens VALUES
	(7048378523500544933, 818879080774664063, 'usr_YdDe7Fe-A6VeE8ywil6dHQ', 'HKSXMLlEd-PCQlg421cS93iRbgXnmwQbLj0MkiVkEeg', 4102704004146),
	(7048378523500544933, 8312191073089578539, 'usr_YdDe7Fe-A6VeE8ywil6dHQ', '7JxYhUM2wA58-hLNpRltzG9BiTMtbo_C5ryV4H-sYOw', 4102704004192),
	(7048378523500544933, 2511719320244271482, 'usr_YdDe7Fe-A6VeE8ywil6dHQ', 'BkmGgxOanHe22ghcOLuvCYHEpJzpROCiBqUD6aBmWhs', 4102704004466);
INSERT INTO principals VALUES
	(0, 6853673798058228257),
	(7048378523500544933, 5175979715160187411),
	(7048378523500544933, 6669186591275449143),
	(7048378523500544933, 6531336560083987391),
	(1008197440259572055, 1942927050322876073),
	(7048378523500544933, 540771915952495918),
	(7048378523500544933, 6778986922730495261),
	(7048378523500544933, 8351621096655347119),
	(7048378523500544933, 818879080774664063),
	(7048378523500544933, 8312191073089578539),
	(7048378523500544933, 2511719320244271482),
	(7048378523500544933, 2712271400424584118),
	(7048378523500544933, 8174971654454382462),
	(7048378523500544933, 5032226049753605490),
	(6320547404767875153, 8890692918979395481),
	(6320547404767875153, 6687986243263786778);
INSERT INTO refresh_tokens VALUES
	(0, 'NGxxl1F82CaoI2okoskFhhOmq5FD7yOLaBxgpBPiVSE', 6386435332311565287, 4102444800880, NULL),
	(7048378523500544933, 'GeypUjgEcxluict7no5zpVE9zu82GGRnWRLl3e3U9PM', 1810770638995573180, 4102444801188, NULL),
	(7048378523500544933, 'F9YGJR3iuaUcj_jHW3z314GRuJF38egSvBkJS8q_XwM', 676993478548590706, 4102444801539, NULL),
	(7048378523500544933, 'a3AcMPjRMdHNx54Edoc9G3ksmau5ztbMcJtrrrFo5vE', 6747240442873395679, 4102444801836, NULL),
	(1008197440259572055, 'hAwQtdEqiB3vRy6RZ3VI-fa9mmFbFPhTPD6jvRcm6wY', 1532571633614726239, 4102444802135, NULL),
	(7048378523500544933, '1wbpT9oRavmszUM9q2pebn8KfWiV0Y0vfBQS1tMsu8E', 1993002405813955484, 4102444804018, NULL),
	(7048378523500544933, 'AiCvDdE5Z03DNE4kencNdJ9ztzJLJVmjwryrKgw2DsI', 204822260534587714, 4102444804428, NULL),
	(7048378523500544933, 'gIXnhGHiCRSgWpLiA86VIjO-hNfNibluX-pojBNy-gE', 5726252977331329207, 4102444804966, NULL),
	(7048378523500544933, '1RNtHuCC6en3FJqGtqV9ZnH63p6S-J-We_kIZlDWx3Y', 5049031001612439405, 4102444805528, NULL),
	(6320547404767875153, '0o61cMPcz4YaixKgK7TfpuJLz3Orrl0ObP8YOEO3uQg', 5092466626360986615, 4102444807603, NULL),
	(6320547404767875153, 'KLLcNa8SPq3invCufYUxscctZwASxaMI88ycqWRA-Dc', 9073236324810727313, 4102444807857, NULL);
INSERT INTO report_filters VALUES
	(7048378523500544933, 7903332568818061657, '[{"column":"Manager","values":[]}]');
INSERT INTO report_views VALUES
	(7048378523500544933, 6307174839687866219, 7903332568818061657, 21, 'View', '{"group_by":["Region"],"indicators":[{"column":"Revenue","aggregate":"SUM"}],"filters":[{"column":"Revenue","operator":"AT_LEAST","values":[-20.5]}],"date_range":{"column":"Day","from":"2026-01-01","to":null},"sort":[{"column":"Revenue","aggregate":null,"descending":true}],"drill_path":["Product"],"limit":5,"display":{"chart":"bar","widths":[1,2.5]},"bound":{"Day":"2470202010099961205 DATE Day","Product":"2470202010099961205 TEXT Product","Region":"2470202010099961205 TEXT Region","Revenue":"2470202010099961205 NUMBER Revenue"}}'),
	(7048378523500544933, 8249476884746529007, 2935177234497553214, 24, 'View', '{"group_by":["Manager","Region (2)"],"indicators":[],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"Manager":"9020452467286520844 TEXT Manager","Region (2)":"9020452467286520844 TEXT Region"}}'),
	(7048378523500544933, 697021040959651846, 8207419107764234755, 27, 'View', '{"group_by":["Product","Product (2)"],"indicators":[],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"Product":"2470202010099961205 TEXT Product","Product (2)":"2470202010099961205 TEXT Product"}}'),
	(7048378523500544933, 2513809031936057795, 2735385198405559346, 64, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"n":"3393109003355271943 NUMBER n"}}'),
	(7048378523500544933, 3777109203176872163, 71689002278659638, 70, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"n":"3393109003355271943 NUMBER n"}}'),
	(7048378523500544933, 1505116717412591059, 1356602673659862288, 75, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"n":"3393109003355271943 NUMBER n"}}'),
	(7048378523500544933, 7296809241872779845, 5165164857886298034, 80, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"n":"3393109003355271943 NUMBER n"}}'),
	(7048378523500544933, 7963801177652815476, 705158775831555650, 96, 'View', '{"group_by":["k"],"indicators":[],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":null,"bound":{"k":"8213152145167286224 TEXT k"}}'),
	(6320547404767875153, 395802841508709940, 52978580122011279, 8, 'Deep', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM"}],"filters":[],"date_range":null,"sort":[],"drill_path":[],"limit":null,"display":[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]],"bound":{"n":"4521925709233319129 NUMBER n"}}');
INSERT INTO resources VALUES
	(7048378523500544933, 9174723310585285197, 'DATA_SET', 5175979715160187411, 'IoT Console - Audits', 'iot console - audits', NULL, 0, false, 'audits', NULL, 4102444801242, 4102444801242),
	(7048378523500544933, 1026734820419547142, 'DATA_SET', 5175979715160187411, 'IoT Console - Connection schedules', 'iot console - connection schedules', NULL, 0, false, 'connection_schedules', NULL, 4102444801242, 4102444801242),
	(7048378523500544933, 7010948820598000243, 'DATA_SET', 5175979715160187411, 'IoT Console - Data captures', 'iot console - data captures', NULL, 0, false, 'data_captures', NULL, 4102444801242, 4102444801242),
	(7048378523500544933, 5067834076465016074, 'DATA_SET', 5175979715160187411, 'IoT Console - Device metadata', 'iot console - device metadata', NULL, 0, false, 'device_metadata', NULL, 4102444801242, 4102444801242),
	(7048378523500544933, 4230811528446195882, 'DATA_SET', 5175979715160187411, 'IoT Console - Device types', 'iot console - device types', NULL, 0, false, 'device_types', NULL, 4102444801242, 4102444801242),
	(7048378523500544933, 9066474576864769132, 'DATA_SET', 5175979715160187411, 'IoT Console - Modules', 'iot console - modules', NULL, 0, false, 'modules', NULL, 4102444801242, 4102444801242),
	(7048378523500544933, 3547928876512670477, 'DATA_SET', 5175979715160187411, 'IoT Console - PLC Devices', 'iot console - plc devices', NULL, 0, false, 'plc_devices', NULL, 4102444801242, 4102444801242),
	(7048378523500544933, 9020452467286520844, 'DATA_SET', 6669186591275449143, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444802467, 4102444802564),
	(7048378523500544933, 3701523442043393775, 'DATA_SET', 6669186591275449143, 'Joined', 'joined', NULL, 2, false, NULL, NULL, 4102444802696, 4102444802696),
	(7048378523500544933, 5083977855232876478, 'DATA_SET', 6669186591275449143, 'Joined', 'joined', NULL, 2, false, NULL, NULL, 4102444802639, 4102444802826),
	(7048378523500544933, 2935177234497553214, 'REPORT', 6669186591275449143, 'Nested', 'nested', NULL, 1, false, NULL, NULL, 4102444803096, 4102444803148),
	(7048378523500544933, 4533239355284926913, 'DATA_SET', 6669186591275449143, 'Joined', 'joined', NULL, 2, false, NULL, NULL, 4102444803218, 4102444803218),
	(7048378523500544933, 8207419107764234755, 'REPORT', 6669186591275449143, 'Pairs', 'pairs', NULL, 1, false, NULL, NULL, 4102444803263, 4102444803285),
	(7048378523500544933, 7903332568818061657, 'REPORT', 6669186591275449143, 'Revenue', 'revenue', NULL, 1, false, NULL, 'J602w-HidqqMn_Sw7481iP9QSGWoCgNWDj5HNtOnc48', 4102444802902, 4102444803020),
	(7048378523500544933, 6974076474701165370, 'DASHBOARD', 6669186591275449143, 'Board', 'board', NULL, 0, false, NULL, 'fSLDEM572g7AIAeZq3_ySsEXjGMAjYd78oh7SmuJe00', 4102444803331, 4102444803357),
	(7048378523500544933, 2470202010099961205, 'DATA_SET', 6669186591275449143, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444802304, 4102444803732),
	(7048378523500544933, 3393109003355271943, 'DATA_SET', 6669186591275449143, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444805797, 4102444805872),
	(7048378523500544933, 3991473833494373612, 'DASHBOARD', 5032226049753605490, 'parted', 'parted', NULL, 0, false, NULL, NULL, 4102444806190, 4102444806251),
	(7048378523500544933, 7167564945331566084, 'DASHBOARD', 5032226049753605490, 'stopped', 'stopped', NULL, 0, false, NULL, NULL, 4102444806522, 4102444806550),
	(7048378523500544933, 2735385198405559346, 'REPORT', 6669186591275449143, 'moved together', 'moved together', NULL, 1, false, NULL, NULL, 4102444805958, 4102444806585),
	(7048378523500544933, 8535171450274161071, 'DASHBOARD', 6669186591275449143, 'moved together', 'moved together', NULL, 0, false, NULL, NULL, 4102444805996, 4102444806585),
	(7048378523500544933, 71689002278659638, 'REPORT', 6669186591275449143, 'parted', 'parted', NULL, 1, false, NULL, NULL, 4102444806171, 4102444806621),
	(7048378523500544933, 1356602673659862288, 'REPORT', 6669186591275449143, 'reunited', 'reunited', NULL, 1, false, NULL, NULL, 4102444806361, 4102444806641),
	(7048378523500544933, 1441467645873333513, 'DASHBOARD', 6669186591275449143, 'reunited', 'reunited', NULL, 0, false, NULL, NULL, 4102444806377, 4102444806662),
	(7048378523500544933, 5165164857886298034, 'REPORT', 6669186591275449143, 'stopped', 'stopped', NULL, 1, true, NULL, NULL, 4102444806508, 4102444806693),
	(7048378523500544933, 8213152145167286224, 'DATA_SET', 6669186591275449143, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444806815, 4102444806885),
	(7048378523500544933, 705158775831555650, 'REPORT', 6669186591275449143, 'Joined', 'joined', NULL, 1, false, NULL, NULL, 4102444807031, 4102444807303),
	(7048378523500544933, 8487816583234919479, 'DASHBOARD', 6669186591275449143, 'Joined', 'joined', NULL, 0, false, NULL, NULL, 4102444807119, 4102444807303),
	(7048378523500544933, 9087903383831035834, 'DATA_SET', 6669186591275449143, 'Joined', 'joined', NULL, 2, true, NULL, NULL, 4102444806996, 4102444807303),
	(6320547404767875153, 4521925709233319129, 'DATA_SET', 6687986243263786778, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444807900, 4102444807972),
	(6320547404767875153, 52978580122011279, 'REPORT', 6687986243263786778, 'Deep', 'deep', NULL, 1, false, NULL, NULL, 4102444808006, 4102444808033);
INSERT INTO row_tables VALUES
	(7048378523500544933, 4808522973884093411, 3, NULL),
	(7048378523500544933, 7419481988810540602, 6, NULL),
	(7048378523500544933, 3291175562167713006, 2, NULL),
	(7048378523500544933, 7350150957251603420, 2, NULL),
	(6320547404767875153, 6878273412207722129, 2, NULL);
INSERT INTO rows_6320547404767875153_6878273412207722129 VALUES
	(1, 500);
INSERT INTO rows_7048378523500544933_3291175562167713006 VALUES
	(1, 500);
INSERT INTO rows_7048378523500544933_4808522973884093411 VALUES
	(1, 'East', 'Sample A'),
	(2, 'West', 'Sample B');
INSERT INTO rows_7048378523500544933_7350150957251603420 VALUES
	(1, 'a');
INSERT INTO rows_7048378523500544933_7419481988810540602 VALUES
	(1, 'East', 'Tent', 20516, 1249900),
	(2, 'East', 'Tarp, ''large''', 20517, 59125),
	(3, 'West', 'Tent', 20544, -20000),
	(4, 'Plzeň', NULL, NULL, 10),
	(5, 'East', NULL, NULL, 1000);
INSERT INTO seaql_migrations VALUES
	('m0001_access', 1797750520),
	('m0002_content', 1797750520);
INSERT INTO sessions VALUES
	(0, 6386435332311565287, 6853673798058228257, 4102444800880, 4105036800880),
	(7048378523500544933, 1810770638995573180, 5175979715160187411, 4102444801188, 4105036801188),
	(7048378523500544933, 676993478548590706, 6669186591275449143, 4102444801539, 4105036801539),
	(7048378523500544933, 6747240442873395679, 6531336560083987391, 4102444801836, 4105036801836),
	(1008197440259572055, 1532571633614726239, 1942927050322876073, 4102444802135, 4105036802135),
	(7048378523500544933, 1993002405813955484, 6778986922730495261, 4102444804018, 4105036804018),
	(7048378523500544933, 204822260534587714, 2511719320244271482, 4102444804428, 4105036804428),
	(7048378523500544933, 5726252977331329207, 8174971654454382462, 4102444804966, 4105036804966),
	(7048378523500544933, 5049031001612439405, 5032226049753605490, 4102444805528, 4105036805528),
	(6320547404767875153, 5092466626360986615, 8890692918979395481, 4102444807603, 4105036807603),
	(6320547404767875153, 9073236324810727313, 6687986243263786778, 4102444807857, 4105036807857);
INSERT INTO shares VALUES
	(7048378523500544933, 7903332568818061657, 540771915952495918, 'REPORT', 'VIEWER', 'LIMITED_CONTROLS', NULL),
	(7048378523500544933, 7903332568818061657, 6531336560083987391, 'REPORT', 'VIEWER', 'MINIMAL_CONTROLS', NULL),
	(7048378523500544933, 2470202010099961205, 540771915952495918, 'DATA_SET', 'VIEWER', NULL, 4133980800000),
	(7048378523500544933, 8535171450274161071, 6531336560083987391, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(7048378523500544933, 3991473833494373612, 6531336560083987391, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(7048378523500544933, 1441467645873333513, 6531336560083987391, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(7048378523500544933, 7167564945331566084, 6531336560083987391, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(7048378523500544933, 8487816583234919479, 6531336560083987391, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL);
INSERT INTO sign_in_failures VALUES
	(7048378523500544933, 7084116651059294082, 'S_dXsOA0SrdRsnKsci1zGrFPAjh3jx-tzZmfiR7jfto', '127.0.0.1', 4102444805104),
	(7048378523500544933, 6226512419070994455, 'S_dXsOA0SrdRsnKsci1zGrFPAjh3jx-tzZmfiR7jfto', '127.0.0.1', 4102444805217),
	(7048378523500544933, 5111728715296986458, 'S_dXsOA0SrdRsnKsci1zGrFPAjh3jx-tzZmfiR7jfto', '127.0.0.1', 4102444805315);
INSERT INTO sources VALUES
	(7048378523500544933, 5083977855232876478, 0, 2470202010099961205),
	(7048378523500544933, 5083977855232876478, 1, 9020452467286520844),
	(7048378523500544933, 3701523442043393775, 0, 5083977855232876478),
	(7048378523500544933, 3701523442043393775, 1, 9020452467286520844),
	(7048378523500544933, 7903332568818061657, 0, 5083977855232876478),
	(7048378523500544933, 2935177234497553214, 0, 3701523442043393775),
	(7048378523500544933, 4533239355284926913, 0, 2470202010099961205),
	(7048378523500544933, 4533239355284926913, 1, 2470202010099961205),
	(7048378523500544933, 8207419107764234755, 0, 4533239355284926913),
	(7048378523500544933, 2735385198405559346, 0, 3393109003355271943),
	(7048378523500544933, 71689002278659638, 0, 3393109003355271943),
	(7048378523500544933, 1356602673659862288, 0, 3393109003355271943),
	(7048378523500544933, 5165164857886298034, 0, 3393109003355271943),
	(7048378523500544933, 9087903383831035834, 0, 8213152145167286224),
	(7048378523500544933, 9087903383831035834, 1, 8213152145167286224),
	(7048378523500544933, 705158775831555650, 0, 9087903383831035834),
	(6320547404767875153, 52978580122011279, 0, 4521925709233319129);
INSERT INTO tiles VALUES
	(7048378523500544933, 4461172835965958582, 6974076474701165370, 6307174839687866219, true, 0, 0, 1, 1),
	(7048378523500544933, 3673076778531601379, 8535171450274161071, 2513809031936057795, true, 0, 0, 1, 1),
	(7048378523500544933, 2896713469174079843, 3991473833494373612, 3777109203176872163, true, 0, 0, 1, 1),
	(7048378523500544933, 9106070126690683107, 1441467645873333513, 1505116717412591059, true, 0, 0, 1, 1),
	(7048378523500544933, 2216962344818664740, 7167564945331566084, 7296809241872779845, true, 0, 0, 1, 1),
	(7048378523500544933, 3510004581392870107, 8487816583234919479, 7963801177652815476, true, 0, 0, 1, 1);
INSERT INTO translations VALUES
	(7048378523500544933, 2470202010099961205, 'cs', '[{"column":"Region","label":"Kraj","members":[{"member":"East","label":"Východ"}]}]'),
	(7048378523500544933, 5083977855232876478, 'cs', '[{"column":"Manager","label":"Vedoucí","members":[]}]');
INSERT INTO user_groups VALUES
	(7048378523500544933, 540771915952495918, 'Účetní', 'účetní', 2, 4102444802204),
	(7048378523500544933, 8351621096655347119, 'Newcomers', 'newcomers', 0, 4102444804072);
INSERT INTO users VALUES
	(0, 6853673798058228257, 'root@example.com', 'root@example.com', 'System administrator', 'system administrator', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$t9hMkcFB3B6mF4WKj0A/Tw$el28zDbn4s4sX3KQdCgimXQoGO2MeTqspo+Pnr2fVXo', 128, true, 4102444800431, 4102444800880, '127.0.0.1', NULL),
	(7048378523500544933, 5175979715160187411, 'admin@acme.example', 'admin@acme.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$X8y/qY08ZuCOe92ETBFpqQ$84wD56QqYeXmq47Ky56RsgJDoX4+nIC32J4xiMfM1KI', 64, true, 4102444801041, 4102444801188, '127.0.0.1', NULL),
	(7048378523500544933, 6669186591275449143, 'owner@acme.example', 'owner@acme.example', 'owner', 'owner', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$lV5H8E+iRsMNrfOZlZmNWg$IBdRxdKwJlnM+H/3FHpiN+LwYrmk8h9bdgdI2gtf1BE', 6, true, 4102444801422, 4102444801539, '127.0.0.1', NULL),
	(1008197440259572055, 1942927050322876073, 'admin@globex.example', 'admin@globex.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$71sieJAorR+gzdEtgv6mug$PuCDkT+75s7zFJx7iWAf6s0Zywi6ihSaAnOhz+E3pKk', 64, true, 4102444801975, 4102444802135, '127.0.0.1', NULL),
	(7048378523500544933, 6531336560083987391, 'viewer@acme.example', 'viewer@acme.example', 'viewer', 'viewer', 'Analyst', NULL, 'cs', 'Europe/Prague', '$argon2id$v=19$m=19456,t=2,p=1$pVW40baRZnwvKdMQyiiHEw$637Gc5Y6oyH3HTIuj4cxxwAvNULwb2H6kLhHYzPAJzs', 0, true, 4102444801682, 4102444801836, '127.0.0.1', NULL),
	(7048378523500544933, 6778986922730495261, 'manager@acme.example', 'manager@acme.example', 'manager', 'manager', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$YOfLcZc96eYosAMBnXKwyw$+ADQOWw7D/MQ1ej5Q3x8xsr11zZl0xgnQuycFFTCGx0', 16, true, 4102444803919, 4102444804018, '127.0.0.1', NULL),
	(7048378523500544933, 818879080774664063, 'invitation@acme.example', 'invitation@acme.example', 'invitation', 'invitation', NULL, NULL, NULL, NULL, NULL, 0, true, 4102444804146, NULL, NULL, NULL),
	(7048378523500544933, 8312191073089578539, 'invitation.to.a.group@acme.example', 'invitation.to.a.group@acme.example', 'invitation to a group', 'invitation to a group', NULL, NULL, NULL, NULL, NULL, 0, true, 4102444804192, NULL, NULL, NULL),
	(7048378523500544933, 2511719320244271482, 'forgetful@acme.example', 'forgetful@acme.example', 'forgetful', 'forgetful', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$wc1HaFPKw8c6b0gv+J9v7w$3UAogK1IyaO8hW73E7nj9tlTa8AY72BereKUmOCXa2Y', 0, true, 4102444804303, 4102444804428, '127.0.0.1', NULL),
	(7048378523500544933, 2712271400424584118, 'gone@acme.example', 'gone@acme.example', 'gone', 'gone', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$LxtLza1yX5TxtHTg7qstCQ$9vVHCtqYZ5Aiqvtn5Pu3tVwQ5M5/J5ojnhQw8b15FQg', 0, false, 4102444804575, 4102444804671, '127.0.0.1', NULL),
	(7048378523500544933, 8174971654454382462, 'locked@acme.example', 'locked@acme.example', 'locked', 'locked', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$7vM809rX5BVa+3rLgJxW6w$W+yFbJLYBEX0Abhf/LONpiWARM5ELspL54VhSFisSMc', 0, true, 4102444804852, 4102444804966, '127.0.0.1', NULL),
	(7048378523500544933, 5032226049753605490, 'builder@acme.example', 'builder@acme.example', 'builder', 'builder', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$DCjnj7Oai1so0XuU78342A$qoMK1iUs3uhW/Uzi0V8dAOdugCFBiRf2La0D4sHcwiE', 6, true, 4102444805420, 4102444805528, '127.0.0.1', NULL),
	(6320547404767875153, 8890692918979395481, 'admin@deep.example', 'admin@deep.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$yTS0jC4XYCk/nrFxeCOktg$RUXr/oNAL/Od4LqRz6WlcWaE3VI7i9cXJbnZT+4V89c', 64, true, 4102444807470, 4102444807603, '127.0.0.1', NULL),
	(6320547404767875153, 6687986243263786778, 'maker@deep.example', 'maker@deep.example', 'maker', 'maker', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$888ilDA6+BGsyEbRaL0RFQ$IWZnblPckHcg8pikz4uZV1sQMMW6z9Qh/yMVRXSvoQE', 6, true, 4102444807728, 4102444807857, '127.0.0.1', NULL);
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
ALTER TABLE ONLY rows_6320547404767875153_6878273412207722129
    ADD CONSTRAINT rows_6320547404767875153_6878273412207722129_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_7048378523500544933_3291175562167713006
    ADD CONSTRAINT rows_7048378523500544933_3291175562167713006_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_7048378523500544933_4808522973884093411
    ADD CONSTRAINT rows_7048378523500544933_4808522973884093411_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_7048378523500544933_7350150957251603420
    ADD CONSTRAINT rows_7048378523500544933_7350150957251603420_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_7048378523500544933_7419481988810540602
    ADD CONSTRAINT rows_7048378523500544933_7419481988810540602_pkey PRIMARY KEY (row_id);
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
