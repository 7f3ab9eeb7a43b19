//! The time and peak memory of the whole program, on simulated recordings.
//!
//!     cargo bench --bench program [-- WORD]
//!
//! A word selects the cases whose names hold it. The files take 1.5 GB in the temporary folder.
//! `SHAKESPEC_BENCH_PROGRAM` names another build of the program, to set beside this one.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const STANDARD: &str = "--band 5:2000 --unit g";

const DESIGN: &str = r#"
analysis { band = 10 Hz to 2000 Hz; q = [10, 25, 50]; b = [4, 8]; axes = [x, y, z] }
random truck {
  profile = { x: "mil-std-810h/truck-longitudinal", y: "mil-std-810h/truck-transverse", z: "mil-std-810h/truck-vertical" }
  duration = 1000 h
}
random flight { profile = "navmat-p-9492"; duration = 2 h }
shock kerb { pulse = half_sine; peak = 25 g; width = 11 ms; repeats = 200 }
shaker { force = 10 kN; armature_mass = 20 kg; payload_mass = 60 kg }
test fixed { duration = 24 h }
test quick { duration = shortest; max_exaggeration = 10; ceiling = 10 }
"#;

/// One file in six windows on three axes, each at its own scale, with two lightly damped parts.
fn components() -> String {
    let mut blocks = "analysis { band = 10 Hz to 2000 Hz; b = 8; axes = [x, y, z] }\n".to_owned();
    for start in (0..36).step_by(6) {
        blocks += &format!(
            "recording from_{start} {{ file = \"25600-10000-36.wav\"; channel = {{ x: 1, y: 1, z: 1 }}; unit = g
              scale = {{ x: 1, y: 2, z: 3 }}; window = {start} s to {start} s + 6 s; duration = 100 h }}\n"
        );
    }
    for frequency in [20, 45] {
        blocks += &format!(
            "component at_{frequency} {{ modes = [{{ frequency: {frequency} Hz, damping: 1 %, stress: 5 MPa/g }}]
              sn = {{ stress: 100 MPa, cycles: 1e6, exponent: 8, measure: amplitude }} }}\n"
        );
    }
    blocks
}

/// The name, the threads, the runs and the arguments. A file named `RATE-TOP-SECONDS` is white noise.
fn cases() -> Vec<(&'static str, u32, usize, String)> {
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("missions/offroad.mission");
    vec![
        (
            "standard case, 1 thread",
            1,
            31,
            format!("spectra 5120-2500-60.wav {STANDARD}"),
        ),
        (
            "standard case",
            2,
            31,
            format!("spectra 5120-2500-60.wav {STANDARD}"),
        ),
        (
            "standard case, b = 7.3",
            2,
            31,
            format!("spectra 5120-2500-60.wav {STANDARD} --b 7.3"),
        ),
        (
            "10 min, 1 thread",
            1,
            7,
            format!("spectra 5120-2500-600.wav {STANDARD}"),
        ),
        (
            "10 min",
            2,
            7,
            format!("spectra 5120-2500-600.wav {STANDARD}"),
        ),
        (
            "6 min of WAV",
            2,
            3,
            format!("spectra 5120-2500-360.wav {STANDARD}"),
        ),
        (
            "60 min of WAV",
            2,
            3,
            format!("spectra 5120-2500-3600.wav {STANDARD}"),
        ),
        (
            "6 min of CSV",
            2,
            3,
            format!("spectra 5120-2500-360.csv {STANDARD}"),
        ),
        (
            "60 min of CSV",
            2,
            3,
            format!("spectra 5120-2500-3600.csv {STANDARD}"),
        ),
        (
            "51.2 kHz, noise to 25 kHz",
            2,
            3,
            "spectra 51200-25000-600.wav --band 5:500 --unit g".into(),
        ),
        (
            "51.2 kHz, noise to 1 kHz",
            2,
            3,
            "spectra 51200-1000-600.wav --band 5:500 --unit g".into(),
        ),
        (
            "12-point table, whole run",
            2,
            7,
            "run twelve.mission --no-cache".into(),
        ),
        (
            "off-road example, whole run",
            2,
            7,
            format!("run {} --no-cache", example.display()),
        ),
        (
            "design, fixed and shortest",
            2,
            5,
            "run design.mission".into(),
        ),
        (
            "components in six windows",
            2,
            3,
            "run components.mission --no-cache".into(),
        ),
        (
            "100,000 short files",
            2,
            1,
            "run fleet.mission --cache cache".into(),
        ),
        (
            "rerun on 60 min of WAV",
            2,
            5,
            "run 5120-2500-3600.wav.mission --cache cache".into(),
        ),
        (
            "rerun on 60 min of CSV",
            2,
            5,
            "run 5120-2500-3600.csv.mission --cache cache".into(),
        ),
    ]
}

fn shakespec(folder: &Path, args: &str) -> Command {
    let other = std::env::var_os("SHAKESPEC_BENCH_PROGRAM");
    let mut command = Command::new(other.unwrap_or(env!("CARGO_BIN_EXE_shakespec").into()));
    command
        .args(args.split(' '))
        .current_dir(folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    command
}

/// Makes the file that an argument names. A mission gets another duration for each `run`.
fn provide(folder: &Path, name: &str, run: usize) {
    let write = |name: &str, blocks: String| {
        fs::write(folder.join(name), format!("mission \"Bench\"\n{blocks}")).unwrap()
    };
    let mission = |file: &str, band: &str| {
        let recording = format!(
            "recording road {{ file = \"{file}\"; unit = g; duration = {} h }}",
            500 + run
        );
        write(
            name,
            format!(
                "analysis {{ band = {band}; b = 8 }}\n{recording}\ntest lab {{ duration = 250 h }}"
            ),
        );
    };
    let (stem, ending) = name.rsplit_once('.').unwrap_or_default();
    let numbers = Vec::from_iter(stem.split('-').chain([ending]));
    if name == "design.mission" {
        write(name, DESIGN.to_owned());
    } else if name == "components.mission" {
        provide(folder, "25600-10000-36.wav", run);
        write(name, components());
    } else if name == "fleet.mission" && run == 0 {
        // Copies, so that the cache spares counting each; they are read and added up all the same.
        provide(folder, "5120-2500-0.2.wav", run);
        fs::create_dir(folder.join("fleet")).unwrap();
        for copy in 0..100_000 {
            fs::copy(
                folder.join("5120-2500-0.2.wav"),
                folder.join(format!("fleet/{copy}.wav")),
            )
            .unwrap();
        }
        mission("fleet/*.wav", "5 Hz to 2000 Hz");
    } else if name == "twelve.mission" {
        fs::copy(
            Path::new(env!("CARGO_MANIFEST_DIR")).join("missions/data/offroad.csv"),
            folder.join("road.csv"),
        )
        .unwrap();
        mission("road.csv", "2 Hz to 100 Hz");
    } else if let [rate, top, seconds, "wav" | "csv"] = numbers[..]
        && !folder.join(name).exists()
    {
        let psd = format!("psd = [1 Hz: 0.001 g^2/Hz, {top} Hz: 0.001 g^2/Hz]; duration = 1 h");
        write(
            "noise.mission",
            format!(
                "analysis {{ band = 5 Hz to 9 Hz; b = 4 }}\nrandom a {{ {psd} }}\ntest a {{ {psd} }}"
            ),
        );
        let args =
            format!("signal noise.mission --test a --rate {rate} --seconds {seconds} --out {name}");
        assert!(shakespec(folder, &args).status().unwrap().success());
    } else if let [_, _, _, "mission"] = numbers[..] {
        let file = name.trim_end_matches(".mission");
        provide(folder, file, run);
        mission(file, "5 Hz to 2000 Hz");
    }
}

/// In MB, where the system tells it as Linux does.
fn peak_memory(command: &mut Command) -> Option<f64> {
    let mut child = command.spawn().unwrap();
    let mut peak = None;
    while child.try_wait().unwrap().is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kibibytes = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?
                .split_whitespace()
                .next()?
                .parse::<f64>()
                .ok()
        });
        peak = kibibytes.map(|size| size * 1024.0 / 1e6).or(peak);
        std::thread::sleep(Duration::from_millis(1));
    }
    peak
}

fn main() {
    let word = std::env::args()
        .skip(1)
        .find(|arg| !arg.starts_with('-'))
        .unwrap_or_default();
    let folder = tempfile::tempdir().unwrap();
    println!("| Case | Median | Fastest | Peak memory |\n|---|---|---|---|");
    for (name, threads, runs, args) in cases().into_iter().filter(|case| case.0.contains(&word)) {
        let prepared = |run: usize| {
            args.split(' ')
                .for_each(|arg| provide(folder.path(), arg, run));
            let mut command = shakespec(folder.path(), &args);
            command.env("RAYON_NUM_THREADS", threads.to_string());
            command
        };
        // This first run also warms the caches.
        let memory = peak_memory(&mut prepared(0))
            .map_or("unknown".to_owned(), |size| format!("{size:.0} MB"));
        let timed = |run: usize| {
            let (mut command, start) = (prepared(run), Instant::now());
            assert!(command.status().unwrap().success(), "{args}");
            start.elapsed()
        };
        let mut times: Vec<Duration> = (1..=runs).map(timed).collect();
        times.sort();
        let [median, fastest] = [times[runs / 2], times[0]].map(|time| time.as_secs_f64());
        println!("| {name} | {median:.3} s | {fastest:.3} s | {memory} |");
    }
}
