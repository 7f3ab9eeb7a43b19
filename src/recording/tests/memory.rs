//! A whole mission, with a recording of every format, from memory and from the disk.

use std::path::{Path, PathBuf};

use super::build::*;
use super::loggers::{PROFILE, hdf5, ide, imc};
use super::noise;
use super::tdms::Tdms;
use crate::files::{OutputFile, Volume};
use crate::job::{self, Log, Settings};
use crate::{report, spec, wording};

const MISSION: &str = r#"mission "Everything"
analysis { band = 10 Hz to 40 Hz; b = 6 }
include "fleet/roads.mission"
random table { file = "tables/psd.csv"; duration = 10 h }
random profile { file = "tables/profile.vrpj"; duration = 1 h }
component arm {
  frf = "tables/frf.csv"
  sn = { stress: 90 MPa, cycles: 1e6, exponent: 6, measure: amplitude }
}
test t { duration = 10 h; method = flat }
"#;

const ROADS: &str = r#"
recording texts { file = "../data/**/day_?.csv"; duration = 10 h }
recording lone { file = ["../data/a.uff", "../data/a.tdms", "../data/a.mf4", "../data/a.xlsx"]; duration = 1 h }
recording bare { file = ["../data/a.np[yz]", "../data/a.mat", "../data/a.h5"]; unit = g; sample_rate = 500 Hz; duration = 1 h }
recording loggers { file = ["../data/a.ide", "../data/a.raw"]; channel = "z"; duration = 1 h }
recording pairs { file = ["../data/a.wav", "../data/a.rsp", "../data/a.lvm"]; channel = 2; unit = g; duration = 1 h }
"#;

fn project() -> Vec<(&'static str, Vec<u8>)> {
    let values = noise(1, 4000);
    let (bytes, counts) = (
        doubles(&values),
        Vec::from_iter(values.iter().map(|x| (4.0 * x) as i16)),
    );
    let rows = |between: &str| -> String {
        let row = |(i, x)| format!("{}{between}{x:.4}\n", f64::from(i) / 500.0);
        (0..).zip(&values).map(row).collect()
    };
    let csv = format!("time (s),z (g)\n{}", rows(","));
    let array = npy("'<f8'", false, "4000,", &bytes);
    let tdms = Tdms { is_big: false };
    let properties = [("wf_increment", "0.002"), ("unit_string", "g")];
    let channel = tdms.object("/'run'/'z'", tdms.index(10, 4000), &properties);
    vec![
        ("m.mission", MISSION.into()),
        ("fleet/roads.mission", ROADS.into()),
        (
            "tables/psd.csv",
            "f (Hz),PSD (g^2/Hz)\n5,0.01\n80,0.02\n".into(),
        ),
        (
            "tables/frf.csv",
            "f (Hz),mag (MPa/g),phase (deg)\n0,2,0\n30,3,-20\n5000,1,-90\n".into(),
        ),
        ("data/day_1.csv", csv.clone().into()),
        ("data/later/day_2.csv", csv.clone().into()),
        ("data/.hidden/day_3.csv", "no data".into()),
        ("data/a.uff", Uff::default().text(&values).into()),
        (
            "data/a.tdms",
            tdms.segment(Tdms::NEW_LIST, &[channel], &bytes),
        ),
        ("tables/profile.vrpj", PROFILE.into()),
        ("data/a.ide", ide(&counts, 512.0, None)),
        ("data/a.raw", imc(&values)),
        ("data/a.h5", hdf5(&values, &[4000])),
        ("data/a.mf4", mdf(&counts, 4000)),
        ("data/a.xlsx", workbook(&[("A", &csv)])),
        ("data/a.npz", zipped(&[("z.npy".to_owned(), array.clone())])),
        ("data/a.npy", array),
        ("data/a.mat", mat(&[mat_doubles("z", 1, &values)], true)),
        (
            "data/a.wav",
            wav(3, 64, false, None, &doubles(&noise(2, 16_000))),
        ),
        ("data/a.rsp", rpc3(&[("FRAMES", "1000")], &shorts(&counts))),
        (
            "data/a.lvm",
            lvm("One", &[("0.002", &rows("\t1\t"))]).into(),
        ),
    ]
}

fn outputs(volume: &Volume, root: &Path) -> Vec<OutputFile> {
    let settings = Settings {
        volume,
        cache: None,
        simulate: false,
        progress: &(),
    };
    let mut log = Log::default();
    let mission = job::load(volume, &root.join("m.mission"), &mut log);
    let Ok(outcome) = mission.and_then(|mission| job::run(mission, &settings, &mut log)) else {
        panic!(
            "{:#?}",
            Vec::from_iter(
                wording::diagnostics(&log)
                    .into_iter()
                    .map(|said| said.message)
            )
        );
    };
    [
        spec::files(&outcome).unwrap(),
        report::files(&outcome).unwrap(),
    ]
    .concat()
}

#[test]
fn a_mission_gives_the_same_bytes_from_memory_as_from_the_disk() {
    let folder = tempfile::tempdir().unwrap();
    let root = &folder.path().join("rev [2]");
    let project = project().into_iter();
    let files: Vec<(PathBuf, _)> = project
        .map(|(name, bytes)| (root.join(name), bytes))
        .collect();

    let from_memory = outputs(&Volume::in_memory(files.clone()), root);
    assert!(!root.exists());
    let spec = from_memory.iter().find(|file| file.path == "t/spec.yaml");
    let spec = String::from_utf8_lossy(&spec.unwrap().bytes);
    for (path, bytes) in files {
        let name = path.file_name().unwrap().to_str().unwrap();
        assert_eq!(spec.contains(name), name != "day_3.csv", "{name}");
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    assert!(from_memory == outputs(&Volume::disk(), root));
}
