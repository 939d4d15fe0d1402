//! The imports in `src/` follow docs/architecture.md.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module imports only from those after it.
const LAYERS: &str = "cli demo server http graphql service config env_file store policy spreadsheet oidc scim fair model";

type Module = Vec<String>;

fn read_modules(folder: &Path, parent: &Module, found: &mut BTreeMap<Module, String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let module = [parent.clone(), Vec::from_iter((name != "mod").then_some(name))].concat();
        if path.is_dir() {
            read_modules(&path, &module, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.insert(module, std::fs::read_to_string(path).unwrap());
        }
    }
}

/// Every path that the `use` lines of a module name, from the crate's root.
fn imports(module: &Module, source: &str) -> Vec<Module> {
    let mut paths = Vec::new();
    for (start, _) in source.match_indices("use ") {
        let (tree, _) = source[start + 4..].split_once(';').unwrap_or_default();
        if !["crate::", "super::", "self::"].iter().any(|root| tree.starts_with(root)) {
            continue;
        }
        let (mut path, mut groups) = (module.clone(), vec![Vec::new()]);
        for part in tree.split_inclusive([':', ',', '{', '}']) {
            match part.trim_end_matches([':', ',', '{', '}']).split_whitespace().next() {
                Some("crate") => path.clear(),
                Some("super") => drop(path.pop()),
                Some("self") | None => {}
                Some(name) => path.push(name.into()),
            }
            paths.push(path.clone());
            match part.chars().last() {
                Some('{') => groups.push(path.clone()),
                Some(',') => path = groups.last().unwrap().clone(),
                Some('}') => drop(groups.pop()),
                _ => {}
            }
        }
    }
    paths
}

/// Pairs of a file and a file that it imports from. A folder's `mod.rs` and its own files are one unit.
fn dependencies() -> BTreeSet<(Module, Module)> {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut modules);
    modules.retain(|module, _| *module != ["lib"] && *module != ["main"]);
    let mut pairs = BTreeSet::new();
    for (module, source) in &modules {
        let files = imports(module, source).into_iter().filter(|path| modules.contains_key(path));
        let others = files.filter(|file| !module.starts_with(file) && !file.starts_with(module));
        pairs.extend(others.map(|file| (module.clone(), file)));
    }
    assert!(pairs.len() > 500, "only {} imports were found", pairs.len());
    pairs
}

#[test]
fn imports_run_down_the_layers() {
    let depth = |module: &Module| {
        let position = LAYERS.split(' ').position(|layer| layer == module[0]);
        position.unwrap_or_else(|| panic!("give {} a place in `LAYERS`", module[0]))
    };
    let mut upward = dependencies();
    upward.retain(|(from, to)| depth(from) > depth(to));
    assert_eq!(upward, BTreeSet::new());
}

#[test]
fn no_two_files_import_each_other() {
    let all = dependencies();
    let mutual = all.iter().filter(|(from, to)| all.contains(&(to.clone(), from.clone())));
    assert_eq!(Vec::from_iter(mutual), Vec::<&(Module, Module)>::new());
}
