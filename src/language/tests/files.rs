//! Includes, paths and patterns.

use super::{HEAD, Project, ROAD, load, printed};
use crate::files::Volume;
use crate::model::{Load, Mission};

fn names(mission: &Mission, event: usize) -> Vec<&str> {
    let Some(Load::Recording(recording)) = &mission.events[event].loads[0] else {
        panic!()
    };
    assert!(
        recording
            .source
            .files
            .iter()
            .all(|file| file.path.is_file())
    );
    recording
        .source
        .files
        .iter()
        .map(|file| file.name.as_str())
        .collect()
}

fn recording(name: &str, file: &str) -> String {
    format!("recording {name} {{ file = {file}; duration = 1 h }}\n")
}

#[test]
fn paths_start_from_the_file_that_they_are_written_in() {
    let project = Project::with(&["fleet/data/a.csv", "b.csv"]);
    project.write(
        "fleet/roads.mission",
        format!(
            "let shared = \"data/a.csv\"\n{}",
            recording("one", "[shared, \"..\\b.csv\"]")
        ),
    );
    let mission = project.accept(format!(
        "{HEAD}include \"./fleet\\roads.mission\"\n{}",
        recording("two", "shared")
    ));
    assert_eq!(names(&mission, 0), ["fleet/data/a.csv", "b.csv"]);
    assert_eq!(names(&mission, 1), ["fleet/data/a.csv"]);
}

#[test]
fn memory_finds_and_misses_the_same_files_as_the_disk() {
    let files = [
        "a.csv",
        "d/a.csv",
        "d/b.txt",
        "d/.c.csv",
        "d/e/f.csv",
        "d-2/a.csv",
    ];
    let project = Project::with(&files);
    let written = [
        "*.csv",
        "d*/?.*",
        "**/*.csv",
        "d/**",
        "d/../[ab].csv",
        "./d/.*",
        "d/[",
        "d/***",
        "x*",
        "d",
        "d/a.cvs",
        "d/e/f",
        "none/a.csv",
    ];
    for written in written {
        let text = format!("{HEAD}{}", recording("r", &format!("\"{written}\"")));
        let path = project.write("m.mission", &text);
        let empty = files.map(|name| (path.with_file_name(name), Vec::new()));
        let memory = Volume::in_memory(empty.into_iter().chain([(path.clone(), text.into())]));
        let [from_memory, from_disk] =
            [memory, Volume::disk()].map(|volume| match crate::language::load(&volume, &path) {
                Ok(accepted) => Ok(names(&accepted.mission, 0).join(" ")),
                Err(rejected) => Err(rejected.diagnostics[0].to_string()),
            });
        assert_eq!(from_memory, from_disk, "{written}");
    }
}

#[test]
fn a_file_included_twice_is_read_once() {
    let project = Project::with(&[]);
    project.write("base.mission", ROAD);
    project.write("left.mission", "include \"base.mission\"");
    project.write("sub/right.mission", "include \"../base.mission\"");
    let mission = project.accept(format!(
        "{HEAD}include \"left.mission\"\ninclude \"sub/right.mission\""
    ));
    assert_eq!(mission.events.len(), 1);
    let names: Vec<_> = mission.sources.iter().map(|source| &source.name).collect();
    assert_eq!(
        names,
        [
            "main.mission",
            "left.mission",
            "base.mission",
            "sub/right.mission"
        ]
    );
}

#[test]
fn patterns_expand_in_order_without_hidden_files() {
    let project = Project::with(&[
        "d/b.csv",
        "d/a.csv",
        "d/._a.csv",
        "d/.backup/a.csv",
        "d/c.wav",
        "d/sub.csv/e.csv",
        "run [1].csv",
        "run 1.csv",
    ]);
    let events = [
        ("flat", "\"d/*.csv\""),
        ("deep", "\"d/**/?.csv\""),
        ("literal", "\"run [1].csv\""),
        ("class", "\"./run [0-9].csv\""),
    ];
    let mission = project
        .accept(HEAD.to_owned() + &events.map(|(name, file)| recording(name, file)).concat());
    assert_eq!(names(&mission, 0), ["d/a.csv", "d/b.csv"]);
    assert_eq!(
        names(&mission, 1),
        ["d/a.csv", "d/b.csv", "d/sub.csv/e.csv"]
    );
    assert_eq!(names(&mission, 2), ["run [1].csv"]);
    assert_eq!(names(&mission, 3), ["run 1.csv"]);
}

#[test]
fn the_missions_own_folder_is_never_a_pattern() {
    let project = Project::with(&["rev [2]/a.csv", "rev 2/b.csv", "data/c.csv"]);
    let text = HEAD.to_owned()
        + &recording("here", "\"*.csv\"")
        + &recording("above", "\"../data/*.csv\"");
    let mission = load(&project.write("rev [2]/m.mission", text))
        .ok()
        .unwrap()
        .mission;
    assert_eq!(names(&mission, 0), ["a.csv"]);
    assert_eq!(names(&mission, 1), ["../data/c.csv"]);
}

#[test]
fn no_name_is_absolute() {
    let project = Project::with(&["data/a.csv"]);
    let root = project.0.path().display();
    project.write("data/part.mission", recording("three", "\"a.csv\""));
    let events = recording("one", &format!("\"{root}/data/a.csv\""))
        + &recording("two", &format!("\"{root}/data/*.csv\""));
    let mission = project.accept(format!(
        "{HEAD}{events}include \"{root}/data/part.mission\""
    ));
    assert_eq!(
        [0, 1, 2].map(|event| names(&mission, event)),
        [["a.csv"]; 3]
    );
    assert_eq!(mission.sources[1].name, "part.mission");
}

#[test]
fn what_is_not_a_mission_file_is_named() {
    let project = Project::with(&["pump.mission"]);
    let folder = project.0.path();
    assert!(printed(folder).contains("is a folder"));
    assert!(printed(&folder.join("pump")).contains("did you mean"));
    assert!(
        printed(&project.write("a.wav", b"RIFF\x24\0\0\0WAVEfmt \x10\0\0\0\x01\0"))
            .contains("is not a text file")
    );
    assert_eq!(
        project
            .reject("time,z\n".to_owned() + &"0.001,0.25\n".repeat(100))
            .len(),
        1
    );
}
