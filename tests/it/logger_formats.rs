//! Public enDAQ and imc files against their makers' readers, and a controller's profile.

use std::fs;

use serde_json::Value;

use crate::support::{Sandbox, assert_near, shared};

fn inspect(file: &str) -> Value {
    let path = shared().join("data").join(file);
    let ran = Sandbox::new().shakespec(&["inspect", path.to_str().unwrap(), "--json"]);
    serde_json::from_str(&ran.expect_code(0).stdout).unwrap()
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn recordings_have_the_channels_of_their_catalog() {
    let catalog = fs::read(shared().join("data/more/catalog.json")).unwrap();
    let catalog: Vec<Value> = serde_json::from_slice(&catalog).unwrap();
    let mut compared = 0;
    for entry in catalog.iter().filter(|entry| entry["channels"].is_array()) {
        let survey = inspect(entry["file"].as_str().unwrap());
        for expected in entry["channels"].as_array().unwrap() {
            let mut channels = survey["channels"].as_array().unwrap().iter();
            let found = channels
                .find(|own| own["name"] == expected["name"])
                .unwrap();
            assert_eq!(found["samples"], expected["samples"]);
            assert_eq!(found["unit"].as_str().unwrap().to_lowercase(), "g");
            assert!(found["fault"].is_null(), "{found}");
            for (key, share) in [("rate_hz", 2e-6), ("mean", 1e-9), ("std", 1e-6)] {
                if let Some(value) = expected[key].as_f64() {
                    assert_near(found[key].as_f64().unwrap(), value, share);
                }
            }
            compared += 1;
        }
    }
    assert!(compared >= 13);
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn a_controllers_profile_gives_the_life_of_its_breakpoints() {
    let profile = fs::read(shared().join("data/more/vibrationview_random.vrpj")).unwrap();
    let table = "f (Hz),PSD (g^2/Hz)\n20,0.01004755\n80,0.04\n350,0.04\n2000,0.007041871\n";
    let [found, expected] = [profile, table.into()].map(|bytes| {
        let sandbox = Sandbox::new();
        sandbox.write("levels", bytes);
        let event = "analysis { band = 20 Hz to 200 Hz; b = 6 }
            random road { file = \"levels\"; duration = 10 h }";
        sandbox.run(event).expect_code(0);
        sandbox.csv("out/life-z.csv").column("life_fds")
    });
    assert_eq!(found, expected);
}
