//! Every operation as each kind of service account, by itself and acting. What is not listed is refused.

use std::collections::BTreeSet;

use super::cases::{Kind, Things, cases, run};
use crate::harness::*;

const OF_CREATOR: &str = "domain createUser importUsers sync";
const OF_MANAGER: &str =
    "users groups apiTokens updateProfile setUserActive unlockUser endSessions createGroup
    renameGroup addGroupMembers removeGroupMembers deleteGroup deleteUser handOver identityLinks unlinkIdentity";
const OF_ADMINISTRATOR: &str = "effectiveAccess accessHolders userAccess roleHolders auditLog iotConsoleAccess
    inventory serviceAccounts revokeApiToken setRoles setWebPublishing transferOwnership deleteResource
    deleteDomainContent setUserAttributes rowAccess dataReaders dataDependants identityProviders confirmEmail
    accessMatrix setJobTitlesShown setAttributeOpen";
const OF_INSTALLATION: &str =
    "domains systemAdmins settings createDomain updateSettings setDomainLimits
    setDomainFeature updateDomain deleteDomain";
const IF_IT_ACTS: &str = "createSession createSetPasswordToken";
const CREDENTIALS: &str =
    "createApiToken resumeApiToken setPassword createSetPasswordToken changePassword createServiceAccount
    updateServiceAccount deleteServiceAccount confirmEmail createIdentityProvider updateIdentityProvider
    testIdentityProvider deleteIdentityProvider setSingleSignOnRequired beginIdentityLink";

fn names<'a>(lists: &[&'a str]) -> BTreeSet<&'a str> {
    lists.iter().flat_map(|list| list.split_whitespace()).collect()
}

/// The operations that succeed, of those that take a sign-in. All others must be plain refusals.
async fn allowed(caller: &Client, ids: &Value) -> BTreeSet<&'static str> {
    let me = caller.ask("me", json!({}), "id").await.data()["id"].clone();
    let signs_itself_out = |field| field == "endSessions" && ids["user"] == me;
    let (mut caller, mut allowed) = (caller.clone(), BTreeSet::new());
    for (field, kind, arguments) in cases(ids).into_iter().filter(|case| !signs_itself_out(case.0))
    {
        let reply = run(&caller, field, &arguments).await;
        if (field, reply.code()) == ("changePassword", "OK") {
            caller = caller.again().await;
        }
        match (kind, reply.code()) {
            (Kind::Open(_) | Kind::Quiet, _) => {}
            (_, "OK") => drop(allowed.insert(field)),
            // After a `logout`.
            (_, "UNAUTHENTICATED") if field == "deleteDomain" => {}
            (_, code) => assert!(
                ["FORBIDDEN", "NOT_FOUND", "BAD_USER_INPUT"].contains(&code),
                "{field}: {reply:?}"
            ),
        }
    }
    allowed
}

async fn service(world: &World, things: &Things, role: &str, acts: bool) -> Client {
    if role == "SYSTEM_ADMIN" { &world.root } else { &things.admin }.service(role, acts).await
}

#[tokio::test]
async fn by_itself_a_service_account_manages_people_and_reads_no_content() {
    let lists = [OF_CREATOR, OF_MANAGER, OF_ADMINISTRATOR, OF_INSTALLATION];
    for acts in [false, true] {
        let world = World::new().await;
        for (rank, role) in
            ["USER_CREATOR", "USER_MANAGER", "DOMAIN_ADMIN", "SYSTEM_ADMIN"].into_iter().enumerate()
        {
            let things = Things::new(&world.root, &format!("d{rank}"), "Thing").await;
            let mut expected = names(&lists[..=rank]);
            expected.extend(names(&[IF_IT_ACTS]).into_iter().filter(|_| acts && rank > 0));
            let account = service(&world, &things, role, acts).await;
            assert_eq!(allowed(&account, &things.references()).await, expected, "{role}, {acts}");
        }
    }
}

#[tokio::test]
async fn acting_does_what_the_user_could_but_makes_no_credential() {
    let world = World::new().await;
    let mut domains = (0..).map(|number| format!("d{number}"));
    let mut fresh = async || Things::new(&world.root, &domains.next().unwrap(), "Thing").await;
    for (user, roles) in
        [("admin", ["DOMAIN_ADMIN", "SYSTEM_ADMIN"]), ("user", ["USER_MANAGER", "DOMAIN_ADMIN"])]
    {
        let twin = fresh().await;
        let in_person = match user {
            "admin" => twin.admin.clone(),
            _ => {
                twin.admin
                    .change(
                        "setPassword",
                        json!({ "userId": twin.ids[user], "password": PASSWORD }),
                    )
                    .await
                    .ok();
                let email = twin.admin.node(&text(&twin.ids[user]), "User", "email").await;
                twin.admin.sign_in(twin.admin.slug.as_deref(), &text(&email["email"])).await
            }
        };
        let own = &allowed(&in_person, &twin.ids).await - &names(&[CREDENTIALS]);
        assert!(own.contains("resources") && own.contains("share") == (user == "admin"), "{own:?}");

        for role in roles {
            let things = fresh().await;
            let account = service(&world, &things, role, true).await;
            let by_header = account.acting_for(&text(&things.references()[user]));
            assert_eq!(
                allowed(&by_header, &things.ids).await,
                &own - &names(&["logout"]),
                "{role} for {user}"
            );

            let things = fresh().await;
            let session = service(&world, &things, role, true)
                .await
                .session_of(&text(&things.ids[user]))
                .await;
            assert_eq!(allowed(&session, &things.ids).await, own, "a session of {role} for {user}");
        }
    }
}

#[tokio::test]
async fn no_operation_runs_for_someone_who_cannot_be_acted_for() {
    let world = World::new().await;
    let (ours, foreign) = (
        Things::new(&world.root, "ours", "Thing").await,
        Things::new(&world.root, "foreign", "Thing").await,
    );
    let (admin, user) = (text(&ours.ids["admin"]), text(&ours.ids["user"]));
    let refused = [
        (ours.admin.service("USER_CREATOR", true).await.acting_for(&user), "FORBIDDEN"),
        (ours.admin.service("USER_MANAGER", true).await.acting_for(&admin), "FORBIDDEN"),
        (ours.admin.service("DOMAIN_ADMIN", false).await.acting_for(&user), "FORBIDDEN"),
        (ours.admin.token_of(&ours.service.id, "READ_ONLY").await.acting_for(&user), "FORBIDDEN"),
        (world.root.service("SYSTEM_ADMIN", true).await.acting_for(&world.root.id), "FORBIDDEN"),
        (ours.admin.acting_for(&user), "FORBIDDEN"),
        (ours.admin.api_token("FULL").await.acting_for(&user), "FORBIDDEN"),
        (world.anonymous.acting_for(&user), "UNAUTHENTICATED"),
        (foreign.service.acting_for(&user), "NOT_FOUND"),
        (foreign.service.acting_for("ours/user:user"), "NOT_FOUND"),
        (ours.service.acting_for(&world.root.id), "NOT_FOUND"),
        (ours.service.acting_for("user:undefined"), "NOT_FOUND"),
        (ours.service.acting_for("group:group"), "BAD_USER_INPUT"),
        (ours.service.acting_for("undefined"), "BAD_USER_INPUT"),
        (ours.service.acting_for(""), "BAD_USER_INPUT"),
    ];
    let history = ours.admin.history().await;
    for (caller, code) in refused {
        for (field, _, arguments) in cases(&ours.ids) {
            let reply = run(&caller, field, &arguments).await;
            assert_eq!(
                (reply.code(), reply.data()),
                (code, &Value::Null),
                "{field} for {:?}",
                caller.act_as
            );
        }
        assert_eq!(Socket::try_as(&caller).await.err(), Some(4403));
        assert!(caller.get("/downloads/access-review.csv").await.status().is_client_error());
    }
    assert_eq!(ours.admin.history().await, history);
}
