//! A test's waveform for other controllers, always in g.

use crate::drive::WaveformDrive;
use crate::spec::history::{self, Format};
use crate::spec::uff;
use crate::synthesis::waveform::FRAME;

/// The points of a group in an RPC-III file; the last is filled up with zeros.
const GROUP: usize = 2048;

pub fn csv(drive: &WaveformDrive) -> Vec<u8> {
    history::whole(&drive.waveform, Format::Csv)
}

fn note(drive: &WaveformDrive) -> String {
    format!("Play {} times end to end", drive.loops)
}

/// `names` are those of the test, the axis and the mission.
pub fn uff(drive: &WaveformDrive, names: [&str; 3]) -> Vec<u8> {
    uff::time_history(&drive.waveform, names, &note(drive)).into()
}

/// In floating point: rounded to integers, it would drift.
pub fn rpc3(drive: &WaveformDrive, [test, axis, _]: [&str; 3]) -> Vec<u8> {
    let (samples, peak) = (&drive.waveform.in_g, format!("{:.7E}", drive.peak.in_g()));
    let keys = [
        ("FILE_TYPE", "TIME_HISTORY".to_owned()),
        ("DATA_TYPE", "FLOATING_POINT".to_owned()),
        ("TIME_TYPE", "RESPONSE".to_owned()),
        ("DELTA_T", format!("{:E}", 1.0 / drive.waveform.rate.0)),
        ("PTS_PER_FRAME", FRAME.to_string()),
        ("PTS_PER_GROUP", GROUP.to_string()),
        ("CHANNELS", "1".to_owned()),
        ("FRAMES", samples.len().div_ceil(FRAME).to_string()),
        ("HALF_FRAMES", "0".to_owned()),
        ("REPEATS", "0".to_owned()),
        ("BYPASS_FILTER", "0".to_owned()),
        ("OPERATION", format!("shakespec. {}", note(drive))),
        ("PARTITIONS", "1".to_owned()),
        ("PART.CHAN_1", "1".to_owned()),
        ("PART.NCHAN_1", "1".to_owned()),
        ("DESC.CHAN_1", format!("{test} {axis}")),
        ("UNITS.CHAN_1", "g".to_owned()),
        ("SCALE.CHAN_1", "1.0".to_owned()),
        ("UPPER_LIMIT.CHAN_1", peak.clone()),
        ("LOWER_LIMIT.CHAN_1", format!("-{peak}")),
        ("MAP.CHAN_1", "1".to_owned()),
    ];
    let count = keys.len() + 3;
    let first = [
        ("FORMAT", "BINARY_IEEE_LITTLE_END".to_owned()),
        ("NUM_HEADER_BLOCKS", count.div_ceil(4).to_string()),
        ("NUM_PARAMS", count.to_string()),
    ];
    let mut bytes = Vec::new();
    for (key, value) in first.into_iter().chain(keys) {
        for (text, width) in [(key, 32), (&*value, 96)] {
            let printable = text.chars().map(|c| {
                if matches!(c, ' '..='~') {
                    c as u8
                } else {
                    b'?'
                }
            });
            bytes.extend(
                printable
                    .take(width - 1)
                    .chain(std::iter::repeat(0))
                    .take(width),
            );
        }
    }
    bytes.resize(512 * count.div_ceil(4), 0);
    let padded = samples
        .iter()
        .copied()
        .chain(std::iter::repeat(0.0))
        .take(samples.len().next_multiple_of(GROUP));
    bytes.extend(padded.flat_map(f32::to_le_bytes));
    bytes
}
