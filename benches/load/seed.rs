//! Seeded domains, written straight into the tables and into the naive model.

use base64::prelude::*;
use entity::{
    DomainId, GroupId, PrincipalId, ResourceId, Timestamp, UserId, domain, group, membership,
    principal, resource, share, source, user,
};
use migration::name_keys::sort_key;
use rand::prelude::*;
use sea_orm::{
    ConnectionTrait, DatabaseTransaction, EntityTrait, IntoActiveModel, ModelTrait,
    TransactionTrait,
};

use crate::harness::PASSWORD;
use crate::naive::{self, CONTROLS, Model};
use crate::server::Database;

const WORDS: [&str; 10] = [
    "Revenue", "Churn", "Pipeline", "Margin", "Stock", "Traffic", "Payroll", "Returns", "Forecast",
    "Leads",
];
pub const SEARCH_TERM: &str = "margin";

/// Of each domain.
#[derive(Clone, Copy)]
pub struct Size {
    pub domains: usize,
    pub users: usize,
    pub groups: usize,
    pub reports: usize,
}

pub struct User {
    pub id: String,
    pub slug: String,
    pub email: String,
    pub token: String,
}

pub struct Report {
    pub id: String,
    pub name: String,
    /// Positions in `Seeded::users`.
    pub owner: usize,
    pub its_domain: std::ops::Range<usize>,
    /// One user for each of its shares that reaches anyone.
    pub grantees: Vec<usize>,
}

#[derive(Default)]
pub struct Seeded {
    pub model: Model,
    /// In each domain the first tenth own the reports, and the very first is its administrator.
    pub users: Vec<User>,
    pub reports: Vec<Report>,
}

#[derive(Default)]
struct Rows {
    domains: Vec<domain::Model>,
    principals: Vec<principal::Model>,
    users: Vec<user::Model>,
    groups: Vec<group::Model>,
    memberships: Vec<membership::Model>,
    resources: Vec<resource::Model>,
    sources: Vec<source::Model>,
    shares: Vec<share::Model>,
}

fn global(prefix: &str, domain: DomainId, id: i64) -> String {
    format!(
        "{prefix}_{}",
        BASE64_URL_SAFE_NO_PAD.encode([domain.0.to_be_bytes(), id.to_be_bytes()].concat())
    )
}

struct Seeder {
    random: SmallRng,
    rows: Rows,
    seeded: Seeded,
    password_hash: String,
}

pub async fn seed(database: &Database, size: Size) -> Seeded {
    // The cheapest parameters that Argon2 has, so that every user can really sign in.
    let cheap = argon2::Argon2::from(argon2::Params::new(8, 1, 1, None).unwrap());
    let password_hash =
        argon2::PasswordHasher::hash_password(&cheap, PASSWORD.as_bytes()).unwrap().to_string();
    let mut seeder = Seeder {
        random: SmallRng::seed_from_u64(7),
        rows: Rows::default(),
        seeded: Seeded::default(),
        password_hash,
    };
    (0..size.domains).for_each(|number| seeder.domain(format!("d{number}"), size));

    let (Seeder { rows, seeded, .. }, connection) = (seeder, database.connect().await);
    let tx = connection.begin().await.unwrap();
    insert(&tx, rows.domains).await;
    insert(&tx, rows.principals).await;
    insert(&tx, rows.users).await;
    insert(&tx, rows.groups).await;
    insert(&tx, rows.memberships).await;
    insert(&tx, rows.resources).await;
    insert(&tx, rows.sources).await;
    insert(&tx, rows.shares).await;
    tx.commit().await.unwrap();
    connection.close().await.unwrap();
    settle(database).await;
    seeded
}

/// What PostgreSQL's autovacuum would do a minute later, in the middle of a measurement.
pub async fn settle(database: &Database) {
    if database.is_postgres() {
        let connection = database.connect().await;
        connection.execute_unprepared("VACUUM ANALYZE").await.unwrap();
        connection.execute_unprepared("CHECKPOINT").await.unwrap();
    }
}

async fn insert<M: ModelTrait + IntoActiveModel<<M::Entity as EntityTrait>::ActiveModel>>(
    tx: &DatabaseTransaction,
    rows: Vec<M>,
) {
    for chunk in rows.chunks(1_000) {
        let insert = M::Entity::insert_many(chunk.iter().cloned().map(M::into_active_model));
        insert.exec_without_returning(tx).await.unwrap();
    }
}

impl Seeder {
    fn id(&mut self) -> i64 {
        self.random.random_range(1..i64::MAX)
    }

    fn principal(&mut self, domain_id: DomainId) -> i64 {
        let id = self.id();
        self.rows.principals.push(principal::Model { domain_id, id: PrincipalId(id) });
        id
    }

    fn domain(&mut self, slug: String, size: Size) {
        let (domain_id, created_at, first) =
            (DomainId(self.id()), Timestamp(0), self.seeded.users.len());
        let (name, key) = (slug.clone(), sort_key(&slug));
        let row = domain::Model {
            id: domain_id,
            slug: slug.clone(),
            name,
            sort_key: key,
            active: true,
            features: 30,
            web_publishing_allowed: true,
            revision: 0,
            stamp: 0,
            created_at,
            deleted: false,
            purging: false,
            generation: 0,
            max_users: None,
            max_stored_rows: None,
            max_requests_per_second: None,
            attributes_of_everyone: None,
            sign_on_required: false,
            job_titles_shown: false,
            open_attributes: None,
        };
        self.rows.domains.push(row);
        self.rows.principals.push(principal::Model { domain_id, id: GroupId::EVERYONE.into() });

        let mut groups = Vec::new();
        for number in 0..size.groups {
            let (id, name) = (self.principal(domain_id), format!("group {number}"));
            self.rows.groups.push(group::Model {
                domain_id,
                id: GroupId(id),
                name_key: name.clone(),
                sort_key: sort_key(&name),
                name,
                roles: 0,
                created_at,
                external_id: None,
                attributes: None,
            });
            groups.push((id, Vec::new()));
        }
        let mut users = Vec::new();
        for number in 0..size.users {
            let (id, mut in_model) = (
                self.user(domain_id, &slug, number),
                naive::User { admin: number == 0, ..Default::default() },
            );
            for joined in rand::seq::index::sample(&mut self.random, size.groups, 5) {
                self.rows.memberships.push(membership::Model {
                    domain_id,
                    group_id: GroupId(groups[joined].0),
                    user_id: UserId(id),
                });
                groups[joined].1.push(first + number);
                in_model.groups.push(global("grp", domain_id, groups[joined].0));
            }
            self.seeded.model.users.insert(global("usr", domain_id, id), in_model);
            users.push(id);
        }

        let owners = size.users / 10;
        let data_sets: Vec<_> = (0..owners)
            .map(|owner| self.resource(domain_id, "DATA_SET", "Data", users[owner]))
            .collect();
        for number in 0..size.reports {
            let (owner, name) = (
                number % owners,
                format!("{} report {number}", WORDS.choose(&mut self.random).unwrap()),
            );
            let resource_id = self.resource(domain_id, "REPORT", &name, users[owner]);
            self.rows.sources.push(source::Model {
                domain_id,
                resource_id,
                position: 0,
                source_id: data_sets[owner],
                withheld: false,
            });
            let id = global("res", domain_id, resource_id.0);
            let mut report = Report {
                id,
                name,
                owner: first + owner,
                its_domain: first..first + size.users,
                grantees: Vec::new(),
            };
            let others = rand::seq::index::sample(&mut self.random, size.users, 3)
                .into_iter()
                .filter(|user| *user != owner);
            for user in others.take(2) {
                self.share(domain_id, resource_id, "usr", users[user]);
                report.grantees.push(first + user);
            }
            for group in rand::seq::index::sample(&mut self.random, size.groups, 3) {
                self.share(domain_id, resource_id, "grp", groups[group].0);
                report.grantees.extend(groups[group].1.choose(&mut self.random));
            }
            self.seeded.reports.push(report);
        }
    }

    fn user(&mut self, domain_id: DomainId, slug: &str, number: usize) -> i64 {
        let (id, name, email) = (
            self.principal(domain_id),
            format!("user {number}"),
            format!("user{number}@{slug}.example"),
        );
        self.seeded.users.push(User {
            id: global("usr", domain_id, id),
            slug: slug.into(),
            email: email.clone(),
            token: String::new(),
        });
        self.rows.users.push(user::Model {
            domain_id,
            id: UserId(id),
            email_key: email.clone(),
            email,
            sort_key: sort_key(&name),
            name,
            job_title: None,
            phone: None,
            language: None,
            time_zone: None,
            password_hash: Some(self.password_hash.clone()),
            password_sponsor: None,
            roles: if number == 0 { 1 << 6 } else { 0 },
            active: true,
            created_at: Timestamp(0),
            last_sign_in_at: None,
            last_sign_in_from: None,
            unlocked_at: None,
            chose_email: false,
            inactive_at_host: false,
            awaits_successor: false,
            attributes: None,
            external_id: None,
        });
        id
    }

    fn resource(&mut self, domain_id: DomainId, kind: &str, name: &str, owner: i64) -> ResourceId {
        let (id, is_data_set) = (ResourceId(self.id()), kind == "DATA_SET");
        let in_model = naive::Resource {
            is_data_set,
            owner: global("usr", domain_id, owner),
            shares: Default::default(),
        };
        self.seeded.model.resources.insert(global("res", domain_id, id.0), in_model);
        self.rows.resources.push(resource::Model {
            domain_id,
            id,
            kind: kind.into(),
            owner_id: UserId(owner),
            name: name.into(),
            sort_key: sort_key(&name.to_lowercase()),
            description: None,
            source_count: i32::from(!is_data_set),
            halted: false,
            row_rules_on: false,
            row_rules_version: 0,
            givers: None,
            console_key: None,
            link_hash: None,
            external_id: None,
            created_at: Timestamp(0),
            updated_at: Timestamp(0),
            generation: 0,
        });
        id
    }

    fn share(&mut self, domain_id: DomainId, resource_id: ResourceId, prefix: &str, grantee: i64) {
        let controls = CONTROLS.get(self.random.random_range(0..5)).copied();
        let in_model =
            self.seeded.model.resources.get_mut(&global("res", domain_id, resource_id.0)).unwrap();
        in_model.shares.insert(
            global(prefix, domain_id, grantee),
            naive::Share { terms: controls.unwrap_or("EDITOR"), until_minute: None },
        );
        let (level, controls) =
            (controls.map_or("EDITOR", |_| "VIEWER").into(), controls.map(String::from));
        self.rows.shares.push(share::Model {
            domain_id,
            resource_id,
            grantee_id: PrincipalId(grantee),
            kind: "REPORT".into(),
            level,
            controls,
            expires_at: None,
        });
    }
}
