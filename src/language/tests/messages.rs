//! The messages for the missions in tests/faulty/, each kept in a snapshot beside its mission.

use super::{diagnostics, matching, printed};

#[test]
fn faulty_missions_get_the_messages_on_record() {
    let missions = matching("tests/faulty/*.mission");
    assert!(missions.len() >= 40);
    insta::with_settings!({
        snapshot_path => "../../../tests/faulty",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        for path in missions {
            let portable = path.to_string_lossy().replace('\\', "/");
            let name = path.file_stem().unwrap().to_string_lossy();
            let text = printed(portable.as_ref()).replace("faulty\\", "faulty/").replace("parts\\", "parts/");
            insta::assert_snapshot!(name.as_ref(), text);
        }
    });
}

#[test]
fn every_message_points_at_the_text_and_says_what_to_do() {
    for path in matching("tests/faulty/*.mission") {
        let diagnostics = diagnostics(&path);
        assert!(!diagnostics.is_empty(), "{}", path.display());
        for diagnostic in diagnostics {
            assert!(
                !diagnostic.marks.is_empty() && !diagnostic.hints.is_empty(),
                "{diagnostic}"
            );
        }
    }
}
