use std::collections::BTreeMap;

use async_graphql::Positioned;
use async_graphql::parser::parse_schema;
use async_graphql::parser::types::{InputValueDefinition, TypeKind, TypeSystemDefinition};

use super::{FORMATS, recorded};

const TODAY: &str = include_str!("../../../schema.graphql");
const CHANGELOG: &str = include_str!("../../../CHANGELOG.md");

/// One thing in a schema that a program may rely on.
#[derive(PartialEq)]
enum Part {
    Present,
    Output(String),
    Input { ty: String, default: Option<String> },
}

/// By path, such as `Query.users.first`.
fn parts(sdl: &str) -> BTreeMap<String, Part> {
    let mut all = BTreeMap::new();
    for definition in parse_schema(sdl).unwrap().definitions {
        let TypeSystemDefinition::Type(definition) = definition else { continue };
        let name = definition.node.name.node;
        let (kind, fields, members) = match definition.node.kind {
            TypeKind::Scalar => ("scalar", vec![], vec![]),
            TypeKind::Object(object) => ("type", object.fields, object.implements),
            TypeKind::Interface(shared) => ("interface", shared.fields, shared.implements),
            TypeKind::Union(union) => ("union", vec![], union.members),
            TypeKind::Enum(choice) => {
                ("enum", vec![], choice.values.into_iter().map(|value| value.node.value).collect())
            }
            TypeKind::InputObject(input) => {
                all.extend(inputs(&name, &input.fields));
                ("input", vec![], vec![])
            }
        };
        all.insert(name.to_string(), Part::Output(kind.into()));
        all.extend(members.iter().map(|member| (format!("{name}.{member}"), Part::Present)));
        for field in fields {
            let path = format!("{name}.{}", field.node.name);
            all.extend(inputs(&path, &field.node.arguments));
            all.insert(path, Part::Output(field.node.ty.to_string()));
        }
    }
    all
}

fn inputs(path: &str, values: &[Positioned<InputValueDefinition>]) -> Vec<(String, Part)> {
    let part = |value: &InputValueDefinition| {
        let default = value.default_value.as_ref().map(ToString::to_string);
        (format!("{path}.{}", value.name), Part::Input { ty: value.ty.to_string(), default })
    };
    values.iter().map(|value| part(&value.node)).collect()
}

/// Whether `strict` is `loose`, but for more exclamation marks.
fn is_within(strict: &str, loose: &str) -> bool {
    let mut rest = loose.chars().peekable();
    strict.chars().all(|c| rest.next_if_eq(&c).is_some() || c == '!') && rest.next().is_none()
}

fn breaking_changes(released: &str, today: &str) -> Vec<String> {
    let (released, today) = (parts(released), parts(today));
    let changed = released.iter().filter(|(path, was)| match (was, today.get(*path)) {
        (Part::Output(was), Some(Part::Output(is))) => !is_within(is, was),
        (Part::Input { ty, default }, Some(Part::Input { ty: is, default: now })) => {
            !is_within(ty, is) || (default.is_some() && default != now)
        }
        (was, is) => Some(*was) != is,
    });
    let newly_required = today.iter().filter(|(path, part)| {
        let required = matches!(part, Part::Input { ty, default: None } if ty.ends_with('!'));
        let old_parent =
            path.rsplit_once('.').is_some_and(|(parent, _)| released.contains_key(parent));
        required && old_parent && !released.contains_key(*path)
    });
    changed.chain(newly_required).map(|(path, _)| path.clone()).collect()
}

/// The breaking changes that the changelog does not name. Naming a removal covers all parts of what was removed.
fn unannounced(released: &str, today: &str, changelog: &str) -> Vec<String> {
    let present = parts(today);
    let is_named = |path: &str| changelog.contains(&format!("`{path}`"));
    let is_announced = |path: &String| {
        let mut wholes = path.match_indices('.').map(|(end, _)| &path[..end]);
        is_named(path) || wholes.any(|whole| is_named(whole) && !present.contains_key(whole))
    };
    breaking_changes(released, today).into_iter().filter(|path| !is_announced(path)).collect()
}

#[test]
fn the_changelog_names_every_break_of_a_released_schema() {
    for format in FORMATS {
        // The newest changes stand first, and format 1 has nothing before it to tell of.
        let since = CHANGELOG.split(&format!("\n## Format {format}\n")).next().unwrap();
        assert_eq!(unannounced(&recorded(format, "schema.graphql"), TODAY, since), [""; 0]);
    }
}

#[test]
fn a_removal_passes_only_if_it_is_named() {
    let (released, today) = ("type Query { a(n: Int): ID, b: ID }", "type Query { b: ID }");
    assert_eq!(unannounced(released, today, "`Query.a` is gone."), [""; 0]);
    for changelog in ["", "`Query` has changed.", "`Query.ab` and `a` are gone."] {
        assert_eq!(unannounced(released, today, changelog), ["Query.a", "Query.a.n"]);
    }
}

#[test]
fn every_kind_of_breaking_change_is_noticed() {
    let released = "type Query implements Node { a(n: Int = 1, m: Int!): [ID!], b: ID! }
        input In { x: Int } enum E { ONE TWO } union U = Query | Other";
    for (from, to, broken) in [
        (", b: ID!", "", &["Query.b"][..]),
        ("b: ID!", "b: ID", &["Query.b"]),
        ("[ID!]", "[String!]", &["Query.a"]),
        ("= 1", "= 2", &["Query.a.n"]),
        ("m: Int!", "m: Int!, o: Int!", &["Query.a.o"]),
        ("x: Int", "x: Int!", &["In.x"]),
        ("x: Int", "x: Int, y: Int!", &["In.y"]),
        (" TWO", "", &["E.TWO"]),
        (" | Other", "", &["U.Other"]),
        (" implements Node", "", &["Query.Node"]),
        ("m: Int!): [ID!]", "m: Int, o: Int! = 0): [ID!]!, c(p: ID!): ID", &[]),
    ] {
        assert_eq!(breaking_changes(released, &released.replace(from, to)), broken, "{to}");
    }
}
