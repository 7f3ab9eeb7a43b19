//! Which of a file's channels a new mission starts with, and on which axes.

use crate::recording::{Channel, FileUnit};

/// The positions of one sensor's x, y and z where the names tell them, else of one channel.
pub fn choose(channels: &[Channel]) -> Vec<usize> {
    let Some(best) = channels.iter().map(likelihood).max() else {
        return Vec::new();
    };
    let likely: Vec<usize> = (0..channels.len())
        .filter(|&index| likelihood(&channels[index]) == best)
        .collect();
    let directed: Vec<_> = likely
        .iter()
        .filter_map(|&index| Some((index, direction(&channels[index].name)?)))
        .collect();
    let Some((_, (_, sensor))) = directed.first() else {
        return vec![likely[0]];
    };
    let on_axis = |axis| {
        directed
            .iter()
            .find(|(_, found)| found.0 == axis && found.1 == *sensor)
    };
    ['x', 'y', 'z']
        .into_iter()
        .filter_map(on_axis)
        .map(|&(index, _)| index)
        .collect()
}

/// The axis of each chosen channel: its direction where all have their own, else its number.
pub fn axes(channels: &[Channel], chosen: &[usize]) -> Vec<String> {
    let directions: Vec<char> = chosen
        .iter()
        .filter_map(|&index| Some(direction(&channels[index].name)?.0))
        .collect();
    let distinct = ['x', 'y', 'z']
        .iter()
        .filter(|axis| directions.contains(axis))
        .count();
    match chosen {
        _ if distinct == chosen.len() => directions.iter().map(char::to_string).collect(),
        [_] => vec!["z".to_owned()],
        _ => chosen
            .iter()
            .map(|index| format!("ch{}", index + 1))
            .collect(),
    }
}

/// How likely the channel is an acceleration: by its unit, then by its name.
fn likelihood(channel: &Channel) -> (u8, bool) {
    let by_unit = match channel.unit {
        FileUnit::Acceleration(..) => 2,
        FileUnit::Unstated | FileUnit::FullScale | FileUnit::Voltage(..) => 1,
        FileUnit::Other(_) => 0,
    };
    let stem = direction(&channel.name)
        .map(|(_, stem)| stem)
        .unwrap_or_default();
    (
        by_unit,
        channel.name.to_lowercase().contains("acc") || stem.trim_matches(['_', ' ']) == "a",
    )
}

/// The x, y or z in a name such as `Seat Z`, `AccX`, `acc_y1` or `az`, and the rest of the name.
fn direction(name: &str) -> Option<(char, String)> {
    let letters: Vec<char> = name.chars().collect();
    let is_letter = |at: usize| letters.get(at).is_some_and(|c| c.is_alphabetic());
    let at = (0..letters.len()).rfind(|&at| {
        let word: String = letters[..at]
            .iter()
            .rev()
            .take_while(|c| c.is_alphabetic())
            .collect();
        let after_small = letters[at].is_uppercase() && word.starts_with(char::is_lowercase);
        let word: String = word.to_lowercase().chars().rev().collect();
        let stands_out = word.chars().count() <= 1 || after_small || word.starts_with("acc");
        "xyzXYZ".contains(letters[at]) && !is_letter(at + 1) && stands_out && word != "h"
    })?;
    let rest = letters[..at].iter().chain(&letters[at + 1..]);
    Some((
        letters[at].to_ascii_lowercase(),
        rest.flat_map(|c| c.to_lowercase()).collect(),
    ))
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
