use super::*;

#[test]
#[ignore = "needs the reference missions in SHAKESPEC_REFERENCE_DIR"]
fn the_reference_missions_are_accepted() {
    let folder = std::env::var("SHAKESPEC_REFERENCE_DIR").expect("SHAKESPEC_REFERENCE_DIR is set");
    let missions: Vec<_> = glob::glob(&format!("{folder}/reference/*.mission"))
        .unwrap()
        .flatten()
        .collect();
    assert!(!missions.is_empty());
    for path in missions {
        match load(&path) {
            Ok(a) => a.warnings.iter().for_each(|w| println!("{w}")),
            Err(r) => panic!("{}", r.diagnostics[0]),
        }
    }
}
