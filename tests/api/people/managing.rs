//! The "Managing people" table, cell by cell, and the indirect ways around it.

use crate::harness::*;

const GENERAL: usize = 0;
const CREATOR: usize = 1;
const MANAGER: usize = 2;
const ADMIN: usize = 3;

/// In rising order of power; the last two are equals.
async fn callers(world: &World) -> Vec<Client> {
    let mut all = Vec::new();
    for role in ["GENERAL_USER", "USER_CREATOR", "USER_MANAGER"] {
        all.push(world.user(role, &[role]).await);
    }
    all.extend([world.admin.clone(), world.root.clone()]);
    all
}

#[track_caller]
fn expect(reply: Reply, rank: usize, least: usize, what: &str) {
    assert_eq!(
        reply.code(),
        if rank >= least { "OK" } else { "FORBIDDEN" },
        "caller {rank}: {what}: {reply:?}"
    );
}

fn unique() -> String {
    rand::random::<u64>().to_string()
}

#[tokio::test]
async fn new_users_with_their_first_roles_and_groups() {
    let world = World::new().await;
    world.set_feature("IOT_CONSOLE", true).await;
    let mut groups = Vec::new();
    for (name, roles) in [
        ("plain", &[][..]),
        ("makers", &["REPORT_EDITOR", "DATA_MANAGER"]),
        ("creators", &["USER_CREATOR"]),
        ("admins", &["DOMAIN_ADMIN"]),
    ] {
        groups.push((name, world.admin.group(name, roles, &[]).await));
    }
    let cells = [
        (&[][..], None, CREATOR),
        (&["REPORT_EDITOR", "DATA_MANAGER", "GENERAL_USER"], None, CREATOR),
        (&["USER_CREATOR"], None, ADMIN),
        (&["USER_MANAGER"], None, ADMIN),
        (&["IOT_ADMIN"], None, ADMIN),
        (&["DOMAIN_ADMIN"], None, ADMIN),
        (&[], Some(&groups[0]), MANAGER),
        (&[], Some(&groups[1]), MANAGER),
        (&[], Some(&groups[2]), ADMIN),
        (&[], Some(&groups[3]), ADMIN),
    ];
    for (rank, caller) in callers(&world).await.iter().enumerate() {
        for (roles, group, least) in cells {
            let (what, domain) = (format!("{roles:?} in {group:?}"), &world.admin.domain_id);
            let ids = Vec::from_iter(group.map(|group| &group.1));
            let input = json!({ "domainId": domain, "name": "New", "email": format!("{}@x.example", unique()), "roles": roles, "groupIds": ids });
            expect(caller.change("createUser", input).await, rank, least, &what);

            // An import can do just the same.
            let file = format!(
                "email,name,roles,groups\n{}@x.example,New,{},{}",
                unique(),
                roles.join(";"),
                group.map_or("", |group| group.0)
            );
            let reply = caller
                .upload(
                    "importUsers",
                    json!({ "domainId": domain }),
                    file,
                    "stored rows { problem }",
                )
                .await;
            match rank {
                GENERAL => drop(reply.refused("FORBIDDEN")),
                _ => {
                    assert_eq!(reply.ok()["stored"], rank >= least, "caller {rank} imports {what}")
                }
            }
        }
        let all_admins =
            json!({ "domainId": world.admin.domain_id, "roles": ["DOMAIN_ADMIN"], "dryRun": true });
        expect(
            caller.upload("importUsers", all_admins, "email,name\na@x.example,A", "stored").await,
            rank,
            ADMIN,
            "roles of an import",
        );
    }
}

#[tokio::test]
async fn only_administrators_reassign_roles() {
    let world = World::new().await;
    let (user, group) =
        (world.admin.invite("user", &[]).await, world.admin.group("group", &[], &[]).await);
    for (rank, caller) in callers(&world).await.iter().enumerate() {
        for holder in [&user, &group] {
            expect(caller.set_roles(holder, &["REPORT_EDITOR"]).await, rank, ADMIN, "setRoles");
        }
        if rank < ADMIN {
            caller.set_roles(&caller.id, &["DOMAIN_ADMIN"]).await.refused("FORBIDDEN");
        }
    }
}

#[tokio::test]
async fn a_user_manager_manages_ordinary_accounts_only() {
    let world = World::new().await;
    let admin = &world.admin;
    for (rank, caller) in callers(&world).await.iter().enumerate() {
        let (ordinary, creator) = (
            admin.invite("ordinary", &["REPORT_EDITOR", "DATA_MANAGER"]).await,
            admin.invite("creator", &["USER_CREATOR"]).await,
        );
        let (by_group, benched) =
            (admin.invite("by group", &[]).await, admin.invite("benched", &["DOMAIN_ADMIN"]).await);
        admin.group(&unique(), &["DOMAIN_ADMIN"], &[&by_group]).await;
        admin.set_active(&benched, false).await.ok();
        for (user, least) in
            [(ordinary, MANAGER), (creator, ADMIN), (by_group, ADMIN), (benched, ADMIN)]
        {
            for (mutation, input) in [
                ("updateProfile", json!({ "userId": user, "jobTitle": "Clerk" })),
                (
                    "updateProfile",
                    json!({ "userId": user, "email": format!("{}@x.example", unique()) }),
                ),
                ("setPassword", json!({ "userId": user, "password": PASSWORD })),
                ("setUserActive", json!({ "userId": user, "active": true })),
                ("createSetPasswordToken", json!({ "userId": user })),
                ("unlockUser", json!({ "userId": user })),
                ("endSessions", json!({ "userId": user })),
                ("setUserActive", json!({ "userId": user, "active": false })),
                ("deleteUser", json!({ "id": user })),
            ] {
                expect(caller.change(mutation, input).await, rank, least, mutation);
            }
        }
    }
}

#[tokio::test]
async fn a_user_manager_manages_groups_without_roles_only() {
    let world = World::new().await;
    let user = world.admin.invite("user", &[]).await;
    for (rank, caller) in callers(&world).await.iter().enumerate() {
        for (roles, least) in [(&[][..], MANAGER), (&["REPORT_EDITOR"], ADMIN)] {
            let group = world.admin.group(&unique(), roles, &[]).await;
            for (mutation, input) in [
                (
                    "createGroup",
                    json!({ "domainId": world.admin.domain_id, "name": unique(), "roles": roles }),
                ),
                ("renameGroup", json!({ "id": group, "name": unique() })),
                ("addGroupMembers", json!({ "groupId": group, "userIds": [user] })),
                ("removeGroupMembers", json!({ "groupId": group, "userIds": [user] })),
                ("deleteGroup", json!({ "id": group })),
            ] {
                expect(caller.change(mutation, input).await, rank, least, mutation);
            }
        }
    }
}

#[tokio::test]
async fn a_user_manager_never_changes_their_own_membership() {
    let world = World::new().await;
    let (manager, other) =
        (world.user("manager", &["USER_MANAGER"]).await, world.admin.invite("other", &[]).await);
    let (outside, inside) = (
        world.admin.group("outside", &[], &[]).await,
        world.admin.group("inside", &[], &[&manager.id]).await,
    );
    manager
        .change("addGroupMembers", json!({ "groupId": outside, "userIds": [other, manager.id] }))
        .await
        .refused("FORBIDDEN");
    manager
        .change("removeGroupMembers", json!({ "groupId": inside, "userIds": [manager.id] }))
        .await
        .refused("FORBIDDEN");
    manager.change("deleteGroup", json!({ "id": inside })).await.refused("FORBIDDEN");
    assert_eq!(
        pluck(&manager.all("groups", json!({}), "memberCount").await, "memberCount"),
        json!([1, 0])
    );
    manager.change("addGroupMembers", json!({ "groupId": inside, "userIds": [other] })).await.ok();
}
