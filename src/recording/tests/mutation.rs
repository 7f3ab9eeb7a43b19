//! Seeded mutations of files of every format. Any answer will do but a panic, a hang, or samples
//! other than those promised.
//!
//! `SHAKESPEC_MUTATION_ROUNDS` sets the mutants of each file, and `SHAKESPEC_MUTATION_SEED` picks others.

use rand::RngExt;

use super::binary_formats::{mat_variables, npz_members};
use super::build::*;
use super::loggers::{MATLAB_73, PLAIN_HDF5, PROFILE, RECORDS_HDF5, ide, imc, imc_xy};
use super::tdms::{Tdms, daqmx_tdms, incremental_tdms};
use super::*;
use crate::model::{DensityUnit, PsdOptions};

const IN_SI: PsdOptions = PsdOptions {
    unit: Some(DensityUnit::Power(1.0)),
    interpolation: None,
};

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
}

fn mutate(bytes: &mut Vec<u8>, random: &mut ChaCha8Rng) {
    const NUMBERS: [u64; 9] = [
        0,
        1,
        2,
        0x7F,
        0xFFFF,
        0x7FFF_FFFF,
        0xFFFF_FFFF,
        1_000_000_000_000,
        u64::MAX,
    ];
    const TEXTS: [&str; 16] = [
        "\n",
        "\r",
        ",",
        ";",
        "\"",
        "\t",
        "-",
        "e308",
        "NaN",
        "999999999999",
        "(",
        "[",
        "²",
        "\0",
        ":",
        "\n    -1\n",
    ];
    if bytes.is_empty() {
        return;
    }
    // Headers are at the start, and a zip's directory is at the end.
    let reach = bytes.len().min(1 << random.random_range(6..20));
    let at = random.random_range(0..reach);
    let at = if random.random_ratio(1, 5) {
        bytes.len() - 1 - at
    } else {
        at
    };
    let end = bytes.len().min(at + (1 << random.random_range(0..7)));
    match random.random_range(0..12) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..end)),
        2 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
        3 => drop(bytes.splice(at..at, TEXTS[random.random_range(0..TEXTS.len())].bytes())),
        4 => bytes[at] = b"0123456789 .-"[random.random_range(0..13)],
        5 | 6 => bytes[at] ^= 1 << random.random_range(0..8),
        7 => bytes[at] = random.random(),
        kind => {
            // An offset within the file makes links that point at the wrong block, or in circles.
            let link = random.random_range(0..bytes.len() as u64) & !7;
            let number = if kind == 8 {
                link
            } else {
                NUMBERS[random.random_range(0..NUMBERS.len())]
            };
            let width = 1 << random.random_range(1..4);
            let place = bytes[at - at % width..].iter_mut().take(width);
            place
                .zip(number.to_le_bytes())
                .for_each(|(byte, new)| *byte = new);
        }
    }
}

/// Whether the file could be opened in any way.
fn exercise(bytes: &[u8], gaps: Gaps) -> bool {
    let (options, file) = (options(|o| o.gaps = gaps), file(bytes));
    let first = ChannelChoice::Number(1);
    [
        read_with(bytes, "1", &options).is_ok(),
        survey(&on_disk(file.path()), &options).is_ok(),
        read_psd(&on_disk(file.path()), &first, &options, IN_SI).is_ok(),
        read_frf(&on_disk(file.path()), &first, &options).is_ok(),
    ]
    .contains(&true)
}

/// Mutates `seed`, and wraps each mutant with `pack`, as a compressed format needs.
fn fuzz_packed(name: &str, seed: &[u8], rounds: u64, pack: impl Fn(Vec<u8>) -> Vec<u8>) {
    let mut random = ChaCha8Rng::seed_from_u64(setting("SHAKESPEC_MUTATION_SEED", 0));
    for round in 0..setting("SHAKESPEC_MUTATION_ROUNDS", rounds) {
        let mut bytes = seed.to_vec();
        (0..random.random_range(1..5)).for_each(|_| mutate(&mut bytes, &mut random));
        let (bytes, gaps) = (
            pack(bytes),
            [Gaps::Refuse, Gaps::Split, Gaps::Interpolate][round as usize % 3],
        );
        if std::panic::catch_unwind(|| exercise(&bytes, gaps)).is_err() {
            let kept = file(bytes).keep().unwrap().1;
            panic!(
                "round {round} of {name} with {gaps:?} is kept as {}",
                kept.display()
            );
        }
    }
}

fn fuzz(name: &str, seed: impl AsRef<[u8]>) {
    assert!(
        exercise(seed.as_ref(), Gaps::Refuse),
        "{name} is no sound seed"
    );
    fuzz_packed(name, seed.as_ref(), 150, |bytes| bytes);
}

#[test]
fn text_survives() {
    let rows = |row: fn(u32) -> String| (0..24).map(row).collect::<String>();
    let plain = format!(
        "Rate: 500 Hz\nTime,note,Z\ns,,m/s²\n{}Mean,,1\n",
        rows(|i| format!("{},\"a,b\",{}.5\n", f64::from(i) / 500.0, i % 7))
    );
    fuzz("csv", &plain);
    fuzz(
        "utf-16",
        plain
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>(),
    );
    fuzz(
        "clock",
        rows(|i| format!("01.02.2024 23:59:59,{:02};{},25 g\r\n", i / 2, i % 5)),
    );
    fuzz(
        "frf",
        "# f (Hz)  mag (MPa/g)  phase (deg)\n1 2.5 0\n2 3.5 -90\n4 1e-1 -180",
    );
    fuzz(
        "lvm",
        lvm(
            "One",
            &[
                ("0.002", "0\t1\t0.5\n0.002\t1\t-1.5\n"),
                ("0.002", "0.004\t1\t2.5\n"),
            ],
        ),
    );
}

#[test]
fn binary_formats_survive() {
    let values = noise(1, 12);
    let complex = Uff {
        function: 4,
        is_complex: true,
        is_double: true,
        ..Uff::default()
    };
    fuzz("wav", wav(1, 24, true, None, &doubles(&values)));
    fuzz("rf64", wav(3, 64, false, Some(96), &doubles(&values)));
    fuzz("rpc3", rpc3(&[], &doubles(&values)));
    fuzz("uff", Uff::default().text(&values) + &complex.text(&values));
    fuzz(
        "uff 58b",
        [Uff::default().binary(&values), complex.binary(&values)].concat(),
    );
    fuzz("tdms", incremental_tdms(Tdms { is_big: false }));
    fuzz("daqmx", daqmx_tdms("Linear"));
    fuzz("mat", mat(&mat_variables(), false));
    fuzz(
        "npy",
        npy(
            "[('a', '<i2'), ('z', '<c8')]",
            true,
            "3, 2",
            &doubles(&values),
        ),
    );
    fuzz("mdf", mdf(&[3, -4, 5, 1], 4));
}

#[test]
fn logger_formats_survive() {
    fuzz("ide", ide(&[7; 100], 512.0, Some(2)));
    fuzz("imc", imc(&noise(1, 12)));
    fuzz("imc xy", imc_xy());
    fuzz("vrpj", PROFILE);
}

#[test]
fn hdf5_survives() {
    fuzz("hdf5", PLAIN_HDF5);
    fuzz("hdf5 records", RECORDS_HDF5);
    fuzz("mat 7.3", MATLAB_73);
}

#[test]
fn compressed_formats_survive() {
    let sheets = [("A", "time (ms),z\n0,1.5\n2,-2\n4,0.5\n")];
    fuzz("packed mat", mat(&mat_variables(), true));
    fuzz("npz", zipped(&npz_members()));
    fuzz("xlsx", workbook(&sheets));
    fuzz_packed("inside mat", &mat_variables()[0], 100, |variable| {
        mat(&[variable], true)
    });
    for (name, members) in [
        ("inside npz", npz_members()),
        ("inside xlsx", workbook_parts(&sheets)),
    ] {
        for index in 0..members.len() {
            fuzz_packed(name, &members[index].1, 30, |bytes| {
                let mut members = members.clone();
                members[index].1 = bytes;
                zipped(&members)
            });
        }
    }
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn real_samples_survive() {
    let shared = std::env::var("SHAKESPEC_REFERENCE_DIR")
        .expect("SHAKESPEC_REFERENCE_DIR must name the shared folder");
    for path in glob::glob(&format!("{shared}/data/[fmr]*/*"))
        .unwrap()
        .map(Result::unwrap)
    {
        let bytes = std::fs::read(&path).unwrap();
        // The start of a long file has all of its structure.
        let kept = if bytes.len() > 200_000 {
            20_000
        } else {
            bytes.len()
        };
        fuzz_packed(&path.display().to_string(), &bytes[..kept], 10, |bytes| {
            bytes
        });
    }
}
