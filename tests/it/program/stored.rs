//! What each release wrote, in `tests/stored/VERSION`, still opens whole. Those files never change.

use std::fs;

use serde_json::Value;

use super::{Desk, PROGRAM, repository};

#[test]
fn each_stored_file_gives_the_machine_of_the_json_beside_it() {
    let desk = Desk::new();
    let entries = walkdir::WalkDir::new(repository("tests/stored")).min_depth(2).into_iter();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().into_path()).collect();
    // The settings are read along with every file.
    paths.retain(|path| !path.ends_with("nerode.toml"));
    assert!(paths.len() >= 23);
    for path in paths {
        let stored: Value =
            serde_json::from_slice(&fs::read(path.with_extension("json")).unwrap()).unwrap();
        let read = desk
            .run(PROGRAM, ["convert", path.to_str().unwrap(), "--to", "json", "--strict"], "")
            .json();
        for part in ["kind", "alphabet", "states", "transitions"] {
            assert_eq!(read[part], stored[part], "{}", path.display());
        }
    }
}
