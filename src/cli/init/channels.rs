//! Which of a file's channels a new mission starts with, and on which axes.

use crate::recording::{Channel, FileUnit};

const AXES: [char; 3] = ['x', 'y', 'z'];

/// The positions of one sensor's x, y and z where the names tell them, else of one channel.
pub fn choose(channels: &[Channel]) -> Vec<usize> {
    let best = channels.iter().map(likelihood).max();
    let likely = (0..channels.len()).filter(|&index| Some(likelihood(&channels[index])) == best);
    let likely = Vec::from_iter(likely);
    let direction_of = |index: usize| direction(&channels[index].name);
    let Some((_, sensor)) = likely.iter().find_map(|&index| direction_of(index)) else {
        return likely.into_iter().take(1).collect();
    };
    let on_axis = |axis| {
        let wanted = Some((axis, sensor.clone()));
        likely
            .iter()
            .copied()
            .find(|&at| direction_of(at) == wanted)
    };
    AXES.into_iter().filter_map(on_axis).collect()
}

/// The axis of each chosen channel: its direction where all have their own, else its number.
pub fn axes(channels: &[Channel], chosen: &[usize]) -> Vec<String> {
    let names = chosen.iter().map(|&index| &channels[index].name);
    let directions = Vec::from_iter(names.filter_map(|name| Some(direction(name)?.0)));
    let distinct = AXES.iter().filter(|axis| directions.contains(axis)).count();
    match chosen {
        _ if distinct == chosen.len() => directions.iter().map(char::to_string).collect(),
        [_] => vec!["z".to_owned()],
        _ => chosen.iter().map(|at| format!("ch{}", at + 1)).collect(),
    }
}

/// How likely the channel is an acceleration: by its unit, then by its name.
fn likelihood(channel: &Channel) -> (u8, bool) {
    let by_unit = match channel.unit {
        FileUnit::Acceleration(..) => 2,
        FileUnit::Unstated | FileUnit::FullScale | FileUnit::Voltage(..) => 1,
        FileUnit::Other(_) => 0,
    };
    let (_, stem) = direction(&channel.name).unwrap_or_default();
    let is_short_form = stem.trim_matches(['_', ' ']) == "a";
    (
        by_unit,
        is_short_form || channel.name.to_lowercase().contains("acc"),
    )
}

/// The x, y or z in a name such as `Seat Z`, `AccX`, `acc_y1` or `az`, and the rest of the name.
fn direction(name: &str) -> Option<(char, String)> {
    let mut candidates = name.rmatch_indices(['x', 'y', 'z', 'X', 'Y', 'Z']);
    let (at, letter) = candidates.find(|&(at, _)| stands_out(name, at))?;
    let rest = name[..at].chars().chain(name[at + 1..].chars());
    let axis = letter.chars().next()?.to_ascii_lowercase();
    Some((axis, rest.flat_map(char::to_lowercase).collect()))
}

/// Whether the letter at byte `at` ends a word without being a mere part of it, as in `body` or `Hz`.
fn stands_out(name: &str, at: usize) -> bool {
    let (before, from) = name.split_at(at);
    let word = &before[before.trim_end_matches(char::is_alphabetic).len()..];
    let after_small = from.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase);
    let word = word.to_lowercase();
    let is_apart = word.chars().count() <= 1 || after_small || word.starts_with("acc");
    is_apart && word != "h" && !from[1..].starts_with(char::is_alphabetic)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen(names: &[&str]) -> Vec<String> {
        let channel = |name: &&str| Channel {
            name: (*name).to_owned(),
            unit: FileUnit::Unstated,
            stated_rate: None,
        };
        let channels: Vec<Channel> = names.iter().map(channel).collect();
        let chosen = choose(&channels);
        let axes = axes(&channels, &chosen);
        axes.iter()
            .zip(chosen)
            .map(|(axis, index)| format!("{axis}: {}", names[index]))
            .collect()
    }

    #[test]
    fn one_accelerometers_directions_become_the_axes() {
        assert_eq!(
            chosen(&["wx", "wy", "wz", "ax", "ay", "az"]),
            ["x: ax", "y: ay", "z: az"]
        );
        assert_eq!(chosen(&["GyroX", "AccZ", "AccX"]), ["x: AccX", "z: AccZ"]);
        assert_eq!(
            chosen(&["Seat Y", "Floor X", "Floor Y", "Seat Z"]),
            ["y: Seat Y", "z: Seat Z"]
        );
        assert_eq!(chosen(&["1X", "1Y", "2X", "2Y"]), ["x: 1X", "y: 1Y"]);
    }

    #[test]
    fn a_letter_within_a_word_is_no_direction() {
        assert_eq!(
            chosen(&["index", "velocity", "rate Hz", "accel"]),
            ["z: accel"]
        );
        assert_eq!(chosen(&["gearbox", "body"]), ["z: gearbox"]);
    }
}
