use std::collections::BTreeMap;

use tempfile::tempdir;

use super::*;

fn write(dir: &Path, files: &[(&str, &str)]) -> Result<(), Diagnostic> {
    let files = files
        .iter()
        .map(|&(path, text)| OutputFile::new(path.to_owned(), text));
    let destination = Destination {
        folder: dir.to_owned(),
        is_default: false,
        inputs: Inputs::default(),
    };
    destination.write(&Vec::from_iter(files)).map(drop)
}

/// Every visible file with its text.
fn contents(dir: &Path) -> BTreeMap<String, String> {
    let paths = glob::glob(&format!("{}/**/*", dir.display()))
        .unwrap()
        .flatten();
    let files = paths.filter(|path| path.is_file()).map(|path| {
        let name = path
            .strip_prefix(dir)
            .unwrap()
            .to_string_lossy()
            .replace('\\', "/");
        (name, fs::read_to_string(path).unwrap())
    });
    files.filter(|(name, _)| !name.starts_with(HOME)).collect()
}

#[track_caller]
fn assert_holds(dir: &Path, files: &[(&str, &str)]) {
    let expected = files
        .iter()
        .map(|&(path, text)| (path.to_owned(), text.to_owned()));
    assert_eq!(contents(dir), expected.collect());
}

#[test]
fn only_unedited_results_are_removed() {
    let dir = tempdir().unwrap();
    let dir = dir.path();
    write(
        dir,
        &[("a", "1"), ("gone/b", "1"), ("t/c", "1"), ("t/edited", "1")],
    )
    .unwrap();
    fs::write(dir.join("t/edited"), "mine").unwrap();
    fs::write(dir.join("notes"), "mine").unwrap();
    write(dir, &[("a", "2")]).unwrap();
    assert_holds(dir, &[("a", "2"), ("notes", "mine"), ("t/edited", "mine")]);
    assert!(!dir.join("gone").exists());
}

#[test]
fn a_file_of_the_user_is_never_replaced() {
    let dir = tempdir().unwrap();
    let dir = dir.path();
    write(dir, &[("a", "1")]).unwrap();
    fs::write(dir.join("b"), "mine").unwrap();
    for path in ["b", "b/spec.yaml"] {
        let error = write(dir, &[("a", "2"), (path, "2")]).unwrap_err();
        assert!(error.message.contains("in the way"), "{error}");
        assert_holds(dir, &[("a", "1"), ("b", "mine")]);
    }
}

#[test]
fn results_copied_without_their_manifest_are_recognized() {
    let dir = tempdir().unwrap();
    fs::write(dir.path().join("a"), "1").unwrap();
    write(dir.path(), &[("a", "1")]).unwrap();
    write(dir.path(), &[]).unwrap();
    assert_holds(dir.path(), &[]);
}

#[test]
fn a_failure_half_way_is_taken_back() {
    let dir = tempdir().unwrap();
    let dir = dir.path();
    let before = [("a", "1"), ("stale/b", "1")];
    write(dir, &before).unwrap();
    let manifest = fs::read(dir.join(HOME).join("manifest")).unwrap();
    // The last file needs a folder where the one before it has just been put.
    write(dir, &[("a", "2"), ("new/c", "2"), ("d", "2"), ("d/e", "2")]).unwrap_err();
    assert_holds(dir, &before);
    assert!(!dir.join("new").exists());
    assert_eq!(fs::read(dir.join(HOME).join("manifest")).unwrap(), manifest);
}

#[test]
fn names_that_clash_or_leave_the_folder_are_refused() {
    let dir = tempdir().unwrap();
    write(dir.path(), &[("T/a", "1"), ("t/a", "1")]).unwrap_err();
    write(&dir.path().join("out"), &[("../a", "1")]).unwrap_err();
    assert_holds(dir.path(), &[]);
}

#[cfg(unix)]
#[test]
fn links_are_not_followed() {
    let (dir, elsewhere) = (tempdir().unwrap(), tempdir().unwrap());
    write(dir.path(), &[("t/a", "1")]).unwrap();
    fs::rename(dir.path().join("t/a"), elsewhere.path().join("a")).unwrap();
    fs::remove_dir(dir.path().join("t")).unwrap();
    std::os::unix::fs::symlink(elsewhere.path(), dir.path().join("t")).unwrap();
    write(dir.path(), &[("t/a", "2")]).unwrap_err();
    write(dir.path(), &[]).unwrap();
    assert_holds(elsewhere.path(), &[("a", "1")]);
}

#[test]
fn runs_at_the_same_time_take_turns() {
    let dir = tempdir().unwrap();
    let dir = &dir.path().join("out");
    std::thread::scope(|scope| {
        for run in ["1", "2", "3", "4"] {
            scope.spawn(move || write(dir, &[("a", run), ("t/b", run), (run, run)]).unwrap());
        }
    });
    let last = &*contents(dir)["a"].clone();
    assert_holds(dir, &[("a", last), ("t/b", last), (last, last)]);
}

/// A run may be killed between any two moves.
#[test]
fn no_step_shows_two_runs_or_a_page_without_its_files() {
    let dir = tempdir().unwrap();
    let dir = dir.path();
    let old = [
        "report.html",
        "a",
        "t/sheet.html",
        "t/b",
        "gone/sheet.html",
        "gone/b",
    ];
    let new = [
        "report.html",
        "t/sheet.html",
        "u/sheet.html",
        "a",
        "t/b",
        "u/b",
        "u/c",
    ];
    write(dir, &old.map(|path| (path, "old"))).unwrap();
    let stale = ["gone/b", "gone/sheet.html"].map(str::to_owned);
    let files = new.map(|path| OutputFile::new(path.to_owned(), "new"));
    let folder = Folder::lock(dir).unwrap();
    for step in folder.stage(&stale, &files).unwrap() {
        apply(dir, &[step]).unwrap();
        let found = contents(dir);
        let runs = BTreeSet::from_iter(found.values().map(String::as_str));
        assert!(runs.len() <= 1, "{found:?}");
        let whole: &[&str] = if runs.contains("old") { &old } else { &new };
        let mut missing = whole.iter().filter(|path| !found.contains_key(**path));
        if found.contains_key("report.html") {
            assert_eq!(missing.next(), None);
        } else if found.keys().any(|path| path.ends_with(".html")) {
            assert!(missing.all(|path| path.ends_with(".html")), "{found:?}");
        }
    }
    assert_holds(dir, &new.map(|path| (path, "new")));
}

#[test]
fn the_next_run_mends_a_folder_that_a_kill_left_half_empty() {
    let dir = tempdir().unwrap();
    let dir = dir.path();
    write(dir, &[("report.html", "1"), ("a", "1"), ("gone/b", "1")]).unwrap();
    let files = [OutputFile::new("report.html".to_owned(), "2")];
    let moves = Folder::lock(dir).unwrap().stage(&[], &files).unwrap();
    apply(dir, &moves[..1]).unwrap();
    assert_holds(dir, &[("a", "1"), ("gone/b", "1")]);
    write(dir, &[("report.html", "3"), ("a", "3")]).unwrap();
    assert_holds(dir, &[("report.html", "3"), ("a", "3")]);
    assert!(!dir.join(staging_path()).exists());
}
