//! The speed of reading text: `shakespec inspect` on simulated recordings, in bytes of the file
//! per second. With `--time-column none` it parses every cell once, and takes its statistics. With
//! `--time-column 1` it reads the file twice, first for the time and then for the channels.

use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

use divan::Bencher;
use divan::counter::BytesCount;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

const ROWS: u32 = 1_000_000;

fn main() {
    divan::main();
}

/// `row` gets a time and three values.
fn inspect(
    bencher: Bencher,
    time_column: &str,
    header: &str,
    row: impl Fn(f64, [f64; 3]) -> String,
) {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut text = BufWriter::new(file.as_file());
    let mut random = ChaCha8Rng::seed_from_u64(1);
    writeln!(text, "{header}").unwrap();
    for index in 0..ROWS {
        let values = [(); 3].map(|()| StandardNormal.sample(&mut random));
        writeln!(text, "{}", row(f64::from(index) / 5120.0, values)).unwrap();
    }
    text.flush().unwrap();
    let bytes = BytesCount::new(file.as_file().metadata().unwrap().len());
    bencher.counter(bytes).bench(|| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_shakespec"));
        command
            .args(["inspect", "--time-column", time_column])
            .arg(file.path())
            .stdout(Stdio::null());
        assert!(command.status().unwrap().success());
    });
}

#[divan::bench(sample_count = 7, sample_size = 1, args = ["none", "1"])]
fn six_decimals(bencher: Bencher, time_column: &str) {
    inspect(bencher, time_column, "time (s),x,y,z", |t, [x, y, z]| {
        format!("{t:.6},{x:.6},{y:.6},{z:.6}")
    });
}

#[divan::bench(sample_count = 7, sample_size = 1, args = ["none", "1"])]
fn full_precision(bencher: Bencher, time_column: &str) {
    inspect(bencher, time_column, "time (s),x,y,z", |t, [x, y, z]| {
        format!("{t},{x},{y},{z}")
    });
}

#[divan::bench(sample_count = 7, sample_size = 1, args = ["none", "1"])]
fn decimal_commas(bencher: Bencher, time_column: &str) {
    inspect(bencher, time_column, "time (s);x;y;z", |t, [x, y, z]| {
        format!("{t:.6};{x:.6};{y:.6};{z:.6}").replace('.', ",")
    });
}

#[divan::bench(sample_count = 7, sample_size = 1, args = ["none", "1"])]
fn one_channel(bencher: Bencher, time_column: &str) {
    inspect(bencher, time_column, "time (s),z", |t, [.., z]| {
        format!("{t:.6},{z:.6}")
    });
}
