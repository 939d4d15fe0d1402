//! The two sample companies and their people.

use std::collections::HashMap;
use std::net::Ipv4Addr;
use std::sync::Arc;

use crate::model::Role::*;
use crate::model::{
    Email, Error, ExternalId, GroupId, Name, PrincipalRef, Ref, Result, Role, Slug, UserId,
};
use crate::policy::Profile;
use crate::service::accounts::sessions;
use crate::service::people::creation::{self, CreateUser};
use crate::service::people::groups;
use crate::service::tenancy::domains::{self, CreateDomain};
use crate::service::tenancy::installation;
use crate::service::{App, Call};

pub const PASSWORD: &str = "sample-password";
pub const ROOT: &str = "root@bailiwick.example";

pub struct Company {
    pub slug: &'static str,
    name: &'static str,
    groups: &'static [(&'static str, &'static [Role])],
    /// The first is its administrator.
    pub people: &'static [Member],
}

pub struct Member {
    pub handle: &'static str,
    pub name: &'static str,
    pub part: &'static str,
    roles: &'static [Role],
    groups: &'static [&'static str],
}

const fn member(
    handle: &'static str,
    name: &'static str,
    part: &'static str,
    roles: &'static [Role],
    groups: &'static [&'static str],
) -> Member {
    Member { handle, name, part, roles, groups }
}

pub const ACME: Company = Company {
    slug: "acme",
    name: "Acme Outdoor (sample)",
    groups: &[
        ("Analysts", &[ReportEditor]),
        ("Sales", &[]),
        ("Contractors", &[]),
        ("Finance", &[]),
        ("Managers", &[]),
    ],
    people: &[
        member("ada", "Ada Admin", "domain administrator", &[], &[]),
        member("uma", "Uma Usermanager", "user manager", &[UserManager], &[]),
        member(
            "dan",
            "Dan Data",
            "data manager, owns the data sets",
            &[DataManager],
            &["Analysts"],
        ),
        member(
            "erin",
            "Erin Editor",
            "report editor through Analysts, owns the reports",
            &[],
            &["Analysts"],
        ),
        member(
            "vic",
            "Vic Viewer",
            "in Sales and Contractors, has the nine combinations",
            &[],
            &["Sales", "Contractors"],
        ),
        member("sam", "Sam Sales", "in Sales, reads in Czech", &[], &["Sales"]),
        member("cora", "Cora Contractor", "in Contractors", &[], &["Contractors"]),
        member("finn", "Finn Finance", "in Finance", &[], &["Finance"]),
        member("nora", "Nora North", "regional manager, sees only the North", &[], &["Managers"]),
        member("wes", "Wes West", "regional manager, sees only the West", &[], &["Managers"]),
    ],
};

pub const GLOBEX: Company = Company {
    slug: "globex",
    name: "Globex Freight (sample)",
    groups: &[],
    people: &[
        member("gail", "Gail Admin", "administrator of a second domain", &[], &[]),
        member(
            "gus",
            "Gus Analyst",
            "data manager and report editor there",
            &[DataManager, ReportEditor],
            &[],
        ),
    ],
};

impl Company {
    pub fn email(&self, handle: &str) -> String {
        format!("{handle}@{}.example", self.slug)
    }

    fn profile(&self, member: &Member) -> Profile {
        let language = (member.handle == "sam").then(|| "cs".into());
        Profile {
            name: member.name.into(),
            email: self.email(member.handle),
            language,
            ..Profile::default()
        }
    }
}

/// A company as it was created.
pub struct Staff {
    app: Arc<App>,
    company: Company,
    users: HashMap<&'static str, Ref<UserId>>,
    groups: HashMap<&'static str, Ref<GroupId>>,
}

impl Staff {
    pub fn user(&self, handle: &str) -> Result<Ref<UserId>> {
        self.users.get(handle).copied().ok_or_else(|| Error::not_found(handle))
    }

    pub fn group(&self, name: &str) -> Result<Ref<GroupId>> {
        self.groups.get(name).copied().ok_or_else(|| Error::not_found(name))
    }

    pub fn grantee(&self, name: &str) -> Result<PrincipalRef> {
        self.user(name).map(PrincipalRef::User).or(self.group(name).map(PrincipalRef::Group))
    }

    pub async fn sign_in(&self, handle: &str) -> Result<Call> {
        sign_in(&self.app, Some(self.company.slug), &self.company.email(handle)).await
    }
}

async fn sign_in(app: &Arc<App>, slug: Option<&str>, email: &str) -> Result<Call> {
    let address = Ipv4Addr::LOCALHOST.into();
    let visitor = Call::anonymous(app.clone(), address);
    let signed_in =
        sessions::login(&visitor, slug, &Email::parse("email", email)?, PASSWORD).await?;
    Ok(Call::new(app.clone(), Some(&signed_in.access_token), address).await)
}

pub async fn create(app: &Arc<App>) -> Result<(Staff, Staff)> {
    installation::bootstrap(app, &Email::parse("email", ROOT)?, Some(PASSWORD)).await?;
    let root = sign_in(app, None, ROOT).await?;
    Ok((found(app, &root, ACME).await?, found(app, &root, GLOBEX).await?))
}

/// So that references such as `user:vic` and `group:sales` can be tried.
fn external_id(name: &str) -> Result<Option<ExternalId>> {
    ExternalId::parse("externalId", &name.to_lowercase()).map(Some)
}

async fn found(app: &Arc<App>, root: &Call, company: Company) -> Result<Staff> {
    let (first, others) =
        company.people.split_first().ok_or_else(|| Error::not_found("administrator"))?;
    let (slug, name) = (Slug::parse("slug", company.slug)?, Name::parse("name", company.name)?);
    domains::create(
        root,
        CreateDomain {
            slug,
            name,
            admin: company.profile(first),
            admin_external_id: external_id(first.handle)?,
            admin_password: Some(PASSWORD),
        },
    )
    .await?;

    let mut staff =
        Staff { app: app.clone(), company, users: HashMap::new(), groups: HashMap::new() };
    let admin = staff.sign_in(first.handle).await?;
    for (name, roles) in staff.company.groups {
        let group = groups::create(
            &admin,
            None,
            Name::parse("name", name)?,
            roles.iter().copied().collect(),
            external_id(name)?,
        )
        .await?;
        staff.groups.insert(name, group.id());
    }
    for member in others {
        let user = CreateUser {
            domain: None,
            profile: staff.company.profile(member),
            external_id: external_id(member.handle)?,
            password: Some(PASSWORD),
            roles: member.roles.iter().copied().collect(),
            groups: member.groups.iter().map(|name| staff.group(name)).collect::<Result<_>>()?,
        };
        staff.users.insert(member.handle, creation::create(&admin.again(), user).await?.user.id());
    }
    Ok(staff)
}
