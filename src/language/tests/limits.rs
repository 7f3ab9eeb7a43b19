//! Missions beyond the limits are refused with one message, and without running away.

use super::{HEAD, Project, ROAD};
use crate::language::limits;

#[track_caller]
fn assert_refused(text: &str, expected: &str) {
    let messages = Project::with(&[]).reject(format!("{HEAD}{ROAD}{text}"));
    assert!(
        messages.len() == 1 && messages[0].contains(expected),
        "{messages:?}"
    );
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

#[test]
fn deep_nesting_is_refused_before_it_is_parsed() {
    for opener in ["(", "[", "{", "{a:", "[)", "{]", "1 (", "f("] {
        assert_refused(&format!("let a = {}", opener.repeat(200_000)), "nested");
    }
    let deepest = limits::NESTING;
    Project::with(&[]).accept(format!(
        "{HEAD}{ROAD}let a = {}1{}",
        "(".repeat(deepest),
        ")".repeat(deepest)
    ));
    assert_refused(
        &format!("let a = {}?", "[".repeat(deepest)),
        "expected a value",
    );
}

#[test]
fn long_chains_take_no_stack() {
    let project = Project::with(&[]);
    let mission = project.accept(format!(
        "{HEAD}{ROAD}safety {{ damage_factor = 1{} }}",
        "+1".repeat(20_000)
    ));
    assert_eq!(mission.safety.damage_factor, 20_001.0);
    project.accept(format!("{HEAD}{ROAD}life = road{}", "*1".repeat(20_000)));
    assert_refused(
        &format!("let a = {}1", "-".repeat(200_000)),
        "expected a value",
    );
}

#[test]
fn lets_cannot_grow_without_bound() {
    let chain = |count, form: &str| {
        "let v0 = road\n".to_owned()
            + &numbered(count, |i| {
                format!("let v{i} = {}\n", form.replace('@', &format!("v{}", i - 1)))
            })
    };
    assert_refused(&chain(100, "[@, @]"), "values");
    assert_refused(&chain(100, "@ + @"), "values");
    assert_refused(&chain(5000, "[@]"), "nested");
}

#[test]
fn includes_cannot_grow_without_bound() {
    let project = Project::with(&["f31.mission"]);
    let include = |i: usize| format!("include \"f{i}.mission\"\n");
    for i in 1..31 {
        project.write(&format!("f{i}.mission"), include(i + 1).repeat(2));
    }
    assert_eq!(
        project
            .accept(format!("{HEAD}{ROAD}{}", include(1)))
            .sources
            .len(),
        32
    );
    for i in 31..40 {
        project.write(&format!("f{i}.mission"), include(i + 1));
    }
    assert_eq!(
        project.reject(format!("{HEAD}{ROAD}{}", include(1))),
        ["too many included files"]
    );
}

#[test]
fn counts_are_limited() {
    assert_refused(&"#".repeat(limits::TEXT_BYTES), "too large");
    assert_refused(
        &numbered(limits::EVENTS, |i| ROAD.replace("road", &format!("e{i}"))),
        "at most 1000 events",
    );
    assert_refused(
        &numbered(limits::TESTS + 1, |i| {
            format!("test t{i} {{ duration = 1 h }}\n")
        }),
        "at most 100 tests",
    );
    let analysis = |keys: String| {
        Project::with(&[]).reject(format!(
            "mission \"T\"\n{ROAD}analysis {{ band = 5 Hz to 9 Hz; {keys} }}"
        ))
    };
    assert_eq!(
        analysis(format!(
            "b = 8; axes = [{}]",
            numbered(13, |i| format!("a{i}, "))
        )),
        ["\"axes\" has 13 items"]
    );
    let nine = numbered(9, |i| format!("{}, ", i + 2));
    assert!(analysis(format!("b = [{nine}]; q = [{nine}]"))[0].contains("81 cases"));
}

#[test]
fn a_flood_of_mistakes_is_cut_short_and_in_order() {
    let messages = Project::with(&[])
        .reject(HEAD.to_owned() + ROAD + &numbered(20_000, |i| format!("let a{i} = 1 unit_{i}\n")));
    assert_eq!(messages.len(), limits::MESSAGES + 1);
    assert_eq!(messages[7], "unknown unit \"unit_8\"");
}
