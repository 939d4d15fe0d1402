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
    holder_id bigint NOT NULL,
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
    sort_key text NOT NULL COLLATE pg_catalog."C",
    active boolean NOT NULL,
    features integer NOT NULL,
    web_publishing_allowed boolean NOT NULL,
    revision bigint NOT NULL,
    created_at bigint NOT NULL,
    stamp bigint DEFAULT 0 NOT NULL,
    deleted boolean DEFAULT false NOT NULL,
    purging boolean DEFAULT false NOT NULL,
    generation integer DEFAULT 0 NOT NULL,
    max_users integer,
    max_stored_rows integer,
    max_requests_per_second integer,
    attributes_of_everyone text,
    sign_on_required boolean DEFAULT false NOT NULL,
    job_titles_shown boolean DEFAULT false NOT NULL
);
CREATE TABLE identity_links (
    domain_id bigint NOT NULL,
    user_id bigint NOT NULL,
    provider_id bigint NOT NULL,
    subject text NOT NULL COLLATE pg_catalog."C",
    basis text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE identity_providers (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    settings text NOT NULL,
    client_secret text NOT NULL,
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
    values_after text,
    stamp bigint DEFAULT 0 NOT NULL,
    agent_id text,
    agent_name text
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
    expires_at bigint NOT NULL,
    takes_manager boolean DEFAULT true NOT NULL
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
    definition text NOT NULL,
    version integer DEFAULT 1 NOT NULL
);
CREATE TABLE report_views (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    resource_id bigint NOT NULL,
    "position" bigint NOT NULL,
    name text NOT NULL,
    definition text NOT NULL,
    version integer DEFAULT 1 NOT NULL
);
CREATE TABLE resources (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    kind text NOT NULL,
    owner_id bigint NOT NULL,
    name text NOT NULL,
    sort_key text NOT NULL COLLATE pg_catalog."C",
    description text,
    source_count integer NOT NULL,
    halted boolean NOT NULL,
    console_key text,
    link_hash text,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    generation integer DEFAULT 0 NOT NULL,
    external_id text COLLATE pg_catalog."C",
    row_rules_on boolean DEFAULT false NOT NULL,
    row_rules_version integer DEFAULT 0 NOT NULL
);
CREATE TABLE row_rules (
    domain_id bigint NOT NULL,
    resource_id bigint NOT NULL,
    "position" integer NOT NULL,
    grantee_id bigint NOT NULL,
    definition text NOT NULL
);
CREATE TABLE row_tables (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    next_row bigint NOT NULL,
    unused_since bigint
);
CREATE TABLE rows_3155933511160681479_3477213682851108357 (
    row_id bigint NOT NULL,
    c0 text COLLATE pg_catalog."C"
);
CREATE TABLE rows_3155933511160681479_4245186400561179221 (
    row_id bigint NOT NULL,
    c0 text COLLATE pg_catalog."C",
    c1 text COLLATE pg_catalog."C"
);
CREATE TABLE rows_3155933511160681479_7122723510075683019 (
    row_id bigint NOT NULL,
    c0 bigint
);
CREATE TABLE rows_3155933511160681479_9073027486327595567 (
    row_id bigint NOT NULL,
    c0 text COLLATE pg_catalog."C",
    c1 text COLLATE pg_catalog."C",
    c2 bigint,
    c3 bigint
);
CREATE TABLE rows_7394566942808110239_5732436763744246384 (
    row_id bigint NOT NULL,
    c0 text COLLATE pg_catalog."C",
    c1 text COLLATE pg_catalog."C",
    c2 bigint,
    c3 bigint,
    c4 bigint
);
CREATE TABLE scim_keys (
    domain_id bigint NOT NULL,
    digest text NOT NULL COLLATE pg_catalog."C",
    record_id bigint NOT NULL
);
CREATE TABLE scim_records (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    kind text NOT NULL,
    document text NOT NULL,
    adopted boolean NOT NULL,
    "position" bigint NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL
);
CREATE TABLE seaql_migrations (
    version character varying NOT NULL,
    applied_at bigint NOT NULL
);
CREATE TABLE service_accounts (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    name text NOT NULL,
    sort_key text NOT NULL COLLATE pg_catalog."C",
    roles integer NOT NULL,
    acts_for_users boolean NOT NULL,
    active boolean NOT NULL,
    demotions integer NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE sessions (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    user_id bigint NOT NULL,
    created_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    password_changes integer DEFAULT 0 NOT NULL,
    opener text,
    opener_token bigint,
    opener_demotions integer,
    provider_id bigint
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
    at bigint NOT NULL,
    hidden boolean DEFAULT false NOT NULL,
    slug text DEFAULT ''::text NOT NULL
);
CREATE TABLE sources (
    domain_id bigint NOT NULL,
    resource_id bigint NOT NULL,
    "position" integer NOT NULL,
    source_id bigint NOT NULL,
    withheld boolean DEFAULT false NOT NULL
);
CREATE TABLE spent_sign_ons (
    domain_id bigint NOT NULL,
    nonce text NOT NULL COLLATE pg_catalog."C",
    expires_at bigint NOT NULL
);
CREATE TABLE staged_rows (
    domain_id bigint NOT NULL,
    table_id bigint NOT NULL,
    first_row bigint NOT NULL,
    last_row bigint NOT NULL,
    touched_at bigint NOT NULL,
    abandoned boolean NOT NULL,
    resource_id bigint,
    rows_written bigint DEFAULT 0 NOT NULL,
    rows_in_all bigint DEFAULT 0 NOT NULL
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
    created_at bigint NOT NULL,
    external_id text COLLATE pg_catalog."C",
    attributes text,
    sort_key text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE users (
    domain_id bigint NOT NULL,
    id bigint NOT NULL,
    email text NOT NULL,
    email_key text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    sort_key text NOT NULL COLLATE pg_catalog."C",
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
    unlocked_at bigint,
    external_id text COLLATE pg_catalog."C",
    chose_email boolean DEFAULT false NOT NULL,
    attributes text,
    awaits_successor boolean DEFAULT false NOT NULL
);
INSERT INTO alarm_firings VALUES
	(3155933511160681479, 29987970257455434, 38, '1310.025', 4102444802482);
INSERT INTO alarms VALUES
	(3155933511160681479, 29987970257455434, 7474887571719523090, 6147793912445086780, 'High', '{"indicator":{"column":"Revenue","aggregate":"SUM","count_rows_once":null},"filters":[{"column":"Manager","operator":"IN","values":["Sample A"]}],"comparison":"GREATER_THAN","threshold":1000.5,"bound":{"Manager":"5278460361552710166 TEXT Manager","Revenue":"1933091856387465369 NUMBER Revenue"}}', true, NULL, NULL, 4102444802435);
INSERT INTO api_tokens VALUES
	(3155933511160681479, 2301887928617901153, 6147793912445086780, 'backend', 'Nu0zdF33lT2akbpCYH1nJQuXnxtJ90BLKNZITw8jPzk', 'READ_ONLY', 4102444801696, 4110220801696, NULL),
	(7394566942808110239, 7235392842663608574, 6282150164302908748, 'Token', 'kWMQPYZ0zq7leQsB5f6rs_AKcaxzMTtuhGi7L2X9SHc', 'FULL', 4102444805497, 4110220805497, 4102444805514),
	(0, 8875550232918019404, 628790465618296091, 'Token', 'NnhoMBEuYBVSs_zJprzz8O8zXXFurt4CEXPnr3gin6s', 'FULL', 4102444806103, 4110220806103, 4102444806122),
	(0, 1237306879982361437, 1844007413109171619, 'Token', 'vs2_1wEvBhPaAZqEHYKkmyDGrkfyWH4C4PAiMbA4QSE', 'FULL', 4102444806206, 4110220806206, 4102444806234),
	(7394566942808110239, 1345308360243597257, 6282150164302908748, 'Token', '75KAnxrr-TjiQRN-8WYoJ6GMJZg3CrpgjyYS9u4fRK4', 'ACCESS_QUESTIONS', 4102444806331, 4110220806331, NULL),
	(7935622746121376518, 8540622175510401907, 3982870271635706260, 'Token', 'YKS0zuPL7QrH_40W3tmR6q544OodSASvklVWtUn1wco', 'FULL', 4102444808225, 4110220808225, 4102444808509);
INSERT INTO comments VALUES
	(3155933511160681479, 1560776225690822769, 28335619777831135, 33, 281861897741607680, 'It''s <b>up</b>', 4102444802368);
INSERT INTO data_sets VALUES
	(3155933511160681479, 5278460361552710166, 4245186400561179221, '{"columns":[{"name":"Region","type":"TEXT","role":"ATTRIBUTE","decimals":0,"unit":null,"time_zone":null,"spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false},{"name":"Manager","type":"TEXT","role":"ATTRIBUTE","decimals":0,"unit":null,"time_zone":null,"spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false}]}', 2, -7315813769029086124),
	(3155933511160681479, 7474887571719523090, NULL, '{"join":{"kind":"INNER","on":[{"left":"Region","right":"Region","bound":["1933091856387465369 TEXT Region","5278460361552710166 TEXT Region"]}]}}', 0, 0),
	(3155933511160681479, 6057266723054146829, NULL, '{"join":{"kind":"INNER","on":[{"left":"Manager","right":"Manager","bound":["5278460361552710166 TEXT Manager","5278460361552710166 TEXT Manager"]}]}}', 0, 0),
	(3155933511160681479, 3950317407052270155, NULL, '{"join":{"kind":"INNER","on":[{"left":"Region","right":"Region","bound":["1933091856387465369 TEXT Region","1933091856387465369 TEXT Region"]}]}}', 0, 0),
	(3155933511160681479, 1933091856387465369, 9073027486327595567, '{"columns":[{"name":"Region","type":"TEXT","role":"ATTRIBUTE","decimals":0,"unit":null,"time_zone":null,"spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false},{"name":"Product","type":"TEXT","role":"ATTRIBUTE","decimals":0,"unit":null,"time_zone":null,"spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false},{"name":"Day","type":"DATE","role":"ATTRIBUTE","decimals":0,"unit":null,"time_zone":null,"spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false},{"name":"Revenue","type":"NUMBER","role":"INDICATOR","decimals":3,"unit":null,"time_zone":null,"spelling":{"decimal_separator":"POINT","date_order":null,"order_is_stated":false},"undecided":false}]}', 5, -5222785890503789663),
	(3155933511160681479, 1337304449690560258, 7122723510075683019, '{"columns":[{"name":"n","type":"NUMBER","role":"INDICATOR","decimals":2,"unit":null,"time_zone":null,"spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false}]}', 1, 8926631851518125903),
	(3155933511160681479, 2404410771437319073, 3477213682851108357, '{"columns":[{"name":"k","type":"TEXT","role":"ATTRIBUTE","decimals":0,"unit":null,"time_zone":null,"spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false}]}', 1, 8586520992125483401),
	(3155933511160681479, 6433067701688601354, NULL, '{"join":{"kind":"INNER","on":[{"left":"k","right":"k","bound":["2404410771437319073 TEXT k","2404410771437319073 TEXT k"]}]}}', 0, 0),
	(7394566942808110239, 4938768242431374286, 5732436763744246384, '{"columns":[{"name":"Region","type":"TEXT","role":"ATTRIBUTE","decimals":0,"unit":null,"time_zone":null,"spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false},{"name":"Shop","type":"TEXT","role":"ATTRIBUTE","decimals":0,"unit":null,"time_zone":null,"spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false},{"name":"At","type":"DATE_TIME","role":"ATTRIBUTE","decimals":0,"unit":null,"time_zone":"Europe/Prague","spelling":{"decimal_separator":null,"date_order":null,"order_is_stated":false},"undecided":false},{"name":"Share","type":"NUMBER","role":"INDICATOR","decimals":2,"unit":"%","time_zone":null,"spelling":{"decimal_separator":"POINT","date_order":null,"order_is_stated":false},"undecided":false},{"name":"Cost","type":"NUMBER","role":"INDICATOR","decimals":2,"unit":"€","time_zone":null,"spelling":{"decimal_separator":"POINT","date_order":null,"order_is_stated":false},"undecided":false}]}', 3, -6482991566296582033);
INSERT INTO domains VALUES
	(6319627679474262072, 'globex', 'globex', 'globex', true, 126, true, 2, 4102444801584, 3462802146467169191, false, false, 0, NULL, NULL, NULL, NULL, false, false),
	(8345130646034238763, 'founded', 'founded', 'founded', true, 126, true, 1, 4102444806129, 342495534989670257, false, false, 0, NULL, NULL, NULL, NULL, false, false),
	(4121084820815319462, 'left', 'left', 'left', true, 126, true, 1, 4102444806234, 4689258928431447204, false, false, 0, NULL, NULL, NULL, NULL, false, false),
	(7394566942808110239, 'hosted', 'hosted', 'hosted', true, 126, true, 26, 4102444805345, -5532059193470084563, false, false, 0, 50, 1000, 10000, '{"tier":["basic"]}', false, true),
	(0, '', 'Installation', '', true, 16, false, 14, 0, 4911716121499911392, false, false, 0, NULL, NULL, NULL, NULL, false, false),
	(7935622746121376518, 'corp', 'corp', 'corp', true, 126, true, 53, 4102444806441, -6604803127389585838, false, false, 0, NULL, NULL, NULL, NULL, true, false),
	(3155933511160681479, 'acme', 'acme', 'acme', true, 127, true, 101, 4102444801015, 8468345081996676640, false, false, 0, NULL, NULL, NULL, NULL, false, false);
INSERT INTO identity_links VALUES
	(7935622746121376518, 895232726527207755, 8305581133553261835, 'created', 'CREATION', 4102444808868),
	(7935622746121376518, 3388024755674053207, 8305581133553261835, 'stayer', 'ADDRESS', 4102444808984),
	(7935622746121376518, 8471537591091555033, 8305581133553261835, 'elsewhere', 'PASSWORD', 4102444809245);
INSERT INTO identity_providers VALUES
	(7935622746121376518, 8305581133553261835, '{"name":"Company","enabled":true,"issuer":"http://127.0.0.1:39467","clientId":"sample client","scopes":["openid","email","profile"],"returnUrls":["https://app.example/signed-in"],"subjectClaim":"sub","emailClaim":"email","groupsClaim":"groups","trustEmail":false,"createUsers":true,"requiredClaims":[{"claim":"tenant","value":"corp"}],"groupMappings":[{"value":"sales","groupId":"grp_biD-18YTEwZ4qRV01UQ9lQ"}]}', 'RrgpHyPk9Eq_Z9srkQZjxR0xkktlkU3hg_5aiWriWH-tJhMnOX94Zv_ju2LcNs6RrCSU1i5mEnCYQj4', 4102444808784);
INSERT INTO installation VALUES
	(1, 'cnNc2ddkoTGURzmvV0IvkDICrrrMmoUktOvqiMzgi8uljl5g9bNOaDHtSESuROp3', '{"passwordMinLength":12,"lockoutAttempts":3,"lockoutMinutes":15,"accessTokenMinutes":15,"sessionIdleMinutes":20160,"sessionMaxMinutes":43200,"setPasswordTokenMinutes":4320,"defaultFeatures":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"]}');
INSERT INTO journal VALUES
	(0, 1, 0, 4102444800371, 'USER_CREATED', NULL, NULL, NULL, 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, NULL, NULL, '{"email":"root@example.com","jobTitle":null,"language":null,"name":"System administrator","phone":null,"roles":["SYSTEM_ADMIN"],"timeZone":null}', -3106972063107285708, NULL, NULL),
	(0, 2, 0, 4102444800861, 'SIGNED_IN', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 6887947627604638514, NULL, NULL),
	(0, 3, 0, 4102444801015, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_K8wgzrt71AcrzCDOu3vUBw', 'acme', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"acme","slug":"acme","webPublishingAllowed":true}', 5795769631027714631, NULL, NULL),
	(3155933511160681479, 1, 0, 4102444801015, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_K8wgzrt71AcrzCDOu3vUBw', 'acme', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"acme","slug":"acme","webPublishingAllowed":true}', -189813570935062650, NULL, NULL),
	(3155933511160681479, 1, 1, 4102444801015, 'USER_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, NULL, NULL, '{"email":"admin@acme.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}', -189813570935062650, NULL, NULL),
	(3155933511160681479, 2, 0, 4102444801157, 'SIGNED_IN', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}', -5754160110493472442, NULL, NULL),
	(0, 4, 0, 4102444801179, 'SETTINGS_UPDATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_AAAAAAAAAAAAAAAAAAAAAA', 'Installation', NULL, NULL, '{"lockoutAttempts":5}', '{"lockoutAttempts":3}', -8629771543459899549, NULL, NULL),
	(3155933511160681479, 3, 0, 4102444801203, 'FEATURE_SET', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_K8wgzrt71AcrzCDOu3vUBw', 'acme', NULL, NULL, '{"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"]}', '{"features":["IOT_CONSOLE","WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"]}', 7287183171722008274, NULL, NULL),
	(3155933511160681479, 3, 1, 4102444801203, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'res_K8wgzrt71AdNK2xYML05yQ', 'IoT Console - Audits', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Audits"}', 7287183171722008274, NULL, NULL),
	(3155933511160681479, 3, 2, 4102444801203, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'res_K8wgzrt71Ac3RO3K6Cb_pA', 'IoT Console - Connection schedules', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Connection schedules"}', 7287183171722008274, NULL, NULL),
	(3155933511160681479, 3, 3, 4102444801203, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'res_K8wgzrt71AcYY6qufBOqww', 'IoT Console - Data captures', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Data captures"}', 7287183171722008274, NULL, NULL),
	(3155933511160681479, 3, 4, 4102444801203, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'res_K8wgzrt71AdAhM_9d70rpQ', 'IoT Console - Device metadata', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Device metadata"}', 7287183171722008274, NULL, NULL),
	(3155933511160681479, 3, 5, 4102444801203, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'res_K8wgzrt71AdIlNX84MkRtQ', 'IoT Console - Device types', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Device types"}', 7287183171722008274, NULL, NULL),
	(3155933511160681479, 3, 6, 4102444801203, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'res_K8wgzrt71AcZzZXzzp74oA', 'IoT Console - Modules', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - Modules"}', 7287183171722008274, NULL, NULL),
	(3155933511160681479, 3, 7, 4102444801203, 'RESOURCE_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'res_K8wgzrt71AdYa6JxJr8yTg', 'IoT Console - PLC Devices', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, '{"kind":"DATA_SET","name":"IoT Console - PLC Devices"}', 7287183171722008274, NULL, NULL),
	(3155933511160681479, 4, 0, 4102444801280, 'USER_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, NULL, NULL, '{"email":"owner@acme.example","jobTitle":null,"language":null,"name":"owner","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', -36438926892728263, NULL, NULL),
	(3155933511160681479, 5, 0, 4102444801354, 'SIGNED_IN', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 3752065564452043802, NULL, NULL),
	(3155933511160681479, 6, 0, 4102444801432, 'USER_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, NULL, NULL, '{"email":"viewer@acme.example","jobTitle":null,"language":null,"name":"viewer","phone":null,"roles":[],"timeZone":null}', -5431367872373115194, NULL, NULL),
	(3155933511160681479, 7, 0, 4102444801484, 'SIGNED_IN', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 7360121983587111077, NULL, NULL),
	(0, 5, 0, 4102444801584, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_V7PT5EPKIDhXs9PkQ8ogOA', 'globex', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"globex","slug":"globex","webPublishingAllowed":true}', -173192496866752148, NULL, NULL),
	(6319627679474262072, 1, 0, 4102444801584, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_V7PT5EPKIDhXs9PkQ8ogOA', 'globex', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"globex","slug":"globex","webPublishingAllowed":true}', 162875417738147714, NULL, NULL),
	(6319627679474262072, 1, 1, 4102444801584, 'USER_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'usr_V7PT5EPKIDgsFWPm2j3Ubg', 'admin', NULL, NULL, NULL, '{"email":"admin@globex.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}', 162875417738147714, NULL, NULL),
	(6319627679474262072, 2, 0, 4102444801670, 'SIGNED_IN', 'usr_V7PT5EPKIDgsFWPm2j3Ubg', 'admin', NULL, 'usr_V7PT5EPKIDgsFWPm2j3Ubg', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 3462802146467169191, NULL, NULL),
	(3155933511160681479, 8, 0, 4102444801696, 'API_TOKEN_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', 'tok_K8wgzrt71Acf8fLgCgecYQ', 'backend', NULL, '{"expiresAt":"2100-04-01T00:00:01.696Z","scope":"READ_ONLY"}', 3005865173435038471, NULL, NULL),
	(3155933511160681479, 9, 0, 4102444801711, 'GROUP_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'grp_K8wgzrt71AddmIBsV7COnw', 'Účetní', NULL, NULL, NULL, '{"name":"Účetní","roles":["REPORT_EDITOR"]}', -8806859084898823460, NULL, NULL),
	(3155933511160681479, 10, 0, 4102444801723, 'MEMBER_ADDED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'grp_K8wgzrt71AddmIBsV7COnw', 'Účetní', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, NULL, -1060754205468820820, NULL, NULL),
	(3155933511160681479, 11, 0, 4102444801744, 'USER_UPDATED', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, NULL, '{"jobTitle":null,"language":null,"timeZone":null}', '{"jobTitle":"Analyst","language":"cs","timeZone":"Europe/Prague"}', 1189633330692919079, NULL, NULL),
	(3155933511160681479, 12, 0, 4102444801763, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Aca07jNKizgmQ', 'Data', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}', 7831761720359268169, NULL, NULL),
	(3155933511160681479, 13, 0, 4102444801799, 'ROWS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Aca07jNKizgmQ', 'Data', NULL, NULL, NULL, NULL, -1904936597555220959, NULL, NULL),
	(3155933511160681479, 14, 0, 4102444801822, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AdJQNu7e1RKFg', 'Data', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}', 9010702605983920511, NULL, NULL),
	(3155933511160681479, 15, 0, 4102444801854, 'ROWS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AdJQNu7e1RKFg', 'Data', NULL, NULL, NULL, NULL, -3664067682473426653, NULL, NULL),
	(3155933511160681479, 16, 0, 4102444801889, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AdnvCKkkFMLEg', 'Joined', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"DATA_SET","name":"Joined"}', -5573333941059024709, NULL, NULL),
	(3155933511160681479, 17, 0, 4102444801911, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AdUD7v96W_VDQ', 'Joined', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"DATA_SET","name":"Joined"}', -3459076850210866109, NULL, NULL),
	(3155933511160681479, 18, 0, 4102444801937, 'TRANSLATIONS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Aca07jNKizgmQ', 'Data', NULL, NULL, NULL, NULL, 5718028910212949754, NULL, NULL),
	(3155933511160681479, 19, 0, 4102444801968, 'TRANSLATIONS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AdnvCKkkFMLEg', 'Joined', NULL, NULL, NULL, NULL, -7864583608086853604, NULL, NULL),
	(3155933511160681479, 20, 0, 4102444802011, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcAZKsYl1kg3w', 'Revenue', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"REPORT","name":"Revenue"}', -5425073428884375196, NULL, NULL),
	(3155933511160681479, 21, 0, 4102444802056, 'VIEWS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcAZKsYl1kg3w', 'Revenue', NULL, NULL, NULL, NULL, 3101904157236090230, NULL, NULL),
	(3155933511160681479, 22, 0, 4102444802090, 'VIEWS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcAZKsYl1kg3w', 'Revenue', NULL, NULL, NULL, NULL, 1841261515641403894, NULL, NULL),
	(3155933511160681479, 23, 0, 4102444802122, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Adb1hMDSMMP8g', 'Nested', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"REPORT","name":"Nested"}', -3648578345631430802, NULL, NULL),
	(3155933511160681479, 24, 0, 4102444802133, 'VIEWS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Adb1hMDSMMP8g', 'Nested', NULL, NULL, NULL, NULL, 5720676569318112921, NULL, NULL),
	(3155933511160681479, 25, 0, 4102444802156, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Ac20ljAhWSKSw', 'Joined', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"DATA_SET","name":"Joined"}', 3837701455357801255, NULL, NULL),
	(3155933511160681479, 26, 0, 4102444802194, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AdhQV3FyeMfIA', 'Pairs', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"REPORT","name":"Pairs"}', -4292042513888320727, NULL, NULL),
	(3155933511160681479, 27, 0, 4102444802226, 'VIEWS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AdhQV3FyeMfIA', 'Pairs', NULL, NULL, NULL, NULL, 279585016895477867, NULL, NULL),
	(3155933511160681479, 28, 0, 4102444802258, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Acru11BU9usrQ', 'Board', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"DASHBOARD","name":"Board"}', 3694264146366480313, NULL, NULL),
	(3155933511160681479, 29, 0, 4102444802272, 'TILES_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Acru11BU9usrQ', 'Board', NULL, NULL, NULL, NULL, 4648222691790438993, NULL, NULL),
	(3155933511160681479, 30, 0, 4102444802312, 'SHARED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcAZKsYl1kg3w', 'Revenue', 'grp_K8wgzrt71AddmIBsV7COnw', 'Účetní', NULL, '{"controls":"LIMITED_CONTROLS","expiresAt":null,"level":"VIEWER"}', 6349268225194948979, NULL, NULL),
	(3155933511160681479, 31, 0, 4102444802328, 'SHARED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcAZKsYl1kg3w', 'Revenue', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, '{"controls":"MINIMAL_CONTROLS","expiresAt":null,"level":"VIEWER"}', -1611195751011848976, NULL, NULL),
	(3155933511160681479, 32, 0, 4102444802345, 'SHARED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Aca07jNKizgmQ', 'Data', 'grp_K8wgzrt71AddmIBsV7COnw', 'Účetní', NULL, '{"controls":null,"expiresAt":"2101-01-01T00:00:00Z","level":"VIEWER"}', -1668344135450963567, NULL, NULL),
	(3155933511160681479, 33, 0, 4102444802368, 'COMMENT_ADDED', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, 'res_K8wgzrt71AcAZKsYl1kg3w', 'Revenue', NULL, NULL, NULL, NULL, 3949570827980170834, NULL, NULL),
	(3155933511160681479, 34, 0, 4102444802391, 'PUBLISHED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcAZKsYl1kg3w', 'Revenue', NULL, NULL, '{"published":false}', '{"published":true}', 1783976564413827209, NULL, NULL),
	(3155933511160681479, 35, 0, 4102444802412, 'PUBLISHED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Acru11BU9usrQ', 'Board', NULL, NULL, '{"published":false}', '{"published":true}', -4458393822393295120, NULL, NULL),
	(3155933511160681479, 36, 0, 4102444802435, 'ALARM_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AdnvCKkkFMLEg', 'Joined', 'alm_K8wgzrt71AcAaonmarsJSg', 'High', NULL, NULL, -329978301647687982, NULL, NULL),
	(3155933511160681479, 37, 0, 4102444802456, 'ROWS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71Aca07jNKizgmQ', 'Data', NULL, NULL, NULL, NULL, 4726754212318510059, NULL, NULL),
	(3155933511160681479, 38, 0, 4102444802482, 'ALARM_FIRED', NULL, NULL, NULL, 'res_K8wgzrt71AdnvCKkkFMLEg', 'Joined', 'alm_K8wgzrt71AcAaonmarsJSg', 'High', NULL, NULL, -2038931609379496103, NULL, NULL),
	(3155933511160681479, 39, 0, 4102444802555, 'USER_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AdsOWB_rpsLkg', 'manager', NULL, NULL, NULL, '{"email":"manager@acme.example","jobTitle":null,"language":null,"name":"manager","phone":null,"roles":["USER_MANAGER"],"timeZone":null}', 1766943063529158507, NULL, NULL),
	(3155933511160681479, 40, 0, 4102444802632, 'SIGNED_IN', 'usr_K8wgzrt71AdsOWB_rpsLkg', 'manager', NULL, 'usr_K8wgzrt71AdsOWB_rpsLkg', 'manager', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 514645877198836221, NULL, NULL),
	(3155933511160681479, 41, 0, 4102444802647, 'GROUP_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'grp_K8wgzrt71AdFGbUF-UnewA', 'Newcomers', NULL, NULL, NULL, '{"name":"Newcomers","roles":[]}', -5868546428696770255, NULL, NULL),
	(3155933511160681479, 42, 0, 4102444802688, 'USER_CREATED', 'usr_K8wgzrt71AdsOWB_rpsLkg', 'manager', NULL, 'usr_K8wgzrt71AdwNkh0iWr5eQ', 'invitation', NULL, NULL, NULL, '{"email":"invitation@acme.example","jobTitle":null,"language":null,"name":"invitation","phone":null,"roles":[],"timeZone":null}', -3367324567206650162, NULL, NULL),
	(3155933511160681479, 43, 0, 4102444802707, 'USER_CREATED', 'usr_K8wgzrt71AdsOWB_rpsLkg', 'manager', NULL, 'usr_K8wgzrt71AcfIDD8brZWsg', 'invitation to a group', NULL, NULL, NULL, '{"email":"invitation.to.a.group@acme.example","jobTitle":null,"language":null,"name":"invitation to a group","phone":null,"roles":[],"timeZone":null}', 8215925552077741968, NULL, NULL),
	(3155933511160681479, 43, 1, 4102444802707, 'MEMBER_ADDED', 'usr_K8wgzrt71AdsOWB_rpsLkg', 'manager', NULL, 'grp_K8wgzrt71AdFGbUF-UnewA', 'Newcomers', 'usr_K8wgzrt71AcfIDD8brZWsg', 'invitation to a group', NULL, NULL, 8215925552077741968, NULL, NULL),
	(3155933511160681479, 44, 0, 4102444802779, 'USER_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71Adey6YxUrSZEw', 'forgetful', NULL, NULL, NULL, '{"email":"forgetful@acme.example","jobTitle":null,"language":null,"name":"forgetful","phone":null,"roles":[],"timeZone":null}', -7011027715026621816, NULL, NULL),
	(3155933511160681479, 45, 0, 4102444802847, 'SIGNED_IN', 'usr_K8wgzrt71Adey6YxUrSZEw', 'forgetful', NULL, 'usr_K8wgzrt71Adey6YxUrSZEw', 'forgetful', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 5845375289253839726, NULL, NULL),
	(3155933511160681479, 46, 0, 4102444802859, 'PASSWORD_TOKEN_ISSUED', 'usr_K8wgzrt71AdsOWB_rpsLkg', 'manager', NULL, 'usr_K8wgzrt71Adey6YxUrSZEw', 'forgetful', NULL, NULL, NULL, NULL, -6540328716775210869, NULL, NULL),
	(3155933511160681479, 47, 0, 4102444802909, 'USER_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AcC4a0rRW3OjQ', 'gone', NULL, NULL, NULL, '{"email":"gone@acme.example","jobTitle":null,"language":null,"name":"gone","phone":null,"roles":[],"timeZone":null}', 3455666588513853214, NULL, NULL),
	(3155933511160681479, 48, 0, 4102444802969, 'SIGNED_IN', 'usr_K8wgzrt71AcC4a0rRW3OjQ', 'gone', NULL, 'usr_K8wgzrt71AcC4a0rRW3OjQ', 'gone', NULL, NULL, NULL, '{"address":"127.0.0.1"}', -5692995109814172746, NULL, NULL),
	(3155933511160681479, 49, 0, 4102444802989, 'USER_UPDATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AcC4a0rRW3OjQ', 'gone', NULL, NULL, '{"active":true}', '{"active":false}', -2243358494296105466, NULL, NULL),
	(3155933511160681479, 50, 0, 4102444803075, 'USER_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AcUix1T8m7IdQ', 'locked', NULL, NULL, NULL, '{"email":"locked@acme.example","jobTitle":null,"language":null,"name":"locked","phone":null,"roles":[],"timeZone":null}', 1600624570131953705, NULL, NULL),
	(3155933511160681479, 51, 0, 4102444803194, 'SIGNED_IN', 'usr_K8wgzrt71AcUix1T8m7IdQ', 'locked', NULL, 'usr_K8wgzrt71AcUix1T8m7IdQ', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 6433633821325734986, NULL, NULL),
	(3155933511160681479, 52, 0, 4102444803271, 'SIGN_IN_FAILED', NULL, NULL, NULL, 'usr_K8wgzrt71AcUix1T8m7IdQ', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}', -8058899200165498811, NULL, NULL),
	(3155933511160681479, 53, 0, 4102444803360, 'SIGN_IN_FAILED', NULL, NULL, NULL, 'usr_K8wgzrt71AcUix1T8m7IdQ', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}', -1256897745300329196, NULL, NULL),
	(3155933511160681479, 54, 0, 4102444803456, 'SIGN_IN_FAILED', NULL, NULL, NULL, 'usr_K8wgzrt71AcUix1T8m7IdQ', 'locked', NULL, NULL, NULL, '{"address":"127.0.0.1"}', -3783116141569058892, NULL, NULL),
	(3155933511160681479, 55, 0, 4102444803514, 'USER_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, NULL, NULL, '{"email":"builder@acme.example","jobTitle":null,"language":null,"name":"builder","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', 6343722467212038373, NULL, NULL),
	(3155933511160681479, 56, 0, 4102444803604, 'SIGNED_IN', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 1449274608845501533, NULL, NULL),
	(3155933511160681479, 57, 0, 4102444803721, 'USER_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, NULL, NULL, '{"email":"leaver@acme.example","jobTitle":null,"language":null,"name":"leaver","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', -4199212291628745794, NULL, NULL),
	(3155933511160681479, 58, 0, 4102444803781, 'SIGNED_IN', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 5251557125728584173, NULL, NULL),
	(3155933511160681479, 59, 0, 4102444803800, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcSjw9PyFrnAg', 'Data', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}', 1408786996550647934, NULL, NULL),
	(3155933511160681479, 60, 0, 4102444803837, 'ROWS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcSjw9PyFrnAg', 'Data', NULL, NULL, NULL, NULL, -6795104232687361465, NULL, NULL),
	(3155933511160681479, 61, 0, 4102444803856, 'SHARED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcSjw9PyFrnAg', 'Data', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, '{"controls":null,"expiresAt":null,"level":"VIEWER"}', -7551367881111728215, NULL, NULL),
	(3155933511160681479, 62, 0, 4102444803878, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, 'res_K8wgzrt71Aduy5eiZ8L0AA', 'moved together', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, '{"kind":"REPORT","name":"moved together"}', -567124718734364512, NULL, NULL),
	(3155933511160681479, 63, 0, 4102444803902, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, 'res_K8wgzrt71AdGV3ad9_LyEg', 'moved together', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, '{"kind":"DASHBOARD","name":"moved together"}', 7636484548923587905, NULL, NULL),
	(3155933511160681479, 64, 0, 4102444803918, 'VIEWS_CHANGED', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, 'res_K8wgzrt71Aduy5eiZ8L0AA', 'moved together', NULL, NULL, NULL, NULL, 2889442354164184804, NULL, NULL),
	(3155933511160681479, 65, 0, 4102444803944, 'TILES_CHANGED', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, 'res_K8wgzrt71AdGV3ad9_LyEg', 'moved together', NULL, NULL, NULL, NULL, -6819658624056367749, NULL, NULL),
	(3155933511160681479, 66, 0, 4102444803972, 'SHARED', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', NULL, 'res_K8wgzrt71AdGV3ad9_LyEg', 'moved together', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}', 8213566080000546404, NULL, NULL),
	(3155933511160681479, 67, 0, 4102444803995, 'SHARED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcSjw9PyFrnAg', 'Data', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, '{"controls":null,"expiresAt":null,"level":"VIEWER"}', -5639928555039254848, NULL, NULL),
	(3155933511160681479, 68, 0, 4102444804026, 'RESOURCE_CREATED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71Acyghd_IAf7tQ', 'parted', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, '{"kind":"REPORT","name":"parted"}', -1959230766953168870, NULL, NULL),
	(3155933511160681479, 69, 0, 4102444804053, 'RESOURCE_CREATED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71Ac8QHVE_68RNg', 'parted', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, '{"kind":"DASHBOARD","name":"parted"}', -6237824536758629469, NULL, NULL),
	(3155933511160681479, 70, 0, 4102444804071, 'VIEWS_CHANGED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71Acyghd_IAf7tQ', 'parted', NULL, NULL, NULL, NULL, 2120401327812517661, NULL, NULL),
	(3155933511160681479, 71, 0, 4102444804095, 'TILES_CHANGED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71Ac8QHVE_68RNg', 'parted', NULL, NULL, NULL, NULL, 3762685153407212964, NULL, NULL),
	(3155933511160681479, 72, 0, 4102444804127, 'SHARED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71Ac8QHVE_68RNg', 'parted', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}', 8600055247846866945, NULL, NULL),
	(3155933511160681479, 73, 0, 4102444804177, 'RESOURCE_CREATED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AcHMXEcle43Sw', 'reunited', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, '{"kind":"REPORT","name":"reunited"}', -3853670917351171562, NULL, NULL),
	(3155933511160681479, 74, 0, 4102444804195, 'RESOURCE_CREATED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdgzfOl5KGuWA', 'reunited', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, '{"kind":"DASHBOARD","name":"reunited"}', -5622527133139139645, NULL, NULL),
	(3155933511160681479, 75, 0, 4102444804213, 'VIEWS_CHANGED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AcHMXEcle43Sw', 'reunited', NULL, NULL, NULL, NULL, -3581299213888400989, NULL, NULL),
	(3155933511160681479, 76, 0, 4102444804238, 'TILES_CHANGED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdgzfOl5KGuWA', 'reunited', NULL, NULL, NULL, NULL, -8018835315561079234, NULL, NULL),
	(3155933511160681479, 77, 0, 4102444804275, 'SHARED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdgzfOl5KGuWA', 'reunited', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}', -7488211098234909869, NULL, NULL),
	(3155933511160681479, 78, 0, 4102444804339, 'RESOURCE_CREATED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdNsaNYke2ipQ', 'stopped', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, '{"kind":"REPORT","name":"stopped"}', 2961233460094978077, NULL, NULL),
	(3155933511160681479, 79, 0, 4102444804362, 'RESOURCE_CREATED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdZsIvnG_-7kQ', 'stopped', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, '{"kind":"DASHBOARD","name":"stopped"}', 8638479091196150145, NULL, NULL),
	(3155933511160681479, 80, 0, 4102444804381, 'VIEWS_CHANGED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdNsaNYke2ipQ', 'stopped', NULL, NULL, NULL, NULL, 4649091298523852276, NULL, NULL),
	(3155933511160681479, 81, 0, 4102444804405, 'TILES_CHANGED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdZsIvnG_-7kQ', 'stopped', NULL, NULL, NULL, NULL, -8726894639705415815, NULL, NULL),
	(3155933511160681479, 82, 0, 4102444804439, 'SHARED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdZsIvnG_-7kQ', 'stopped', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}', -1081950780015211914, NULL, NULL),
	(3155933511160681479, 83, 0, 4102444804466, 'OWNERSHIP_TRANSFERRED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'res_K8wgzrt71AdGV3ad9_LyEg', 'moved together', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"ownerId":"usr_K8wgzrt71AdjXA9x0WT0oA","ownerName":"leaver"}', '{"ownerId":"usr_K8wgzrt71AdVUVn9r5ksPA","ownerName":"owner"}', 3021998522057306571, NULL, NULL),
	(3155933511160681479, 83, 1, 4102444804466, 'OWNERSHIP_TRANSFERRED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'res_K8wgzrt71Aduy5eiZ8L0AA', 'moved together', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"ownerId":"usr_K8wgzrt71AdjXA9x0WT0oA","ownerName":"leaver"}', '{"ownerId":"usr_K8wgzrt71AdVUVn9r5ksPA","ownerName":"owner"}', 3021998522057306571, NULL, NULL),
	(3155933511160681479, 83, 2, 4102444804466, 'UNSHARED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'res_K8wgzrt71AcSjw9PyFrnAg', 'Data', 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', '{"controls":null,"expiresAt":null,"level":"VIEWER"}', NULL, 3021998522057306571, NULL, NULL),
	(3155933511160681479, 83, 3, 4102444804466, 'USER_DELETED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71AdjXA9x0WT0oA', 'leaver', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"email":"leaver@acme.example","jobTitle":null,"language":null,"name":"leaver","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', NULL, 3021998522057306571, NULL, NULL),
	(3155933511160681479, 84, 0, 4102444804523, 'OWNERSHIP_TRANSFERRED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71Acyghd_IAf7tQ', 'parted', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"ownerId":"usr_K8wgzrt71AcMVw8ZumOxGQ","ownerName":"builder"}', '{"ownerId":"usr_K8wgzrt71AdVUVn9r5ksPA","ownerName":"owner"}', 7031652890199647329, NULL, NULL),
	(3155933511160681479, 85, 0, 4102444804555, 'OWNERSHIP_TRANSFERRED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AcHMXEcle43Sw', 'reunited', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"ownerId":"usr_K8wgzrt71AcMVw8ZumOxGQ","ownerName":"builder"}', '{"ownerId":"usr_K8wgzrt71AdVUVn9r5ksPA","ownerName":"owner"}', -6674737220511247987, NULL, NULL),
	(3155933511160681479, 86, 0, 4102444804596, 'OWNERSHIP_TRANSFERRED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdgzfOl5KGuWA', 'reunited', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"ownerId":"usr_K8wgzrt71AcMVw8ZumOxGQ","ownerName":"builder"}', '{"ownerId":"usr_K8wgzrt71AdVUVn9r5ksPA","ownerName":"owner"}', 5027109045044783620, NULL, NULL),
	(3155933511160681479, 87, 0, 4102444804627, 'UNSHARED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AcSjw9PyFrnAg', 'Data', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', '{"controls":null,"expiresAt":null,"level":"VIEWER"}', NULL, 5707197711942235143, NULL, NULL),
	(3155933511160681479, 88, 0, 4102444804657, 'OWNERSHIP_TRANSFERRED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdNsaNYke2ipQ', 'stopped', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"ownerId":"usr_K8wgzrt71AcMVw8ZumOxGQ","ownerName":"builder"}', '{"ownerId":"usr_K8wgzrt71AdVUVn9r5ksPA","ownerName":"owner"}', 449874340683376811, NULL, NULL),
	(3155933511160681479, 88, 1, 4102444804657, 'DATA_HALTED', 'usr_K8wgzrt71AcMVw8ZumOxGQ', 'builder', NULL, 'res_K8wgzrt71AdNsaNYke2ipQ', 'stopped', NULL, NULL, NULL, NULL, 449874340683376811, NULL, NULL),
	(3155933511160681479, 89, 0, 4102444804783, 'USER_CREATED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, NULL, NULL, '{"email":"joiner@acme.example","jobTitle":null,"language":null,"name":"joiner","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', 1913841593043338572, NULL, NULL),
	(3155933511160681479, 90, 0, 4102444804889, 'SIGNED_IN', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 1050483039790691693, NULL, NULL),
	(3155933511160681479, 91, 0, 4102444804915, 'RESOURCE_CREATED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AchXi7bhaTzoQ', 'Data', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, '{"kind":"DATA_SET","name":"Data"}', 2679503097041509043, NULL, NULL),
	(3155933511160681479, 92, 0, 4102444804958, 'ROWS_CHANGED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AchXi7bhaTzoQ', 'Data', NULL, NULL, NULL, NULL, 4470649616948696681, NULL, NULL),
	(3155933511160681479, 93, 0, 4102444804991, 'SHARED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AchXi7bhaTzoQ', 'Data', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, '{"controls":null,"expiresAt":null,"level":"VIEWER"}', 2835184977443365330, NULL, NULL),
	(3155933511160681479, 94, 0, 4102444805036, 'RESOURCE_CREATED', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, 'res_K8wgzrt71AdZRtj9pzALCg', 'Joined', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, '{"kind":"DATA_SET","name":"Joined"}', -4713643584704165800, NULL, NULL),
	(3155933511160681479, 95, 0, 4102444805081, 'RESOURCE_CREATED', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, 'res_K8wgzrt71Ac2vB9BaGuyAQ', 'Joined', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, '{"kind":"REPORT","name":"Joined"}', -5147219867179134385, NULL, NULL),
	(3155933511160681479, 96, 0, 4102444805100, 'VIEWS_CHANGED', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, 'res_K8wgzrt71Ac2vB9BaGuyAQ', 'Joined', NULL, NULL, NULL, NULL, 2689474105831491535, NULL, NULL),
	(3155933511160681479, 97, 0, 4102444805136, 'RESOURCE_CREATED', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, 'res_K8wgzrt71AdMCoBrZvRmWA', 'Joined', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, '{"kind":"DASHBOARD","name":"Joined"}', 4052673013329752155, NULL, NULL),
	(3155933511160681479, 98, 0, 4102444805154, 'TILES_CHANGED', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, 'res_K8wgzrt71AdMCoBrZvRmWA', 'Joined', NULL, NULL, NULL, NULL, -2459797870231241139, NULL, NULL),
	(3155933511160681479, 99, 0, 4102444805189, 'SHARED', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', NULL, 'res_K8wgzrt71AdMCoBrZvRmWA', 'Joined', 'usr_K8wgzrt71AcD6V_nEpsjAA', 'viewer', NULL, '{"controls":"ALL_CONTROLS","expiresAt":null,"level":"VIEWER"}', -8199570279525881086, NULL, NULL),
	(3155933511160681479, 100, 0, 4102444805219, 'UNSHARED', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', NULL, 'res_K8wgzrt71AchXi7bhaTzoQ', 'Data', 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', '{"controls":null,"expiresAt":null,"level":"VIEWER"}', NULL, -7936667528410565372, NULL, NULL),
	(3155933511160681479, 101, 0, 4102444805260, 'OWNERSHIP_TRANSFERRED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'res_K8wgzrt71Ac2vB9BaGuyAQ', 'Joined', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"ownerId":"usr_K8wgzrt71Adhxd3lwbssYA","ownerName":"joiner"}', '{"ownerId":"usr_K8wgzrt71AdVUVn9r5ksPA","ownerName":"owner"}', 8468345081996676640, NULL, NULL),
	(3155933511160681479, 101, 1, 4102444805260, 'OWNERSHIP_TRANSFERRED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'res_K8wgzrt71AdMCoBrZvRmWA', 'Joined', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"ownerId":"usr_K8wgzrt71Adhxd3lwbssYA","ownerName":"joiner"}', '{"ownerId":"usr_K8wgzrt71AdVUVn9r5ksPA","ownerName":"owner"}', 8468345081996676640, NULL, NULL),
	(3155933511160681479, 101, 2, 4102444805260, 'OWNERSHIP_TRANSFERRED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'res_K8wgzrt71AdZRtj9pzALCg', 'Joined', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"ownerId":"usr_K8wgzrt71Adhxd3lwbssYA","ownerName":"joiner"}', '{"ownerId":"usr_K8wgzrt71AdVUVn9r5ksPA","ownerName":"owner"}', 8468345081996676640, NULL, NULL),
	(3155933511160681479, 101, 3, 4102444805260, 'DATA_HALTED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'res_K8wgzrt71Ac2vB9BaGuyAQ', 'Joined', NULL, NULL, NULL, NULL, 8468345081996676640, NULL, NULL),
	(3155933511160681479, 101, 4, 4102444805260, 'DATA_HALTED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'res_K8wgzrt71AdZRtj9pzALCg', 'Joined', NULL, NULL, NULL, NULL, 8468345081996676640, NULL, NULL),
	(3155933511160681479, 101, 5, 4102444805260, 'USER_DELETED', 'usr_K8wgzrt71AdLqu5sNoUCew', 'admin', NULL, 'usr_K8wgzrt71Adhxd3lwbssYA', 'joiner', 'usr_K8wgzrt71AdVUVn9r5ksPA', 'owner', '{"email":"joiner@acme.example","jobTitle":null,"language":null,"name":"joiner","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', NULL, 8468345081996676640, NULL, NULL),
	(0, 6, 0, 4102444805345, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_Zp7HdNXsdJ9mnsd01ex0nw', 'hosted', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"hosted","slug":"hosted","webPublishingAllowed":true}', -8050531286805261822, NULL, NULL),
	(7394566942808110239, 1, 0, 4102444805345, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_Zp7HdNXsdJ9mnsd01ex0nw', 'hosted', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"hosted","slug":"hosted","webPublishingAllowed":true}', -7787645858194788820, NULL, NULL),
	(7394566942808110239, 1, 1, 4102444805345, 'USER_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, NULL, NULL, '{"email":"admin@hosted.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}', -7787645858194788820, NULL, NULL),
	(7394566942808110239, 2, 0, 4102444805416, 'SIGNED_IN', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 6851073183099628814, NULL, NULL),
	(7394566942808110239, 3, 0, 4102444805442, 'DOMAIN_UPDATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_Zp7HdNXsdJ9mnsd01ex0nw', 'hosted', NULL, NULL, '{"limits":{"requestsPerSecond":null,"storedRows":null,"users":null}}', '{"limits":{"requestsPerSecond":10000,"storedRows":1000,"users":50}}', -3903263288027611018, NULL, NULL),
	(7394566942808110239, 4, 0, 4102444805463, 'DOMAIN_UPDATED', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'dom_Zp7HdNXsdJ9mnsd01ex0nw', 'hosted', NULL, NULL, '{"jobTitlesShown":false}', '{"jobTitlesShown":true}', -3917708564732340520, NULL, NULL),
	(7394566942808110239, 5, 0, 4102444805484, 'SERVICE_ACCOUNT_CREATED', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', NULL, NULL, NULL, '{"active":true,"actsForUsers":true,"name":"Backend","roles":["DOMAIN_ADMIN"]}', -7776371072408239532, NULL, NULL),
	(7394566942808110239, 6, 0, 4102444805497, 'API_TOKEN_CREATED', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'Token', NULL, '{"expiresAt":"2100-04-01T00:00:05.497Z","scope":"FULL"}', -966931261650268898, NULL, NULL),
	(7935622746121376518, 22, 0, 4102444808122, 'PASSWORD_SET', 'usr_biD-18YTEwZIH9dBGKhZWQ', 'g', NULL, 'usr_biD-18YTEwZIH9dBGKhZWQ', 'g', NULL, NULL, NULL, NULL, 3840817034147744743, NULL, NULL),
	(7394566942808110239, 7, 0, 4102444805528, 'GROUP_CREATED', 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'grp_Zp7HdNXsdJ85bPy3HYjFUg', 'Team', NULL, NULL, NULL, '{"attributes":{"region":["East"]},"externalId":"team","name":"Team","roles":[]}', -9182392207933061463, NULL, NULL),
	(7394566942808110239, 7, 1, 4102444805528, 'USER_CREATED', 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', NULL, NULL, NULL, '{"email":"one@hosted.example","externalId":"1","jobTitle":null,"language":null,"name":"One","phone":null,"roles":["REPORT_EDITOR","DATA_MANAGER"],"timeZone":null}', -9182392207933061463, NULL, NULL),
	(7394566942808110239, 7, 2, 4102444805528, 'USER_CREATED', 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', NULL, NULL, NULL, '{"email":"two@hosted.example","externalId":"2","jobTitle":null,"language":null,"name":"Two","phone":null,"roles":["REPORT_EDITOR"],"timeZone":null}', -9182392207933061463, NULL, NULL),
	(7394566942808110239, 7, 3, 4102444805528, 'MEMBER_ADDED', 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'grp_Zp7HdNXsdJ85bPy3HYjFUg', 'Team', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', NULL, NULL, -9182392207933061463, NULL, NULL),
	(7394566942808110239, 7, 4, 4102444805528, 'RESOURCE_CREATED', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9EigeMvhozzg', 'Visits', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', NULL, '{"externalId":"visits","kind":"DATA_SET","name":"Visits"}', -9182392207933061463, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 8, 0, 4102444805599, 'SESSION_OPENED', 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', NULL, NULL, NULL, NULL, -7685027153051995010, NULL, NULL),
	(7394566942808110239, 9, 0, 4102444805719, 'ROWS_CHANGED', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9EigeMvhozzg', 'Visits', NULL, NULL, NULL, NULL, 5409641625816819753, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 10, 0, 4102444805763, 'SHARED', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9EigeMvhozzg', 'Visits', 'grp_Zp7HdNXsdJ___________w', 'Everyone', NULL, '{"controls":null,"expiresAt":null,"level":"VIEWER"}', -2646589888707975449, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 11, 0, 4102444805779, 'ATTRIBUTES_SET', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'grp_Zp7HdNXsdJ___________w', 'Everyone', NULL, NULL, '{"attributes":{}}', '{"attributes":{"tier":["basic"]}}', 5844949931752304041, NULL, NULL),
	(7394566942808110239, 12, 0, 4102444805791, 'ATTRIBUTES_SET', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', NULL, NULL, '{"attributes":{}}', '{"attributes":{"desk":["7","9"]}}', -8197577931064342715, NULL, NULL),
	(7394566942808110239, 13, 0, 4102444805807, 'ROW_RULES_SET', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9EigeMvhozzg', 'Visits', NULL, NULL, '{"enabled":false,"version":0}', '{"enabled":true,"version":1}', -3920247890916525665, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 13, 1, 4102444805807, 'ROW_RULE_ADDED', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9EigeMvhozzg', 'Visits', 'grp_Zp7HdNXsdJ85bPy3HYjFUg', 'Team', NULL, '{"filters":[{"column":"Region","operator":"IN","userAttribute":"region","values":null}]}', -3920247890916525665, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 13, 2, 4102444805807, 'ROW_RULE_ADDED', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9EigeMvhozzg', 'Visits', 'grp_Zp7HdNXsdJ___________w', 'Everyone', NULL, '{"filters":[{"column":"Shop","operator":"IN","userAttribute":null,"values":["Shop 2"]}]}', -3920247890916525665, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 13, 3, 4102444805807, 'ROW_RULE_ADDED', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9EigeMvhozzg', 'Visits', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', NULL, '{"allRows":true}', -3920247890916525665, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 14, 0, 4102444805838, 'RESOURCE_CREATED', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9xFg7JIIc-ZQ', 'Costs', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', NULL, '{"kind":"REPORT","name":"Costs"}', 5356003661556205369, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 15, 0, 4102444805857, 'VIEWS_CHANGED', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9xFg7JIIc-ZQ', 'Costs', NULL, NULL, NULL, NULL, 683079023055763550, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 16, 0, 4102444805878, 'RESOURCE_CREATED', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ8smGZxJKx0Ew', 'Withheld', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', NULL, '{"kind":"REPORT","name":"Withheld"}', -5316555614213434866, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 17, 0, 4102444805893, 'VIEWS_CHANGED', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ8smGZxJKx0Ew', 'Withheld', NULL, NULL, NULL, NULL, 8434899469197350068, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 18, 0, 4102444805918, 'DATA_WITHHELD', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ9EigeMvhozzg', 'Visits', NULL, NULL, NULL, '{"dependantId":"res_Zp7HdNXsdJ8smGZxJKx0Ew","ownerId":"usr_Zp7HdNXsdJ8y-Jgb7bIYgQ","ownerName":"Two"}', 6186483888568601030, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 18, 1, 4102444805918, 'DATA_WITHHELD', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'res_Zp7HdNXsdJ8smGZxJKx0Ew', 'Withheld', NULL, NULL, NULL, NULL, 6186483888568601030, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend'),
	(7394566942808110239, 19, 0, 4102444805958, 'API_TOKEN_CREATED', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9QHQih7OKJcg', 'Leaked', NULL, '{"expiresAt":"2100-04-01T00:00:05.958Z","scope":"FULL"}', -910720251783013298, NULL, NULL),
	(7394566942808110239, 20, 0, 4102444805985, 'PASSWORD_TOKEN_ISSUED', 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9kaUd0pV5A_g', 'usr_Zp7HdNXsdJ8ZzWNU7N5Tlg', 'One', NULL, NULL, NULL, NULL, -7006045159494030778, NULL, NULL),
	(7394566942808110239, 21, 0, 4102444806021, 'PASSWORD_TOKEN_ISSUED', 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9QHQih7OKJcg', 'usr_Zp7HdNXsdJ8y-Jgb7bIYgQ', 'Two', NULL, NULL, NULL, NULL, 6977812923947534471, NULL, NULL),
	(7394566942808110239, 22, 0, 4102444806055, 'API_TOKEN_REVOKED', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ9QHQih7OKJcg', 'Leaked', NULL, NULL, 3965372077797260446, NULL, NULL),
	(0, 7, 0, 4102444806078, 'SERVICE_ACCOUNT_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'svc_AAAAAAAAAAAIuemY1VS9Gw', 'Backend', NULL, NULL, NULL, '{"active":true,"actsForUsers":false,"name":"Backend","roles":["SYSTEM_ADMIN"]}', 7015749633707557439, NULL, NULL),
	(0, 8, 0, 4102444806103, 'API_TOKEN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'svc_AAAAAAAAAAAIuemY1VS9Gw', 'Backend', 'tok_AAAAAAAAAAB7LEnpgzbNTA', 'Token', NULL, '{"expiresAt":"2100-04-01T00:00:06.103Z","scope":"FULL"}', -1914832453850714458, NULL, NULL),
	(0, 9, 0, 4102444806129, 'DOMAIN_CREATED', 'svc_AAAAAAAAAAAIuemY1VS9Gw', 'Backend', 'tok_AAAAAAAAAAB7LEnpgzbNTA', 'dom_c8_cG7EYzStzz9wbsRjNKw', 'founded', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"founded","slug":"founded","webPublishingAllowed":true}', 1909026083174259258, NULL, NULL),
	(8345130646034238763, 1, 0, 4102444806129, 'DOMAIN_CREATED', 'svc_AAAAAAAAAAAIuemY1VS9Gw', 'Backend', 'tok_AAAAAAAAAAB7LEnpgzbNTA', 'dom_c8_cG7EYzStzz9wbsRjNKw', 'founded', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"founded","slug":"founded","webPublishingAllowed":true}', 342495534989670257, NULL, NULL),
	(8345130646034238763, 1, 1, 4102444806129, 'USER_CREATED', 'svc_AAAAAAAAAAAIuemY1VS9Gw', 'Backend', 'tok_AAAAAAAAAAB7LEnpgzbNTA', 'usr_c8_cG7EYzStsdNRJSjOTaQ', 'admin', NULL, NULL, NULL, '{"email":"admin@new.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}', 342495534989670257, NULL, NULL),
	(0, 10, 0, 4102444806180, 'SERVICE_ACCOUNT_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'svc_AAAAAAAAAAAZlzr45Y8low', 'Backend', NULL, NULL, NULL, '{"active":true,"actsForUsers":true,"name":"Backend","roles":["SYSTEM_ADMIN"]}', 3627969248309628155, NULL, NULL),
	(0, 11, 0, 4102444806206, 'API_TOKEN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'svc_AAAAAAAAAAAZlzr45Y8low', 'Backend', 'tok_AAAAAAAAAAARK8wNQ37bXQ', 'Token', NULL, '{"expiresAt":"2100-04-01T00:00:06.206Z","scope":"FULL"}', 6530202905117865614, NULL, NULL),
	(0, 12, 0, 4102444806234, 'DOMAIN_CREATED', 'svc_AAAAAAAAAAAZlzr45Y8low', 'Backend', 'tok_AAAAAAAAAAARK8wNQ37bXQ', 'dom_OTEIz2HzkaY5MQjPYfORpg', 'left', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"left","slug":"left","webPublishingAllowed":true}', 592226008608036644, NULL, NULL),
	(4121084820815319462, 1, 0, 4102444806234, 'DOMAIN_CREATED', 'svc_AAAAAAAAAAAZlzr45Y8low', 'Backend', 'tok_AAAAAAAAAAARK8wNQ37bXQ', 'dom_OTEIz2HzkaY5MQjPYfORpg', 'left', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"left","slug":"left","webPublishingAllowed":true}', 4689258928431447204, NULL, NULL),
	(4121084820815319462, 1, 1, 4102444806234, 'USER_CREATED', 'svc_AAAAAAAAAAAZlzr45Y8low', 'Backend', 'tok_AAAAAAAAAAARK8wNQ37bXQ', 'usr_OTEIz2HzkaZyS3PBhNlqeQ', 'admin', NULL, NULL, NULL, '{"email":"admin@new.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}', 4689258928431447204, NULL, NULL),
	(0, 13, 0, 4102444806267, 'SERVICE_ACCOUNT_UPDATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'svc_AAAAAAAAAAAZlzr45Y8low', 'Backend', NULL, NULL, '{"actsForUsers":true}', '{"actsForUsers":false}', -3627787026196754106, NULL, NULL),
	(7394566942808110239, 23, 0, 4102444806285, 'SERVICE_ACCOUNT_CREATED', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'svc_Zp7HdNXsdJ8sJbTA5k7qhg', 'Backend', NULL, NULL, NULL, '{"active":true,"actsForUsers":false,"name":"Backend","roles":["USER_CREATOR"]}', 2227593196289160776, NULL, NULL),
	(7394566942808110239, 24, 0, 4102444806301, 'API_TOKEN_CREATED', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'svc_Zp7HdNXsdJ8sJbTA5k7qhg', 'Backend', 'tok_Zp7HdNXsdJ8bMG8OHgO-0w', 'Token', NULL, '{"expiresAt":"2100-04-01T00:00:06.301Z","scope":"FULL"}', 8327414548156353399, NULL, NULL),
	(7394566942808110239, 25, 0, 4102444806315, 'SERVICE_ACCOUNT_UPDATED', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'svc_Zp7HdNXsdJ8sJbTA5k7qhg', 'Backend', NULL, NULL, '{"active":true}', '{"active":false}', -2393114774303386374, NULL, NULL),
	(7394566942808110239, 26, 0, 4102444806331, 'API_TOKEN_CREATED', 'usr_Zp7HdNXsdJ9InSAgw-a7vA', 'admin', NULL, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 'Backend', 'tok_Zp7HdNXsdJ8Sq37Tba7PyQ', 'Token', NULL, '{"expiresAt":"2100-04-01T00:00:06.331Z","scope":"ACCESS_QUESTIONS"}', -5532059193470084563, NULL, NULL),
	(0, 14, 0, 4102444806441, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_biD-18YTEwZuIP7XxhMTBg', 'corp', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"corp","slug":"corp","webPublishingAllowed":true}', 4911716121499911392, NULL, NULL),
	(7935622746121376518, 1, 0, 4102444806441, 'DOMAIN_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'dom_biD-18YTEwZuIP7XxhMTBg', 'corp', NULL, NULL, NULL, '{"active":true,"features":["WEB_PUBLISHING","USER_IMPORT","ALARMS","API_TOKENS","SINGLE_SIGN_ON","SCIM"],"jobTitlesShown":false,"name":"corp","slug":"corp","webPublishingAllowed":true}', -3560479111236875278, NULL, NULL),
	(7935622746121376518, 1, 1, 4102444806441, 'USER_CREATED', 'usr_AAAAAAAAAAAFkBdboXJOVw', 'System administrator', NULL, 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, NULL, NULL, '{"email":"admin@corp.example","jobTitle":null,"language":null,"name":"admin","phone":null,"roles":["DOMAIN_ADMIN"],"timeZone":null}', -3560479111236875278, NULL, NULL),
	(7935622746121376518, 2, 0, 4102444806563, 'SIGNED_IN', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 8420851830837515419, NULL, NULL),
	(7935622746121376518, 3, 0, 4102444806649, 'USER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwZ0aWkS5N1PJA', 'manager', NULL, NULL, NULL, '{"email":"manager@corp.example","jobTitle":null,"language":null,"name":"manager","phone":null,"roles":["USER_MANAGER"],"timeZone":null}', -5255835271333373634, NULL, NULL),
	(7935622746121376518, 4, 0, 4102444806720, 'SIGNED_IN', 'usr_biD-18YTEwZ0aWkS5N1PJA', 'manager', NULL, 'usr_biD-18YTEwZ0aWkS5N1PJA', 'manager', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 300869619561124951, NULL, NULL),
	(7935622746121376518, 5, 0, 4102444806780, 'USER_CREATED', 'usr_biD-18YTEwZ0aWkS5N1PJA', 'manager', NULL, 'usr_biD-18YTEwY_7mDX1uM9xA', 'a', NULL, NULL, NULL, '{"email":"a@corp.example","jobTitle":null,"language":null,"name":"a","phone":null,"roles":[],"timeZone":null}', -4785236349245269576, NULL, NULL),
	(7935622746121376518, 6, 0, 4102444806849, 'SIGNED_IN', 'usr_biD-18YTEwY_7mDX1uM9xA', 'a', NULL, 'usr_biD-18YTEwY_7mDX1uM9xA', 'a', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 5513079830942119326, NULL, NULL),
	(7935622746121376518, 7, 0, 4102444806905, 'USER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwYyvR4cmzNXLA', 'b', NULL, NULL, NULL, '{"email":"b@corp.example","jobTitle":null,"language":null,"name":"b","phone":null,"roles":[],"timeZone":null}', -2543847481413527686, NULL, NULL),
	(7935622746121376518, 8, 0, 4102444806978, 'SIGNED_IN', 'usr_biD-18YTEwYyvR4cmzNXLA', 'b', NULL, 'usr_biD-18YTEwYyvR4cmzNXLA', 'b', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 3319024062257196194, NULL, NULL),
	(7935622746121376518, 9, 0, 4102444807060, 'USER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwYG2bxsBiCVfw', 'c', NULL, NULL, NULL, '{"email":"c@corp.example","jobTitle":null,"language":null,"name":"c","phone":null,"roles":[],"timeZone":null}', -2452290022119696091, NULL, NULL),
	(7935622746121376518, 10, 0, 4102444807137, 'SIGNED_IN', 'usr_biD-18YTEwYG2bxsBiCVfw', 'c', NULL, 'usr_biD-18YTEwYG2bxsBiCVfw', 'c', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 4701320881169507979, NULL, NULL),
	(7935622746121376518, 11, 0, 4102444807201, 'PASSWORD_SET', 'usr_biD-18YTEwZ0aWkS5N1PJA', 'manager', NULL, 'usr_biD-18YTEwYG2bxsBiCVfw', 'c', NULL, NULL, NULL, NULL, -661969872013613461, NULL, NULL),
	(7935622746121376518, 12, 0, 4102444807271, 'USER_CREATED', 'usr_biD-18YTEwZ0aWkS5N1PJA', 'manager', NULL, 'usr_biD-18YTEwZqQ8Y21eaUrg', 'd', NULL, NULL, NULL, '{"email":"d@corp.example","jobTitle":null,"language":null,"name":"d","phone":null,"roles":[],"timeZone":null}', -5849028953712719102, NULL, NULL),
	(7935622746121376518, 13, 0, 4102444807355, 'SIGNED_IN', 'usr_biD-18YTEwZqQ8Y21eaUrg', 'd', NULL, 'usr_biD-18YTEwZqQ8Y21eaUrg', 'd', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 5549642633708193557, NULL, NULL),
	(7935622746121376518, 14, 0, 4102444807448, 'PASSWORD_SET', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwZqQ8Y21eaUrg', 'd', NULL, NULL, NULL, NULL, -8606489167616265297, NULL, NULL),
	(7935622746121376518, 15, 0, 4102444807522, 'USER_CREATED', 'usr_biD-18YTEwZ0aWkS5N1PJA', 'manager', NULL, 'usr_biD-18YTEwYPYlMwz3nAtg', 'e', NULL, NULL, NULL, '{"email":"e@corp.example","jobTitle":null,"language":null,"name":"e","phone":null,"roles":[],"timeZone":null}', 8595327478571460606, NULL, NULL),
	(7935622746121376518, 16, 0, 4102444807618, 'SIGNED_IN', 'usr_biD-18YTEwYPYlMwz3nAtg', 'e', NULL, 'usr_biD-18YTEwYPYlMwz3nAtg', 'e', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 191266291974283960, NULL, NULL),
	(7935622746121376518, 17, 0, 4102444807763, 'PASSWORD_SET', 'usr_biD-18YTEwYPYlMwz3nAtg', 'e', NULL, 'usr_biD-18YTEwYPYlMwz3nAtg', 'e', NULL, NULL, NULL, NULL, -2148011970522975993, NULL, NULL),
	(7935622746121376518, 18, 0, 4102444807847, 'USER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwZT_bW3PPNmvA', 'f', NULL, NULL, NULL, '{"email":"f@corp.example","jobTitle":null,"language":null,"name":"f","phone":null,"roles":[],"timeZone":null}', -4982228583383241032, NULL, NULL),
	(7935622746121376518, 19, 0, 4102444807904, 'SIGNED_IN', 'usr_biD-18YTEwZT_bW3PPNmvA', 'f', NULL, 'usr_biD-18YTEwZT_bW3PPNmvA', 'f', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 3607133083166015451, NULL, NULL),
	(7935622746121376518, 20, 0, 4102444808029, 'PASSWORD_SET', 'usr_biD-18YTEwZT_bW3PPNmvA', 'f', NULL, 'usr_biD-18YTEwZT_bW3PPNmvA', 'f', NULL, NULL, NULL, NULL, 2325381347441411883, NULL, NULL),
	(7935622746121376518, 21, 0, 4102444808068, 'USER_CREATED', 'usr_biD-18YTEwZ0aWkS5N1PJA', 'manager', NULL, 'usr_biD-18YTEwZIH9dBGKhZWQ', 'g', NULL, NULL, NULL, '{"email":"g@corp.example","jobTitle":null,"language":null,"name":"g","phone":null,"roles":[],"timeZone":null}', 6754250934027699575, NULL, NULL),
	(7935622746121376518, 23, 0, 4102444808137, 'USER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwZLLqvagGPkFQ', 'h', NULL, NULL, NULL, '{"email":"h@corp.example","jobTitle":null,"language":null,"name":"h","phone":null,"roles":[],"timeZone":null}', -4761965729895033225, NULL, NULL),
	(7935622746121376518, 24, 0, 4102444808192, 'PASSWORD_SET', 'usr_biD-18YTEwZLLqvagGPkFQ', 'h', NULL, 'usr_biD-18YTEwZLLqvagGPkFQ', 'h', NULL, NULL, NULL, NULL, -1979713170748568192, NULL, NULL),
	(7935622746121376518, 25, 0, 4102444808203, 'SERVICE_ACCOUNT_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', NULL, NULL, NULL, '{"active":true,"actsForUsers":false,"name":"Backend","roles":["DOMAIN_ADMIN"]}', -996754948967318990, NULL, NULL),
	(7935622746121376518, 26, 0, 4102444808225, 'API_TOKEN_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'Token', NULL, '{"expiresAt":"2100-04-01T00:00:08.225Z","scope":"FULL"}', 5037998723876124179, NULL, NULL),
	(7935622746121376518, 27, 0, 4102444808349, 'USER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, NULL, NULL, '{"email":"leaver@corp.example","jobTitle":null,"language":null,"name":"leaver","phone":null,"roles":["REPORT_EDITOR"],"timeZone":null}', -1053760151361681988, NULL, NULL),
	(7935622746121376518, 28, 0, 4102444808443, 'SIGNED_IN', 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 8903971048471864440, NULL, NULL),
	(7935622746121376518, 29, 0, 4102444808492, 'RESOURCE_CREATED', 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, 'res_biD-18YTEwZSuOzNmCJXzQ', 'Left behind', 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, '{"kind":"DASHBOARD","name":"Left behind"}', -7540470228552871567, NULL, NULL),
	(7935622746121376518, 30, 0, 4102444808514, 'USER_UPDATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, NULL, '{"jobTitle":null}', '{"jobTitle":"Analyst"}', -3112057144980439010, NULL, NULL),
	(7935622746121376518, 30, 1, 4102444808514, 'PROVISIONED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, NULL, NULL, '{"adopted":true}', -3112057144980439010, NULL, NULL),
	(7935622746121376518, 31, 0, 4102444808542, 'USER_CREATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwYvBK6QlC56Vw', 'stayer@corp.example', NULL, NULL, NULL, '{"email":"stayer@corp.example","jobTitle":"Analyst","language":null,"name":"stayer@corp.example","phone":null,"roles":[],"timeZone":null}', -4026063493450876323, NULL, NULL),
	(7935622746121376518, 31, 1, 4102444808542, 'PROVISIONED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwYvBK6QlC56Vw', 'stayer@corp.example', NULL, NULL, NULL, '{"adopted":false}', -4026063493450876323, NULL, NULL),
	(7935622746121376518, 32, 0, 4102444808557, 'GROUP_CREATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'grp_biD-18YTEwZYue9tWoW1tw', 'Provisioned', NULL, NULL, NULL, '{"name":"Provisioned","roles":[]}', 1072627922986626944, NULL, NULL),
	(7935622746121376518, 32, 1, 4102444808557, 'PROVISIONED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'grp_biD-18YTEwZYue9tWoW1tw', 'Provisioned', NULL, NULL, NULL, '{"adopted":false}', 1072627922986626944, NULL, NULL),
	(7935622746121376518, 32, 2, 4102444808557, 'MEMBER_ADDED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'grp_biD-18YTEwZYue9tWoW1tw', 'Provisioned', 'usr_biD-18YTEwYvBK6QlC56Vw', 'stayer@corp.example', NULL, NULL, 1072627922986626944, NULL, NULL),
	(7935622746121376518, 32, 3, 4102444808557, 'MEMBER_ADDED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'grp_biD-18YTEwZYue9tWoW1tw', 'Provisioned', 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, NULL, 1072627922986626944, NULL, NULL),
	(7935622746121376518, 33, 0, 4102444808588, 'DEPROVISIONED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, NULL, NULL, NULL, -3316616144797064910, NULL, NULL),
	(7935622746121376518, 33, 1, 4102444808588, 'USER_UPDATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwZctzTIfDymPg', 'leaver', NULL, NULL, '{"active":true}', '{"active":false}', -3316616144797064910, NULL, NULL),
	(7935622746121376518, 34, 0, 4102444808614, 'USER_CREATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwZUUW7nurgmxw', 'absent@corp.example', NULL, NULL, NULL, '{"email":"absent@corp.example","jobTitle":"Analyst","language":null,"name":"absent@corp.example","phone":null,"roles":[],"timeZone":null}', 3004171735513806706, NULL, NULL),
	(7935622746121376518, 34, 1, 4102444808614, 'PROVISIONED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwZUUW7nurgmxw', 'absent@corp.example', NULL, NULL, NULL, '{"adopted":false}', 3004171735513806706, NULL, NULL),
	(7935622746121376518, 35, 0, 4102444808643, 'USER_UPDATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwZUUW7nurgmxw', 'absent@corp.example', NULL, NULL, '{"active":true}', '{"active":false}', -9035030301005890116, NULL, NULL),
	(7935622746121376518, 35, 1, 4102444808643, 'PROVISIONING_UPDATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwZUUW7nurgmxw', 'absent@corp.example', NULL, NULL, NULL, '{"attributes":["active"]}', -9035030301005890116, NULL, NULL),
	(7935622746121376518, 36, 0, 4102444808671, 'USER_CREATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwYcW3DCc8oGfg', 'barred@corp.example', NULL, NULL, NULL, '{"email":"barred@corp.example","jobTitle":"Analyst","language":null,"name":"barred@corp.example","phone":null,"roles":[],"timeZone":null}', 5772951218626704453, NULL, NULL),
	(7935622746121376518, 36, 1, 4102444808671, 'PROVISIONED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwYcW3DCc8oGfg', 'barred@corp.example', NULL, NULL, NULL, '{"adopted":false}', 5772951218626704453, NULL, NULL),
	(7935622746121376518, 37, 0, 4102444808703, 'USER_UPDATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwYcW3DCc8oGfg', 'barred@corp.example', NULL, NULL, '{"active":true}', '{"active":false}', 1210797572515504724, NULL, NULL),
	(7935622746121376518, 38, 0, 4102444808723, 'USER_UPDATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwYcW3DCc8oGfg', 'barred@corp.example', NULL, NULL, '{"jobTitle":"Analyst"}', '{"jobTitle":"Senior analyst"}', 745580293633160103, NULL, NULL),
	(7935622746121376518, 38, 1, 4102444808723, 'PROVISIONING_UPDATED', 'svc_biD-18YTEwY3Rf9o709RlA', 'Backend', 'tok_biD-18YTEwZ2hmKeVB8Tcw', 'usr_biD-18YTEwYcW3DCc8oGfg', 'barred@corp.example', NULL, NULL, NULL, '{"attributes":["title"]}', 745580293633160103, NULL, NULL),
	(7935622746121376518, 39, 0, 4102444808740, 'GROUP_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'grp_biD-18YTEwZ4qRV01UQ9lQ', 'Sales', NULL, NULL, NULL, '{"name":"Sales","roles":["REPORT_EDITOR"]}', 1630802756863123716, NULL, NULL),
	(7935622746121376518, 40, 0, 4102444808784, 'IDENTITY_PROVIDER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company', NULL, NULL, NULL, '{"clientId":"sample client","createUsers":true,"emailClaim":"email","enabled":true,"groupMappings":[{"groupId":"grp_biD-18YTEwZ4qRV01UQ9lQ","value":"sales"}],"groupsClaim":"groups","issuer":"http://127.0.0.1:39467","name":"Company","requiredClaims":[{"claim":"tenant","value":"corp"}],"returnUrls":["https://app.example/signed-in"],"scopes":["openid","email","profile"],"subjectClaim":"sub","trustEmail":false}', -221777725967561587, NULL, NULL),
	(7935622746121376518, 41, 0, 4102444808868, 'USER_CREATED', 'usr_biD-18YTEwYMbIFr7_VpSw', 'created@corp.example', NULL, 'usr_biD-18YTEwYMbIFr7_VpSw', 'created@corp.example', NULL, NULL, NULL, '{"email":"created@corp.example","jobTitle":null,"language":null,"name":"created@corp.example","phone":null,"roles":[],"timeZone":null}', 6578538726417873343, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 41, 1, 4102444808868, 'IDENTITY_LINKED', 'usr_biD-18YTEwYMbIFr7_VpSw', 'created@corp.example', NULL, 'usr_biD-18YTEwYMbIFr7_VpSw', 'created@corp.example', 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company', NULL, '{"basis":"CREATION","subject":"created"}', 6578538726417873343, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 41, 2, 4102444808868, 'MEMBER_ADDED', 'usr_biD-18YTEwYMbIFr7_VpSw', 'created@corp.example', NULL, 'grp_biD-18YTEwZ4qRV01UQ9lQ', 'Sales', 'usr_biD-18YTEwYMbIFr7_VpSw', 'created@corp.example', NULL, NULL, 6578538726417873343, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 41, 3, 4102444808868, 'SIGNED_IN', 'usr_biD-18YTEwYMbIFr7_VpSw', 'created@corp.example', NULL, 'usr_biD-18YTEwYMbIFr7_VpSw', 'created@corp.example', 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company', NULL, '{"address":"127.0.0.1"}', 6578538726417873343, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 42, 0, 4102444808984, 'IDENTITY_LINKED', 'usr_biD-18YTEwYvBK6QlC56Vw', 'stayer@corp.example', NULL, 'usr_biD-18YTEwYvBK6QlC56Vw', 'stayer@corp.example', 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company', NULL, '{"basis":"ADDRESS","subject":"stayer"}', -3022846620315306638, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 42, 1, 4102444808984, 'MEMBER_ADDED', 'usr_biD-18YTEwYvBK6QlC56Vw', 'stayer@corp.example', NULL, 'grp_biD-18YTEwZ4qRV01UQ9lQ', 'Sales', 'usr_biD-18YTEwYvBK6QlC56Vw', 'stayer@corp.example', NULL, NULL, -3022846620315306638, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 42, 2, 4102444808984, 'SIGNED_IN', 'usr_biD-18YTEwYvBK6QlC56Vw', 'stayer@corp.example', NULL, 'usr_biD-18YTEwYvBK6QlC56Vw', 'stayer@corp.example', 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company', NULL, '{"address":"127.0.0.1"}', -3022846620315306638, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 43, 0, 4102444809089, 'USER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwZ1kPKOEmFq2Q', 'linker', NULL, NULL, NULL, '{"email":"linker@corp.example","jobTitle":null,"language":null,"name":"linker","phone":null,"roles":[],"timeZone":null}', -8049141457438678876, NULL, NULL),
	(7935622746121376518, 44, 0, 4102444809155, 'SIGNED_IN', 'usr_biD-18YTEwZ1kPKOEmFq2Q', 'linker', NULL, 'usr_biD-18YTEwZ1kPKOEmFq2Q', 'linker', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 4713538464856121089, NULL, NULL),
	(7935622746121376518, 45, 0, 4102444809245, 'IDENTITY_LINKED', 'usr_biD-18YTEwZ1kPKOEmFq2Q', 'linker', NULL, 'usr_biD-18YTEwZ1kPKOEmFq2Q', 'linker', 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company', NULL, '{"basis":"PASSWORD","subject":"elsewhere"}', -2816129389410219010, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 45, 1, 4102444809245, 'MEMBER_ADDED', 'usr_biD-18YTEwZ1kPKOEmFq2Q', 'linker', NULL, 'grp_biD-18YTEwZ4qRV01UQ9lQ', 'Sales', 'usr_biD-18YTEwZ1kPKOEmFq2Q', 'linker', NULL, NULL, -2816129389410219010, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 45, 2, 4102444809245, 'SIGNED_IN', 'usr_biD-18YTEwZ1kPKOEmFq2Q', 'linker', NULL, 'usr_biD-18YTEwZ1kPKOEmFq2Q', 'linker', 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company', NULL, '{"address":"127.0.0.1"}', -2816129389410219010, 'idp_biD-18YTEwZzQ1oJPqDdCw', 'Company'),
	(7935622746121376518, 46, 0, 4102444809295, 'USER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwYjTwZxZaYcFw', 'weiß', NULL, NULL, NULL, '{"email":"weiß@corp.example","jobTitle":null,"language":null,"name":"weiß","phone":null,"roles":[],"timeZone":null}', -951882591753296290, NULL, NULL),
	(7935622746121376518, 47, 0, 4102444809364, 'SIGNED_IN', 'usr_biD-18YTEwYjTwZxZaYcFw', 'weiß', NULL, 'usr_biD-18YTEwYjTwZxZaYcFw', 'weiß', NULL, NULL, NULL, '{"address":"127.0.0.1"}', 7099078083715972893, NULL, NULL),
	(7935622746121376518, 48, 0, 4102444809441, 'USER_UPDATED', 'usr_biD-18YTEwYjTwZxZaYcFw', 'weiß', NULL, 'usr_biD-18YTEwYjTwZxZaYcFw', 'weiß', NULL, NULL, '{"email":"weiß@corp.example"}', '{"email":"weiss@corp.example"}', 8389009477506369114, NULL, NULL),
	(7935622746121376518, 49, 0, 4102444809533, 'USER_CREATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwYNG-gKflhM4A', 'mover', NULL, NULL, NULL, '{"email":"mover@corp.example","jobTitle":null,"language":null,"name":"mover","phone":null,"roles":[],"timeZone":null}', -622084474810705851, NULL, NULL),
	(7935622746121376518, 50, 0, 4102444809623, 'SIGNED_IN', 'usr_biD-18YTEwYNG-gKflhM4A', 'mover', NULL, 'usr_biD-18YTEwYNG-gKflhM4A', 'mover', NULL, NULL, NULL, '{"address":"127.0.0.1"}', -6890320553083226192, NULL, NULL),
	(7935622746121376518, 51, 0, 4102444809720, 'USER_UPDATED', 'usr_biD-18YTEwYNG-gKflhM4A', 'mover', NULL, 'usr_biD-18YTEwYNG-gKflhM4A', 'mover', NULL, NULL, '{"email":"mover@corp.example"}', '{"email":"moved@corp.example"}', 4559178712737001856, NULL, NULL),
	(7935622746121376518, 52, 0, 4102444809747, 'DOMAIN_UPDATED', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'dom_biD-18YTEwZuIP7XxhMTBg', 'corp', NULL, NULL, '{"singleSignOnRequired":false}', '{"singleSignOnRequired":true}', 2437079241240039730, NULL, NULL),
	(7935622746121376518, 53, 0, 4102444809773, 'ROLES_SET', 'usr_biD-18YTEwZCvoZFqFUbiQ', 'admin', NULL, 'usr_biD-18YTEwZ0aWkS5N1PJA', 'manager', NULL, NULL, '{"roles":["USER_MANAGER"]}', '{"roles":[]}', -6604803127389585838, NULL, NULL);
INSERT INTO memberships VALUES
	(3155933511160681479, 6744281644803329695, 281861897741607680),
	(3155933511160681479, 4979209900296625856, 2242846475177842354),
	(7394566942808110239, 4137960021051360594, 3672852741840050305),
	(7935622746121376518, 6393404398978315703, 3388024755674053207),
	(7935622746121376518, 6393404398978315703, 6680866607909873214),
	(7935622746121376518, 8694504147153862037, 895232726527207755),
	(7935622746121376518, 8694504147153862037, 3388024755674053207),
	(7935622746121376518, 8694504147153862037, 8471537591091555033);
INSERT INTO password_tokens VALUES
	(3155933511160681479, 8085729846349199737, 'usr_K8wgzrt71AdsOWB_rpsLkg', 'qT-unrAxAAkERSdZ2_jae75TKnrscd9mGI9Poxh9EuI', 4102704002688, false),
	(3155933511160681479, 2242846475177842354, 'usr_K8wgzrt71AdsOWB_rpsLkg', 'Xj7HqbrRVtjyv7J8yQCyWGXWT1Wk-q_vUVejt3qkggY', 4102704002707, true),
	(3155933511160681479, 6830735990608664851, 'usr_K8wgzrt71AdsOWB_rpsLkg', 'IuE1dXkrYa19vy-52T6iH9Ol9Gfskxl9z-BNIvJCZ4o', 4102704002859, true),
	(7394566942808110239, 1859251437576278934, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', '2fGcxGTeuJ0pDIpxqddIQ1ob4S8xgZR16TzvFcFbg8w', 4102704005985, true),
	(7394566942808110239, 3672852741840050305, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', '-Xa3Fr5RR-vS8VOgFya_cdwMLgikjJtM7-MEG0Jsxbk', 4102704006021, true),
	(8345130646034238763, 7815104664637248361, 'svc_AAAAAAAAAAAIuemY1VS9Gw', 'vyeRUD0E8eXX65q1btxrCIU4vf6Q0nSi1eUViom-3xQ', 4102704006129, false),
	(4121084820815319462, 8235803618571807353, 'svc_AAAAAAAAAAAZlzr45Y8low', 'SYf4ZpVjXOXR43kJbFt6C7yYpsZZVNHROZm6ciEaF3A', 4102704006234, false);
INSERT INTO principals VALUES
	(0, 400846049154059863),
	(3155933511160681479, -1),
	(3155933511160681479, 5452432447423971963),
	(3155933511160681479, 6147793912445086780),
	(3155933511160681479, 281861897741607680),
	(6319627679474262072, -1),
	(6319627679474262072, 3176554955334866030),
	(3155933511160681479, 6744281644803329695),
	(3155933511160681479, 7798370331275234194),
	(3155933511160681479, 4979209900296625856),
	(3155933511160681479, 8085729846349199737),
	(3155933511160681479, 2242846475177842354),
	(3155933511160681479, 6830735990608664851),
	(3155933511160681479, 207637459195776653),
	(3155933511160681479, 1480309148908177525),
	(3155933511160681479, 889196054604656921),
	(7394566942808110239, -1),
	(7394566942808110239, 5232373667172105148),
	(7394566942808110239, 6282150164302908748),
	(7394566942808110239, 4137960021051360594),
	(7394566942808110239, 1859251437576278934),
	(7394566942808110239, 3672852741840050305),
	(0, 628790465618296091),
	(8345130646034238763, -1),
	(8345130646034238763, 7815104664637248361),
	(0, 1844007413109171619),
	(4121084820815319462, -1),
	(4121084820815319462, 8235803618571807353),
	(7394566942808110239, 3181147452397775494),
	(7935622746121376518, -1),
	(7935622746121376518, 4809429085813283721),
	(7935622746121376518, 8388351310824296228),
	(7935622746121376518, 4606725948986047940),
	(7935622746121376518, 3656111580706461484),
	(7935622746121376518, 493632806319068543),
	(7935622746121376518, 7657181730279167150),
	(7935622746121376518, 1108539927390961846),
	(7935622746121376518, 6052193272862041788),
	(7935622746121376518, 5197109169595373913),
	(7935622746121376518, 5417456356718535701),
	(7935622746121376518, 3982870271635706260),
	(7935622746121376518, 6680866607909873214),
	(7935622746121376518, 3388024755674053207),
	(7935622746121376518, 6393404398978315703),
	(7935622746121376518, 6075759313848641223),
	(7935622746121376518, 2043350836411238014),
	(7935622746121376518, 8694504147153862037),
	(7935622746121376518, 895232726527207755),
	(7935622746121376518, 8471537591091555033),
	(7935622746121376518, 2544259398594075671),
	(7935622746121376518, 944603678631283936);
INSERT INTO refresh_tokens VALUES
	(0, 'uE9e-yFFmf8-W2lHlPflrApnob8t1SUl2Y_TTlaIVTQ', 6169749749375041722, 4102444800861, NULL),
	(3155933511160681479, 'svTjLnbAaQMmG88RMtukvEG68ZIut4W181i4H9E8A7Y', 2169766654494384534, 4102444801157, NULL),
	(3155933511160681479, '17CofW2KadTYchhWusYKL77s4kMkxEYBA5Ra8eKFA9w', 4111715437439577211, 4102444801354, NULL),
	(3155933511160681479, 'OlC5coZhnXAhIFkXsTHRbekCFtyzTN7cg2bxTFo1XaY', 8607696507392891762, 4102444801484, NULL),
	(6319627679474262072, 'RPdL6ZyZxKURA-Hd6iBsldS1KIj1Tx-ZPCItTM1GJqY', 6917814579027326029, 4102444801670, NULL),
	(3155933511160681479, 'c_1WC7kUfrg1IrZOm94zZfegAnlDWQbfA3Bo7UHNcVA', 3785601495920786931, 4102444802632, NULL),
	(3155933511160681479, 'cU9SSdmSDeGoblsK3lphct0yafKDNBXhR6zvrc2JYcA', 4013355695346028541, 4102444802847, NULL),
	(3155933511160681479, 'J8Ih9AgFdH6jODHXyD0UX6sgZ4e3-sBO4s5IxbjUdUQ', 7393863207938355186, 4102444803194, NULL),
	(3155933511160681479, 'a7Eb4nDwl7OF_FYYrVDJg7X2C_hPPGOftWV-e8Cg7JI', 3414494206765559056, 4102444803604, NULL),
	(7394566942808110239, '4u9OW2SqYQ5P5RglwDKFE0-mH0dVyGwRkMoun4DDPg0', 1890198873989196141, 4102444805416, NULL),
	(7394566942808110239, '8Y-GuVBd5MLX4AKAlRY2o-vkBkWAumyO34VifkOCZ3Y', 2160257851139406644, 4102444805599, NULL),
	(7935622746121376518, '8IpRyDLfWHacbWJXvWYeOdqvxHM7a-HN1npRLtaT-KU', 2645108729014082042, 4102444806563, NULL),
	(7935622746121376518, 'VG60b_CCTTvhtlTH1cqze2w6CeYJtRVhlYsBsIxRA5s', 3275714209379314024, 4102444806720, NULL),
	(7935622746121376518, 'pcUXyvNHtApLR4KU3pN8w4A-fCL3xoaT0CzlvV3FHpY', 5430445741836875128, 4102444808868, NULL),
	(7935622746121376518, '0DxE54EBulxGFnAY-FPdQynFVhsVoUT0gqOImE7f8KM', 8480281677547690302, 4102444808984, NULL),
	(7935622746121376518, '4bNbua3yb_7OnNJQtSDZarVew8w-Nf1avn0X30QbDAU', 122226880795525737, 4102444809245, NULL);
INSERT INTO report_filters VALUES
	(3155933511160681479, 28335619777831135, '[{"column":"Manager","values":[],"bound":"5278460361552710166 TEXT Manager"}]', 1);
INSERT INTO report_views VALUES
	(3155933511160681479, 8922378133142698975, 28335619777831135, 21, 'View', '{"group_by":["Region"],"indicators":[{"column":"Revenue","aggregate":"SUM","count_rows_once":null}],"filters":[{"column":"Revenue","operator":"AT_LEAST","values":[-20.5]}],"date_range":{"column":"Day","from":"2026-01-01","to":null,"relative_from":null,"relative_to":null},"date_grains":[],"sort":[{"column":"Revenue","aggregate":null,"descending":true}],"text_order":"CODE_POINT","drill_path":["Product"],"limit":5,"display":{"chart":"bar","widths":[1,2.5]},"bound":{"Day":"1933091856387465369 DATE Day","Product":"1933091856387465369 TEXT Product","Region":"1933091856387465369 TEXT Region","Revenue":"1933091856387465369 NUMBER Revenue"}}', 1),
	(3155933511160681479, 8352277109131630564, 6617497607294095346, 24, 'View', '{"group_by":["Manager","Region (2)"],"indicators":[],"filters":[],"date_range":null,"date_grains":[],"sort":[],"text_order":"CODE_POINT","drill_path":[],"limit":null,"display":null,"bound":{"Manager":"5278460361552710166 TEXT Manager","Region (2)":"5278460361552710166#1 TEXT Region"}}', 1),
	(3155933511160681479, 2007029449494240446, 7007985599242247968, 27, 'View', '{"group_by":["Product","Product (2)"],"indicators":[],"filters":[],"date_range":null,"date_grains":[],"sort":[],"text_order":"CODE_POINT","drill_path":[],"limit":null,"display":null,"bound":{"Product":"1933091856387465369 TEXT Product","Product (2)":"1933091856387465369#1 TEXT Product"}}', 1),
	(3155933511160681479, 4227946141653088362, 7983641488225661952, 64, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM","count_rows_once":null}],"filters":[],"date_range":null,"date_grains":[],"sort":[],"text_order":"CODE_POINT","drill_path":[],"limit":null,"display":null,"bound":{"n":"1337304449690560258 NUMBER n"}}', 1),
	(3155933511160681479, 8645879283130402257, 3639497283634461621, 70, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM","count_rows_once":null}],"filters":[],"date_range":null,"date_grains":[],"sort":[],"text_order":"CODE_POINT","drill_path":[],"limit":null,"display":null,"bound":{"n":"1337304449690560258 NUMBER n"}}', 1),
	(3155933511160681479, 3974792347564301500, 518319799712757579, 75, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM","count_rows_once":null}],"filters":[],"date_range":null,"date_grains":[],"sort":[],"text_order":"CODE_POINT","drill_path":[],"limit":null,"display":null,"bound":{"n":"1337304449690560258 NUMBER n"}}', 1),
	(3155933511160681479, 7569803985879720543, 5598435412598956709, 80, 'View', '{"group_by":[],"indicators":[{"column":"n","aggregate":"SUM","count_rows_once":null}],"filters":[],"date_range":null,"date_grains":[],"sort":[],"text_order":"CODE_POINT","drill_path":[],"limit":null,"display":null,"bound":{"n":"1337304449690560258 NUMBER n"}}', 1),
	(3155933511160681479, 326994467156714066, 3944061739454935553, 96, 'View', '{"group_by":["k"],"indicators":[],"filters":[],"date_range":null,"date_grains":[],"sort":[],"text_order":"CODE_POINT","drill_path":[],"limit":null,"display":null,"bound":{"k":"2404410771437319073 TEXT k"}}', 1),
	(7394566942808110239, 5681244513477036526, 8148716832770440805, 15, 'View', '{"group_by":["Shop","At"],"indicators":[{"column":"Cost","aggregate":"SUM","count_rows_once":true}],"filters":[{"column":"Shop","operator":"CONTAINS_IGNORING_CASE","values":["shop"]}],"date_range":{"column":"At","from":null,"to":null,"relative_from":null,"relative_to":{"grain":"YEAR","offset":-1}},"date_grains":[{"column":"At","grain":"MONTH"}],"sort":[],"text_order":"NATURAL","drill_path":[],"limit":null,"display":null,"bound":{"At":"4938768242431374286 DATE_TIME At","Cost":"4938768242431374286 NUMBER Cost","Shop":"4938768242431374286 TEXT Shop"}}', 1),
	(7394566942808110239, 3930696010432816591, 3213430970261468179, 17, 'View', '{"group_by":["Shop","At"],"indicators":[{"column":"Cost","aggregate":"SUM","count_rows_once":true}],"filters":[{"column":"Shop","operator":"CONTAINS_IGNORING_CASE","values":["shop"]}],"date_range":{"column":"At","from":null,"to":null,"relative_from":null,"relative_to":{"grain":"YEAR","offset":-1}},"date_grains":[{"column":"At","grain":"MONTH"}],"sort":[],"text_order":"NATURAL","drill_path":[],"limit":null,"display":null,"bound":{"At":"4938768242431374286 DATE_TIME At","Cost":"4938768242431374286 NUMBER Cost","Shop":"4938768242431374286 TEXT Shop"}}', 1);
INSERT INTO resources VALUES
	(3155933511160681479, 5560657290949638601, 'DATA_SET', 5452432447423971963, 'IoT Console - Audits', 'iot console - audits', NULL, 0, false, 'audits', NULL, 4102444801203, 4102444801203, 0, NULL, false, 0),
	(3155933511160681479, 3982569426236407716, 'DATA_SET', 5452432447423971963, 'IoT Console - Connection schedules', 'iot console - connection schedules', NULL, 0, false, 'connection_schedules', NULL, 4102444801203, 4102444801203, 0, NULL, false, 0),
	(3155933511160681479, 1757435945987320515, 'DATA_SET', 5452432447423971963, 'IoT Console - Data captures', 'iot console - data captures', NULL, 0, false, 'data_captures', NULL, 4102444801203, 4102444801203, 0, NULL, false, 0),
	(3155933511160681479, 4649069402895756197, 'DATA_SET', 5452432447423971963, 'IoT Console - Device metadata', 'iot console - device metadata', NULL, 0, false, 'device_metadata', NULL, 4102444801203, 4102444801203, 0, NULL, false, 0),
	(3155933511160681479, 5230040349363737013, 'DATA_SET', 5452432447423971963, 'IoT Console - Device types', 'iot console - device types', NULL, 0, false, 'device_types', NULL, 4102444801203, 4102444801203, 0, NULL, false, 0),
	(3155933511160681479, 1859307095549999264, 'DATA_SET', 5452432447423971963, 'IoT Console - Modules', 'iot console - modules', NULL, 0, false, 'modules', NULL, 4102444801203, 4102444801203, 0, NULL, false, 0),
	(3155933511160681479, 6371364704710767182, 'DATA_SET', 5452432447423971963, 'IoT Console - PLC Devices', 'iot console - plc devices', NULL, 0, false, 'plc_devices', NULL, 4102444801203, 4102444801203, 0, NULL, false, 0),
	(3155933511160681479, 5278460361552710166, 'DATA_SET', 6147793912445086780, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444801822, 4102444801854, 0, NULL, false, 0),
	(3155933511160681479, 6057266723054146829, 'DATA_SET', 6147793912445086780, 'Joined', 'joined', NULL, 2, false, NULL, NULL, 4102444801911, 4102444801911, 0, NULL, false, 0),
	(3155933511160681479, 7474887571719523090, 'DATA_SET', 6147793912445086780, 'Joined', 'joined', NULL, 2, false, NULL, NULL, 4102444801889, 4102444801968, 0, NULL, false, 0),
	(3155933511160681479, 6617497607294095346, 'REPORT', 6147793912445086780, 'Nested', 'nested', NULL, 1, false, NULL, NULL, 4102444802122, 4102444802133, 0, NULL, false, 0),
	(3155933511160681479, 3950317407052270155, 'DATA_SET', 6147793912445086780, 'Joined', 'joined', NULL, 2, false, NULL, NULL, 4102444802156, 4102444802156, 0, NULL, false, 0),
	(3155933511160681479, 7007985599242247968, 'REPORT', 6147793912445086780, 'Pairs', 'pairs', NULL, 1, false, NULL, NULL, 4102444802194, 4102444802226, 0, NULL, false, 0),
	(3155933511160681479, 28335619777831135, 'REPORT', 6147793912445086780, 'Revenue', 'revenue', NULL, 1, false, NULL, 'kaydKgIZK-v7ZhXnM956vm86475tkKquGl27pD0iaqU', 4102444802011, 4102444802090, 0, NULL, false, 0),
	(3155933511160681479, 3151214899436956845, 'DASHBOARD', 6147793912445086780, 'Board', 'board', NULL, 0, false, NULL, '_S-8nXaqY3EQIgyehiqbvhOuC86YSVDXMpQuaD8gYpY', 4102444802258, 4102444802272, 0, NULL, false, 0),
	(3155933511160681479, 1933091856387465369, 'DATA_SET', 6147793912445086780, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444801763, 4102444802456, 0, NULL, false, 0),
	(3155933511160681479, 1337304449690560258, 'DATA_SET', 6147793912445086780, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444803800, 4102444803837, 0, NULL, false, 0),
	(3155933511160681479, 4341598979993047350, 'DASHBOARD', 889196054604656921, 'parted', 'parted', NULL, 0, false, NULL, NULL, 4102444804053, 4102444804095, 0, NULL, false, 0),
	(3155933511160681479, 6462819290000112529, 'DASHBOARD', 889196054604656921, 'stopped', 'stopped', NULL, 0, false, NULL, NULL, 4102444804362, 4102444804405, 0, NULL, false, 0),
	(3155933511160681479, 5068650326470619666, 'DASHBOARD', 6147793912445086780, 'moved together', 'moved together', NULL, 0, false, NULL, NULL, 4102444803902, 4102444804466, 0, NULL, false, 0),
	(3155933511160681479, 7983641488225661952, 'REPORT', 6147793912445086780, 'moved together', 'moved together', NULL, 1, false, NULL, NULL, 4102444803878, 4102444804466, 0, NULL, false, 0),
	(3155933511160681479, 3639497283634461621, 'REPORT', 6147793912445086780, 'parted', 'parted', NULL, 1, false, NULL, NULL, 4102444804026, 4102444804523, 0, NULL, false, 0),
	(3155933511160681479, 518319799712757579, 'REPORT', 6147793912445086780, 'reunited', 'reunited', NULL, 1, false, NULL, NULL, 4102444804177, 4102444804555, 0, NULL, false, 0),
	(3155933511160681479, 6975499291697720920, 'DASHBOARD', 6147793912445086780, 'reunited', 'reunited', NULL, 0, false, NULL, NULL, 4102444804195, 4102444804596, 0, NULL, false, 0),
	(3155933511160681479, 5598435412598956709, 'REPORT', 6147793912445086780, 'stopped', 'stopped', NULL, 1, true, NULL, NULL, 4102444804339, 4102444804657, 0, NULL, false, 0),
	(3155933511160681479, 2404410771437319073, 'DATA_SET', 6147793912445086780, 'Data', 'data', NULL, 0, false, NULL, NULL, 4102444804915, 4102444804958, 0, NULL, false, 0),
	(3155933511160681479, 5479333095426778712, 'DASHBOARD', 6147793912445086780, 'Joined', 'joined', NULL, 0, false, NULL, NULL, 4102444805136, 4102444805260, 0, NULL, false, 0),
	(3155933511160681479, 3944061739454935553, 'REPORT', 6147793912445086780, 'Joined', 'joined', NULL, 1, true, NULL, NULL, 4102444805081, 4102444805260, 0, NULL, false, 0),
	(3155933511160681479, 6433067701688601354, 'DATA_SET', 6147793912445086780, 'Joined', 'joined', NULL, 2, true, NULL, NULL, 4102444805036, 4102444805260, 0, NULL, false, 0),
	(7394566942808110239, 4938768242431374286, 'DATA_SET', 1859251437576278934, 'Visits', 'visits', NULL, 0, false, NULL, NULL, 4102444805528, 4102444805807, 0, 'visits', true, 1),
	(7394566942808110239, 8148716832770440805, 'REPORT', 3672852741840050305, 'Costs', 'costs', NULL, 1, false, NULL, NULL, 4102444805838, 4102444805857, 0, NULL, false, 0),
	(7394566942808110239, 3213430970261468179, 'REPORT', 3672852741840050305, 'Withheld', 'withheld', NULL, 1, false, NULL, NULL, 4102444805878, 4102444805893, 0, NULL, false, 0),
	(7935622746121376518, 5960774474589689805, 'DASHBOARD', 6680866607909873214, 'Left behind', 'left behind', NULL, 0, false, NULL, NULL, 4102444808492, 4102444808492, 0, NULL, false, 0);
INSERT INTO row_rules VALUES
	(7394566942808110239, 4938768242431374286, 0, 4137960021051360594, '{"rows_passing":[{"column":"Region","operator":"IN","values":null,"user_attribute":"region","column_type":"TEXT"}]}'),
	(7394566942808110239, 4938768242431374286, 1, -1, '{"rows_passing":[{"column":"Shop","operator":"IN","values":["Shop 2"],"user_attribute":null,"column_type":"TEXT"}]}'),
	(7394566942808110239, 4938768242431374286, 2, 1859251437576278934, '"all_rows"');
INSERT INTO row_tables VALUES
	(3155933511160681479, 4245186400561179221, 3, NULL),
	(3155933511160681479, 9073027486327595567, 6, NULL),
	(3155933511160681479, 7122723510075683019, 2, NULL),
	(3155933511160681479, 3477213682851108357, 2, NULL),
	(7394566942808110239, 5732436763744246384, 4, NULL);
INSERT INTO rows_3155933511160681479_3477213682851108357 VALUES
	(1, 'a');
INSERT INTO rows_3155933511160681479_4245186400561179221 VALUES
	(1, 'East', 'Sample A'),
	(2, 'West', 'Sample B');
INSERT INTO rows_3155933511160681479_7122723510075683019 VALUES
	(1, 500);
INSERT INTO rows_3155933511160681479_9073027486327595567 VALUES
	(1, 'East', 'Tent', 20516, 1249900),
	(2, 'East', 'Tarp, ''large''', 20517, 59125),
	(3, 'West', 'Tent', 20544, -20000),
	(4, 'Plzeň', NULL, NULL, 10),
	(5, 'East', NULL, NULL, 1000);
INSERT INTO rows_7394566942808110239_5732436763744246384 VALUES
	(1, 'East', 'Shop 10', 1772616600000000, 1250, 450),
	(2, 'East', 'Shop 2', 1775390400000000, 700, 125),
	(3, 'West', 'Shop 1', 1775480400000000, 100, 900);
INSERT INTO scim_keys VALUES
	(7935622746121376518, 'qC7Z7TTuDvRYku539kGzrmUcGZ37iZWlmD2oo2xB3hA', 3388024755674053207),
	(7935622746121376518, 'h_P3SaH0Vruk0HQNkUmZUxiokJFzDJkpY5552tjSOBI', 3388024755674053207),
	(7935622746121376518, '-3gJSQuO_yHsZh29FtsWA5nMjcIPzqWktUXZPMi5ayI', 3388024755674053207),
	(7935622746121376518, '7vWFnqNZ2yCCCrwZsTppJ0PYuenymfq9OJg8g_pQmxE', 3388024755674053207),
	(7935622746121376518, 'JBB9bxTCYj7AF2ghCOqWanyd9iqaursmiFM2OkaJyT0', 6393404398978315703),
	(7935622746121376518, '9HdyVeV8fdYubrISIag9K7G2PZpJ8gUJFKmuzy1rUAs', 6393404398978315703),
	(7935622746121376518, 'yqZ6yDk8BqauAjRvbDqH6w3H6UcfAg8_YmkxkNokHvI', 6075759313848641223),
	(7935622746121376518, 'b_whHfBHeezGKHXb6JYL1909dqSzg9tADv1h1ThS5sM', 6075759313848641223),
	(7935622746121376518, 'Geh4qGvl1p0UvYKBz7PoWiCpjd4_5d6l_HdZBAxJIXc', 6075759313848641223),
	(7935622746121376518, '2F2WvlIvOMHzUYTFUDXU7c060uJpOSuux-GZ_Aw3nsQ', 6075759313848641223),
	(7935622746121376518, 'x-_nOCI8Pga48Ka2pucz-gql1ZRqmI7TTZjTz-OYbDU', 2043350836411238014),
	(7935622746121376518, 'Tll6Rj9LpVfyN2dzQtLxgo_UjM0Zrq1AO8v5-cEEfMg', 2043350836411238014),
	(7935622746121376518, 'MmxdccQ1QXl5ZoE47HLFLWSJtUksog0-xtyai058lMM', 2043350836411238014),
	(7935622746121376518, 'q_gyI5dL4ncf6Q7S-dHbAtoeJEweuOcZiREpdey6vrk', 2043350836411238014);
INSERT INTO scim_records VALUES
	(7935622746121376518, 3388024755674053207, 'USER', '{"active":true,"emails":[{"value":"stayer@corp.example"}],"externalId":"id of stayer","title":"Analyst","urn:ietf:params:scim:schemas:extension:enterprise:2.0:User":{"department":"Sales"},"userName":"stayer"}', false, 31, 4102444808542, 4102444808542),
	(7935622746121376518, 6393404398978315703, 'GROUP', '{"displayName":"Provisioned"}', false, 32, 4102444808557, 4102444808557),
	(7935622746121376518, 6075759313848641223, 'USER', '{"active":false,"emails":[{"value":"absent@corp.example"}],"externalId":"id of absent","title":"Analyst","urn:ietf:params:scim:schemas:extension:enterprise:2.0:User":{"department":"Sales"},"userName":"absent"}', false, 34, 4102444808614, 4102444808643),
	(7935622746121376518, 2043350836411238014, 'USER', '{"active":false,"emails":[{"value":"barred@corp.example"}],"externalId":"id of barred","title":"Senior analyst","urn:ietf:params:scim:schemas:extension:enterprise:2.0:User":{"department":"Sales"},"userName":"barred"}', false, 36, 4102444808671, 4102444808723);
INSERT INTO seaql_migrations VALUES
	('m0001_access', 1798894924),
	('m0002_content', 1798894924),
	('m0003_ended_lending', 1798894924),
	('m0004_bound_columns', 1798894924),
	('m0005_credentials', 1798894924),
	('m0006_neighbours', 1798894924),
	('m0007_external_ids', 1798894924),
	('m0008_service_accounts', 1798894924),
	('m0009_chosen_addresses', 1798894924),
	('m0010_everyone', 1798894924),
	('m0011_versions', 1798894924),
	('m0012_user_attributes', 1798894924),
	('m0013_row_rules', 1798894924),
	('m0014_withheld_data', 1798894924),
	('m0015_sort_keys', 1798894924),
	('m0016_import_progress', 1798894924),
	('m0017_single_sign_on', 1798894924),
	('m0018_scim', 1798894924),
	('m0019_job_titles', 1798894924);
INSERT INTO service_accounts VALUES
	(7394566942808110239, 6282150164302908748, 'Backend', 'backend', 64, true, true, 0, 4102444805484),
	(0, 628790465618296091, 'Backend', 'backend', 128, false, true, 0, 4102444806078),
	(0, 1844007413109171619, 'Backend', 'backend', 128, false, true, 1, 4102444806180),
	(7394566942808110239, 3181147452397775494, 'Backend', 'backend', 8, false, false, 0, 4102444806285),
	(7935622746121376518, 3982870271635706260, 'Backend', 'backend', 64, false, true, 0, 4102444808203);
INSERT INTO sessions VALUES
	(0, 6169749749375041722, 400846049154059863, 4102444800861, 4105036800861, 0, NULL, NULL, NULL, NULL),
	(3155933511160681479, 2169766654494384534, 5452432447423971963, 4102444801157, 4105036801157, 0, NULL, NULL, NULL, NULL),
	(3155933511160681479, 4111715437439577211, 6147793912445086780, 4102444801354, 4105036801354, 0, NULL, NULL, NULL, NULL),
	(3155933511160681479, 8607696507392891762, 281861897741607680, 4102444801484, 4105036801484, 0, NULL, NULL, NULL, NULL),
	(6319627679474262072, 6917814579027326029, 3176554955334866030, 4102444801670, 4105036801670, 0, NULL, NULL, NULL, NULL),
	(3155933511160681479, 3785601495920786931, 7798370331275234194, 4102444802632, 4105036802632, 0, NULL, NULL, NULL, NULL),
	(3155933511160681479, 4013355695346028541, 6830735990608664851, 4102444802847, 4105036802847, 0, NULL, NULL, NULL, NULL),
	(3155933511160681479, 7393863207938355186, 1480309148908177525, 4102444803194, 4105036803194, 0, NULL, NULL, NULL, NULL),
	(3155933511160681479, 3414494206765559056, 889196054604656921, 4102444803604, 4105036803604, 0, NULL, NULL, NULL, NULL),
	(7394566942808110239, 1890198873989196141, 5232373667172105148, 4102444805416, 4105036805416, 0, NULL, NULL, NULL, NULL),
	(7394566942808110239, 2160257851139406644, 3672852741840050305, 4102444805599, 4105036805599, 0, 'svc_Zp7HdNXsdJ9XLq5KSO_NTA', 7235392842663608574, 0, NULL),
	(7935622746121376518, 2645108729014082042, 4809429085813283721, 4102444806563, 4105036806563, 0, NULL, NULL, NULL, NULL),
	(7935622746121376518, 3275714209379314024, 8388351310824296228, 4102444806720, 4105036806720, 0, NULL, NULL, NULL, NULL),
	(7935622746121376518, 5430445741836875128, 895232726527207755, 4102444808868, 4105036808868, 0, NULL, NULL, NULL, 8305581133553261835),
	(7935622746121376518, 8480281677547690302, 3388024755674053207, 4102444808984, 4105036808984, 0, NULL, NULL, NULL, 8305581133553261835),
	(7935622746121376518, 122226880795525737, 8471537591091555033, 4102444809245, 4105036809245, 0, NULL, NULL, NULL, 8305581133553261835);
INSERT INTO shares VALUES
	(3155933511160681479, 28335619777831135, 6744281644803329695, 'REPORT', 'VIEWER', 'LIMITED_CONTROLS', NULL),
	(3155933511160681479, 28335619777831135, 281861897741607680, 'REPORT', 'VIEWER', 'MINIMAL_CONTROLS', NULL),
	(3155933511160681479, 1933091856387465369, 6744281644803329695, 'DATA_SET', 'VIEWER', NULL, 4133980800000),
	(3155933511160681479, 5068650326470619666, 281861897741607680, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(3155933511160681479, 4341598979993047350, 281861897741607680, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(3155933511160681479, 6975499291697720920, 281861897741607680, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(3155933511160681479, 6462819290000112529, 281861897741607680, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(3155933511160681479, 5479333095426778712, 281861897741607680, 'DASHBOARD', 'VIEWER', 'ALL_CONTROLS', NULL),
	(7394566942808110239, 4938768242431374286, -1, 'DATA_SET', 'VIEWER', NULL, NULL);
INSERT INTO sign_in_failures VALUES
	(3155933511160681479, 9085270255825897085, 'S_dXsOA0SrdRsnKsci1zGrFPAjh3jx-tzZmfiR7jfto', '127.0.0.1', 4102444803271, false, 'giszrYfBSKCiClunzV68qmjTahjnqtFlVUkD9SyoJ1c'),
	(3155933511160681479, 4612071534766815022, 'S_dXsOA0SrdRsnKsci1zGrFPAjh3jx-tzZmfiR7jfto', '127.0.0.1', 4102444803360, false, 'giszrYfBSKCiClunzV68qmjTahjnqtFlVUkD9SyoJ1c'),
	(3155933511160681479, 8625512098238199708, 'S_dXsOA0SrdRsnKsci1zGrFPAjh3jx-tzZmfiR7jfto', '127.0.0.1', 4102444803456, false, 'giszrYfBSKCiClunzV68qmjTahjnqtFlVUkD9SyoJ1c');
INSERT INTO sources VALUES
	(3155933511160681479, 7474887571719523090, 0, 1933091856387465369, false),
	(3155933511160681479, 7474887571719523090, 1, 5278460361552710166, false),
	(3155933511160681479, 6057266723054146829, 0, 7474887571719523090, false),
	(3155933511160681479, 6057266723054146829, 1, 5278460361552710166, false),
	(3155933511160681479, 28335619777831135, 0, 7474887571719523090, false),
	(3155933511160681479, 6617497607294095346, 0, 6057266723054146829, false),
	(3155933511160681479, 3950317407052270155, 0, 1933091856387465369, false),
	(3155933511160681479, 3950317407052270155, 1, 1933091856387465369, false),
	(3155933511160681479, 7007985599242247968, 0, 3950317407052270155, false),
	(3155933511160681479, 7983641488225661952, 0, 1337304449690560258, false),
	(3155933511160681479, 3639497283634461621, 0, 1337304449690560258, false),
	(3155933511160681479, 518319799712757579, 0, 1337304449690560258, false),
	(3155933511160681479, 5598435412598956709, 0, 1337304449690560258, false),
	(3155933511160681479, 6433067701688601354, 0, 2404410771437319073, false),
	(3155933511160681479, 6433067701688601354, 1, 2404410771437319073, false),
	(3155933511160681479, 3944061739454935553, 0, 6433067701688601354, false),
	(7394566942808110239, 8148716832770440805, 0, 4938768242431374286, false),
	(7394566942808110239, 3213430970261468179, 0, 4938768242431374286, true);
INSERT INTO spent_sign_ons VALUES
	(7935622746121376518, 'ga2TnG9YaNovCCDEbpgbDqN6fNo2MInFUoESommAzZI', 4102446308867),
	(7935622746121376518, 'lhCYBJ1EtT8fNOiHrZwQ3v4OjFdKbEyO0azE5YBo1Vs', 4102446308983),
	(7935622746121376518, '0YePOuR9Io34Ec9L9I1bPVwyVO3l5tcJPDYXlmeOJlE', 4102446309245);
INSERT INTO tiles VALUES
	(3155933511160681479, 3634382226178448476, 3151214899436956845, 8922378133142698975, true, 0, 0, 1, 1),
	(3155933511160681479, 5102411066555288279, 5068650326470619666, 4227946141653088362, true, 0, 0, 1, 1),
	(3155933511160681479, 8736415953022028609, 4341598979993047350, 8645879283130402257, false, 0, 0, 1, 1),
	(3155933511160681479, 2905116283771520740, 6975499291697720920, 3974792347564301500, false, 0, 0, 1, 1),
	(3155933511160681479, 235545802584742736, 6462819290000112529, 7569803985879720543, false, 0, 0, 1, 1),
	(3155933511160681479, 6536400955208904365, 5479333095426778712, 326994467156714066, false, 0, 0, 1, 1);
INSERT INTO translations VALUES
	(3155933511160681479, 1933091856387465369, 'cs', '[{"column":"Region","label":"Kraj","members":[{"member":"East","label":"Východ"}],"bound":"1933091856387465369 TEXT Region"}]'),
	(3155933511160681479, 7474887571719523090, 'cs', '[{"column":"Manager","label":"Vedoucí","members":[],"bound":"5278460361552710166 TEXT Manager"}]');
INSERT INTO user_groups VALUES
	(3155933511160681479, 6744281644803329695, 'Účetní', 'účetní', 2, 4102444801711, NULL, NULL, 'ucetniúčetní'),
	(3155933511160681479, 4979209900296625856, 'Newcomers', 'newcomers', 0, 4102444802647, NULL, NULL, 'newcomers'),
	(7394566942808110239, 4137960021051360594, 'Team', 'team', 0, 4102444805528, 'team', '{"region":["East"]}', 'team'),
	(7935622746121376518, 6393404398978315703, 'Provisioned', 'provisioned', 0, 4102444808557, NULL, NULL, 'provisioned'),
	(7935622746121376518, 8694504147153862037, 'Sales', 'sales', 2, 4102444808740, NULL, NULL, 'sales');
INSERT INTO users VALUES
	(0, 400846049154059863, 'root@example.com', 'root@example.com', 'System administrator', 'system administrator', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$GNFSicIHZfSJlL6anEA/tg$nlFhcscma5mM/SV3FgtUt04Ab3eIGLIjqTPgIVNI0zA', 128, true, 4102444800369, 4102444800861, '127.0.0.1', NULL, NULL, false, NULL, false),
	(3155933511160681479, 5452432447423971963, 'admin@acme.example', 'admin@acme.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$Jo6By8pPWO0BrGfu2LxSYw$gn7U5zPXAujHlFtGJvCnaNlCWFUVYrFj3pW0yPEsYmQ', 64, true, 4102444801015, 4102444801157, '127.0.0.1', NULL, NULL, false, NULL, false),
	(3155933511160681479, 6147793912445086780, 'owner@acme.example', 'owner@acme.example', 'owner', 'owner', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$sBM8+MmyIovqSZ3AKnRZmQ$rXx0c3eTVmouFCko6p0468gzbPS5DeVCMiNAHbR9gnk', 6, true, 4102444801280, 4102444801354, '127.0.0.1', NULL, NULL, false, NULL, false),
	(7394566942808110239, 3672852741840050305, 'two@hosted.example', 'two@hosted.example', 'Two', 'two', NULL, NULL, NULL, NULL, NULL, 2, true, 4102444805528, 4102444805599, NULL, NULL, '2', false, '{"desk":["7","9"]}', false),
	(6319627679474262072, 3176554955334866030, 'admin@globex.example', 'admin@globex.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$IQOOAAHB66BZuXrQO8gOjQ$c760FtikCKD9V74nY6uua1+nsl8tVqhUe0q7lzMBHkM', 64, true, 4102444801584, 4102444801670, '127.0.0.1', NULL, NULL, false, NULL, false),
	(3155933511160681479, 281861897741607680, 'viewer@acme.example', 'viewer@acme.example', 'viewer', 'viewer', 'Analyst', NULL, 'cs', 'Europe/Prague', '$argon2id$v=19$m=19456,t=2,p=1$VFpiYnXlaTi1sGMnQ4Q9mg$WR8hvI9UW4hwL43CzQ8/1zN4J5Y85fnh7p0E3hCfM1Q', 0, true, 4102444801432, 4102444801484, '127.0.0.1', NULL, NULL, false, NULL, false),
	(3155933511160681479, 7798370331275234194, 'manager@acme.example', 'manager@acme.example', 'manager', 'manager', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$TjJf0k6Y56j302tclvYIaA$YJDfWSKeJYaP0BBADyVo0yVnGZbL4vx0BCI/45sOAMc', 16, true, 4102444802555, 4102444802632, '127.0.0.1', NULL, NULL, false, NULL, false),
	(3155933511160681479, 8085729846349199737, 'invitation@acme.example', 'invitation@acme.example', 'invitation', 'invitation', NULL, NULL, NULL, NULL, NULL, 0, true, 4102444802688, NULL, NULL, NULL, NULL, false, NULL, false),
	(3155933511160681479, 2242846475177842354, 'invitation.to.a.group@acme.example', 'invitation.to.a.group@acme.example', 'invitation to a group', 'invitation to a group', NULL, NULL, NULL, NULL, NULL, 0, true, 4102444802707, NULL, NULL, NULL, NULL, false, NULL, false),
	(3155933511160681479, 6830735990608664851, 'forgetful@acme.example', 'forgetful@acme.example', 'forgetful', 'forgetful', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$WPAeF0kDv/V72EnD6BUBhg$Evh4pyN3ax4Mkm5rn0w8jCnHgdUnfopGLTb040B83W8', 0, true, 4102444802779, 4102444802847, '127.0.0.1', NULL, NULL, false, NULL, false),
	(8345130646034238763, 7815104664637248361, 'admin@new.example', 'admin@new.example', 'admin', 'admin', NULL, NULL, NULL, NULL, NULL, 64, true, 4102444806129, NULL, NULL, NULL, NULL, false, NULL, false),
	(3155933511160681479, 207637459195776653, 'gone@acme.example', 'gone@acme.example', 'gone', 'gone', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$OznVHfz8Nlp/2FaAqF+NLw$gW4W94fqh/ot7yc8S3ZeHL5mNyg9ZlPJYEMHJOMeFsE', 0, false, 4102444802909, 4102444802969, '127.0.0.1', NULL, NULL, false, NULL, false),
	(3155933511160681479, 1480309148908177525, 'locked@acme.example', 'locked@acme.example', 'locked', 'locked', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$vHkZ4qBPJdvyON2+/4p0pQ$Lx7veVBInvuTvtzRPaikB8QoYr/E25GWruJYohmtBdA', 0, true, 4102444803075, 4102444803194, '127.0.0.1', NULL, NULL, false, NULL, false),
	(3155933511160681479, 889196054604656921, 'builder@acme.example', 'builder@acme.example', 'builder', 'builder', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$yE9BAOquEPpXUlhnGxQWIw$IEGpcnlQypzzETTYshyZUQgtpsS8+XmkGXFc5uB43hc', 6, true, 4102444803514, 4102444803604, '127.0.0.1', NULL, NULL, false, NULL, false),
	(4121084820815319462, 8235803618571807353, 'admin@new.example', 'admin@new.example', 'admin', 'admin', NULL, NULL, NULL, NULL, NULL, 64, true, 4102444806234, NULL, NULL, NULL, NULL, false, NULL, false),
	(7394566942808110239, 5232373667172105148, 'admin@hosted.example', 'admin@hosted.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$w3g8LISOrLChRdZ4BcMw1A$PbXp7VJskHgAXt04uRAymQltByf8gT7SVYexjCajDbs', 64, true, 4102444805345, 4102444805416, '127.0.0.1', NULL, NULL, false, NULL, false),
	(7394566942808110239, 1859251437576278934, 'one@hosted.example', 'one@hosted.example', 'One', 'one', NULL, NULL, NULL, NULL, NULL, 6, true, 4102444805528, NULL, NULL, NULL, '1', false, NULL, false),
	(7935622746121376518, 7657181730279167150, 'd@corp.example', 'd@corp.example', 'd', 'd', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$KnrWTkisW3vK4Xi6rHZyrg$cfChMjSAhoKdhCVlRwiTG4hqzY/IJ7h2QMVG5RexuBc', 0, true, 4102444807271, 4102444807355, '127.0.0.1', 4102444807450, NULL, false, NULL, false),
	(7935622746121376518, 4809429085813283721, 'admin@corp.example', 'admin@corp.example', 'admin', 'admin', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$dVj1yPG1EpBPcltbfsPXtA$GrcDGGviciq+Tjapaay8UQkAjILTGhH4DXwy1An5vSw', 64, true, 4102444806441, 4102444806563, '127.0.0.1', NULL, NULL, false, NULL, false),
	(7935622746121376518, 4606725948986047940, 'a@corp.example', 'a@corp.example', 'a', 'a', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$KXV6kEicttj8x54aQiPnnQ$OS0QUNSk076N1zoE9STxivQdGQxFbU57YpH2IMrkzSc', 0, true, 4102444806780, 4102444806849, '127.0.0.1', NULL, NULL, false, NULL, false),
	(7935622746121376518, 3656111580706461484, 'b@corp.example', 'b@corp.example', 'b', 'b', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$G0rVqi9rfSqOH5BpK53cMg$lyocXufz94GMmPrlpDfiyO69iCjwCHzmnYyoxDz00yc', 0, true, 4102444806905, 4102444806978, '127.0.0.1', NULL, NULL, false, NULL, false),
	(7935622746121376518, 493632806319068543, 'c@corp.example', 'c@corp.example', 'c', 'c', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$5vdghktqwauH01Hu+FhYkw$ygS1XQGAEprGaWTRVT6FjeJNSOKu5n84cLCPfj/ZRrk', 0, true, 4102444807060, 4102444807137, '127.0.0.1', 4102444807202, NULL, false, NULL, false),
	(7935622746121376518, 5197109169595373913, 'g@corp.example', 'g@corp.example', 'g', 'g', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$SxcIIFO4lOf2uJkpCkEH5g$wDr4b7mXNCWtX6HTD/w/8GUz1f2WQYixasuV9mVVx/w', 0, true, 4102444808068, NULL, NULL, 4102444808120, NULL, false, NULL, false),
	(7935622746121376518, 1108539927390961846, 'e@corp.example', 'e@corp.example', 'e', 'e', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$KwYXuhXP8mp5Yo+onH4JOg$jsJwMTL5zcU0hirppTs2WqvzKcvYftOWNJNJdeDkkpo', 0, true, 4102444807522, 4102444807618, '127.0.0.1', 4102444807767, NULL, false, NULL, false),
	(7935622746121376518, 6075759313848641223, 'absent@corp.example', 'absent@corp.example', 'absent@corp.example', 'absent@corp.example', 'Analyst', NULL, NULL, NULL, NULL, 0, false, 4102444808614, NULL, NULL, NULL, NULL, false, NULL, false),
	(7935622746121376518, 6052193272862041788, 'f@corp.example', 'f@corp.example', 'f', 'f', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$823nnTfdNEPgMvkvN/U7Vw$MTxkd3/7KkPd6IUeLxGHBZC3JDz+uiO7aCWyJ8gFXwo', 0, true, 4102444807847, 4102444807904, '127.0.0.1', 4102444808031, NULL, false, NULL, false),
	(7935622746121376518, 5417456356718535701, 'h@corp.example', 'h@corp.example', 'h', 'h', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$VQGZiwk6qXt9anx7E2Qc1g$1WStOl2lOMPFnGtk44w5iWx8taRzqGfotkBAdaYMtoQ', 0, true, 4102444808137, NULL, NULL, 4102444808188, NULL, false, NULL, false),
	(7935622746121376518, 6680866607909873214, 'leaver@corp.example', 'leaver@corp.example', 'leaver', 'leaver', 'Analyst', NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$EX8r19H/hKoJP0dxKKZiXQ$hZACZtPcyK95sgCABoaXTX4+iDPA+aZOOB6Pl8wW7hU', 2, false, 4102444808349, 4102444808443, '127.0.0.1', NULL, NULL, false, NULL, true),
	(7935622746121376518, 895232726527207755, 'created@corp.example', 'created@corp.example', 'created@corp.example', 'created@corp.example', NULL, NULL, NULL, NULL, NULL, 0, true, 4102444808868, 4102444808868, NULL, NULL, NULL, false, NULL, false),
	(7935622746121376518, 2043350836411238014, 'barred@corp.example', 'barred@corp.example', 'barred@corp.example', 'barred@corp.example', 'Senior analyst', NULL, NULL, NULL, NULL, 0, false, 4102444808671, NULL, NULL, NULL, NULL, false, NULL, false),
	(7935622746121376518, 3388024755674053207, 'stayer@corp.example', 'stayer@corp.example', 'stayer@corp.example', 'stayer@corp.example', 'Analyst', NULL, NULL, NULL, NULL, 0, true, 4102444808542, 4102444808984, NULL, NULL, NULL, false, NULL, false),
	(7935622746121376518, 8471537591091555033, 'linker@corp.example', 'linker@corp.example', 'linker', 'linker', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$JVfa3HRy6kpB/9Tk4MSLOg$xl89sNiQs1GWTz6kkcIe9bz/lKRcpuGcPSoIvEhx/C8', 0, true, 4102444809089, 4102444809245, '127.0.0.1', NULL, NULL, false, NULL, false),
	(7935622746121376518, 2544259398594075671, 'weiss@corp.example', 'weiss@corp.example', 'weiß', 'weiss', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$7r2D1u46VHIgKAUIxwHBWA$b4PCpdpUR6/hw3Ju1OXhKWWEJL+Q4OEH62dLINVep0o', 0, true, 4102444809295, 4102444809364, '127.0.0.1', NULL, NULL, false, NULL, false),
	(7935622746121376518, 8388351310824296228, 'manager@corp.example', 'manager@corp.example', 'manager', 'manager', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$54YVt44SQCtOzl8UVswyrQ$Y37U5LSkIw01Z/5/mevaZtMeVeJhdxM2GOvyJk2x1GY', 0, true, 4102444806649, 4102444806720, '127.0.0.1', NULL, NULL, false, NULL, false),
	(7935622746121376518, 944603678631283936, 'moved@corp.example', 'moved@corp.example', 'mover', 'mover', NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$GLYA2sIq7SJbc1hBpj9/zw$6EXXKDwY7QSNNSBRVv7UeVxtZKMndcPm24wsnKQooqE', 0, true, 4102444809533, 4102444809623, '127.0.0.1', NULL, NULL, true, NULL, false);
ALTER TABLE ONLY alarm_firings
    ADD CONSTRAINT alarm_firings_pkey PRIMARY KEY (domain_id, alarm_id, revision);
ALTER TABLE ONLY alarms
    ADD CONSTRAINT alarms_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY comments
    ADD CONSTRAINT comments_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY data_sets
    ADD CONSTRAINT data_sets_pkey PRIMARY KEY (domain_id, resource_id);
ALTER TABLE ONLY domains
    ADD CONSTRAINT domains_pkey PRIMARY KEY (id);
ALTER TABLE ONLY domains
    ADD CONSTRAINT domains_slug_key UNIQUE (slug);
ALTER TABLE ONLY api_tokens
    ADD CONSTRAINT held_tokens_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY identity_links
    ADD CONSTRAINT identity_links_domain_id_provider_id_subject_key UNIQUE (domain_id, provider_id, subject);
ALTER TABLE ONLY identity_links
    ADD CONSTRAINT identity_links_pkey PRIMARY KEY (domain_id, user_id, provider_id);
ALTER TABLE ONLY identity_providers
    ADD CONSTRAINT identity_providers_pkey PRIMARY KEY (domain_id, id);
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
ALTER TABLE ONLY row_rules
    ADD CONSTRAINT row_rules_pkey PRIMARY KEY (domain_id, resource_id, "position");
ALTER TABLE ONLY row_tables
    ADD CONSTRAINT row_tables_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY rows_3155933511160681479_3477213682851108357
    ADD CONSTRAINT rows_3155933511160681479_3477213682851108357_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_3155933511160681479_4245186400561179221
    ADD CONSTRAINT rows_3155933511160681479_4245186400561179221_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_3155933511160681479_7122723510075683019
    ADD CONSTRAINT rows_3155933511160681479_7122723510075683019_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_3155933511160681479_9073027486327595567
    ADD CONSTRAINT rows_3155933511160681479_9073027486327595567_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY rows_7394566942808110239_5732436763744246384
    ADD CONSTRAINT rows_7394566942808110239_5732436763744246384_pkey PRIMARY KEY (row_id);
ALTER TABLE ONLY scim_keys
    ADD CONSTRAINT scim_keys_pkey PRIMARY KEY (domain_id, digest, record_id);
ALTER TABLE ONLY scim_records
    ADD CONSTRAINT scim_records_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY seaql_migrations
    ADD CONSTRAINT seaql_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY service_accounts
    ADD CONSTRAINT service_accounts_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY shares
    ADD CONSTRAINT shares_pkey PRIMARY KEY (domain_id, resource_id, grantee_id);
ALTER TABLE ONLY sign_in_failures
    ADD CONSTRAINT sign_in_failures_pkey PRIMARY KEY (domain_id, id);
ALTER TABLE ONLY sources
    ADD CONSTRAINT sources_pkey PRIMARY KEY (domain_id, resource_id, "position");
ALTER TABLE ONLY spent_sign_ons
    ADD CONSTRAINT spent_sign_ons_pkey PRIMARY KEY (domain_id, nonce);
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
CREATE INDEX alarms_due ON alarms USING btree (domain_id) WHERE (due IS NOT NULL);
CREATE INDEX api_tokens_by_holder ON api_tokens USING btree (domain_id, holder_id);
CREATE INDEX comments_by_author ON comments USING btree (domain_id, author_id);
CREATE INDEX comments_by_resource ON comments USING btree (domain_id, resource_id, revision, id);
CREATE INDEX data_set_resources ON resources USING btree (domain_id, kind, id) WHERE (kind = 'DATA_SET'::text);
CREATE INDEX data_sets_by_table ON data_sets USING btree (domain_id, table_id);
CREATE INDEX journal_by_actor ON journal USING btree (domain_id, actor_id, revision, "position");
CREATE INDEX journal_by_agent ON journal USING btree (domain_id, agent_id, revision, "position") WHERE (agent_id IS NOT NULL);
CREATE INDEX journal_by_subject ON journal USING btree (domain_id, subject_id, revision, "position");
CREATE INDEX journal_by_target ON journal USING btree (domain_id, target_id, revision, "position");
CREATE INDEX memberships_by_user ON memberships USING btree (domain_id, user_id, group_id);
CREATE INDEX refresh_tokens_by_session ON refresh_tokens USING btree (domain_id, session_id);
CREATE INDEX report_views_by_report ON report_views USING btree (domain_id, resource_id);
CREATE INDEX resources_by_creation ON resources USING btree (domain_id, created_at, id);
CREATE UNIQUE INDEX resources_by_external_id ON resources USING btree (domain_id, external_id, generation) WHERE (external_id IS NOT NULL);
CREATE INDEX resources_by_name ON resources USING btree (domain_id, sort_key, id, kind, owner_id);
CREATE INDEX resources_by_owner ON resources USING btree (domain_id, owner_id, id, kind);
CREATE INDEX resources_by_update ON resources USING btree (domain_id, updated_at, id);
CREATE UNIQUE INDEX resources_of_console ON resources USING btree (domain_id, console_key) WHERE (console_key IS NOT NULL);
CREATE INDEX resources_with_row_rules ON resources USING btree (domain_id, row_rules_on, id) WHERE (row_rules_on = true);
CREATE INDEX row_rules_by_grantee ON row_rules USING btree (domain_id, grantee_id, resource_id);
CREATE INDEX scim_keys_by_record ON scim_keys USING btree (record_id, domain_id);
CREATE INDEX scim_records_in_order ON scim_records USING btree (kind, domain_id, "position");
CREATE INDEX sessions_by_user ON sessions USING btree (domain_id, user_id);
CREATE INDEX shares_by_grantee ON shares USING btree (domain_id, grantee_id, resource_id, expires_at, kind);
CREATE INDEX sign_in_failures_by_account ON sign_in_failures USING btree (domain_id, account, at);
CREATE INDEX sign_in_failures_by_address ON sign_in_failures USING btree (address, at);
CREATE INDEX sources_by_source ON sources USING btree (domain_id, source_id);
CREATE INDEX tiles_by_dashboard ON tiles USING btree (domain_id, resource_id);
CREATE INDEX tiles_by_view ON tiles USING btree (domain_id, view_id);
CREATE UNIQUE INDEX user_groups_by_external_id ON user_groups USING btree (domain_id, external_id) WHERE (external_id IS NOT NULL);
CREATE INDEX user_groups_by_name ON user_groups USING btree (domain_id, sort_key, id);
CREATE UNIQUE INDEX users_by_external_id ON users USING btree (domain_id, external_id) WHERE (external_id IS NOT NULL);
CREATE INDEX users_by_name ON users USING btree (domain_id, sort_key, id);
ALTER TABLE ONLY alarm_firings
    ADD CONSTRAINT alarm_firings_domain_id_alarm_id_fkey FOREIGN KEY (domain_id, alarm_id) REFERENCES alarms(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY alarms
    ADD CONSTRAINT alarms_domain_id_creator_id_fkey FOREIGN KEY (domain_id, creator_id) REFERENCES users(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY alarms
    ADD CONSTRAINT alarms_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY comments
    ADD CONSTRAINT comments_domain_id_author_id_fkey FOREIGN KEY (domain_id, author_id) REFERENCES users(domain_id, id);
ALTER TABLE ONLY comments
    ADD CONSTRAINT comments_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY data_sets
    ADD CONSTRAINT data_sets_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY data_sets
    ADD CONSTRAINT data_sets_domain_id_table_id_fkey FOREIGN KEY (domain_id, table_id) REFERENCES row_tables(domain_id, id);
ALTER TABLE ONLY api_tokens
    ADD CONSTRAINT held_tokens_domain_id_holder_id_fkey FOREIGN KEY (domain_id, holder_id) REFERENCES principals(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY identity_links
    ADD CONSTRAINT identity_links_domain_id_provider_id_fkey FOREIGN KEY (domain_id, provider_id) REFERENCES identity_providers(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY identity_links
    ADD CONSTRAINT identity_links_domain_id_user_id_fkey FOREIGN KEY (domain_id, user_id) REFERENCES users(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY identity_providers
    ADD CONSTRAINT identity_providers_domain_id_fkey FOREIGN KEY (domain_id) REFERENCES domains(id) ON DELETE CASCADE;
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
ALTER TABLE ONLY row_rules
    ADD CONSTRAINT row_rules_domain_id_grantee_id_fkey FOREIGN KEY (domain_id, grantee_id) REFERENCES principals(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY row_rules
    ADD CONSTRAINT row_rules_domain_id_resource_id_fkey FOREIGN KEY (domain_id, resource_id) REFERENCES resources(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY scim_keys
    ADD CONSTRAINT scim_keys_domain_id_record_id_fkey FOREIGN KEY (domain_id, record_id) REFERENCES scim_records(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY scim_records
    ADD CONSTRAINT scim_records_domain_id_id_fkey FOREIGN KEY (domain_id, id) REFERENCES principals(domain_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY service_accounts
    ADD CONSTRAINT service_accounts_domain_id_id_fkey FOREIGN KEY (domain_id, id) REFERENCES principals(domain_id, id) ON DELETE CASCADE;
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
ALTER TABLE ONLY spent_sign_ons
    ADD CONSTRAINT spent_sign_ons_domain_id_fkey FOREIGN KEY (domain_id) REFERENCES domains(id) ON DELETE CASCADE;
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
