//! Runs a mission and prints its tests.
//!
//!     cargo run --release --example run_mission -- missions/offroad.mission [OUTPUT_FOLDER]

use shakespec::{Options, STANDARD_GRAVITY};

fn main() -> Result<(), shakespec::Error> {
    let mut args = std::env::args().skip(1);
    let mission = args.next().unwrap_or("missions/offroad.mission".to_owned());

    let results = shakespec::run(mission, &Options::default())?;
    for warning in results.warnings() {
        eprintln!("{warning}");
    }
    for test in results.tests() {
        println!(
            "{}, axis {}: {} h, {:?}",
            test.name,
            test.axis,
            test.duration.0 / 3600.0,
            test.status
        );
        for point in test.psd.iter().flatten() {
            println!(
                "{:8} Hz  {:.2e} g²/Hz",
                point.frequency.0,
                point.level / STANDARD_GRAVITY.powi(2)
            );
        }
    }
    args.next().map_or(Ok(()), |folder| results.write(folder))
}
