//! Finding the channel that a user names.

use super::finding::{counted, listed, quoted};
use super::source::{Contents, Signal};
use super::units::{in_brackets, is_unit, split_title, without_brackets};
use super::{ChannelChoice, Finding};

/// The position in `signals` of the one that is meant.
pub fn find(signals: &[Signal], choice: &ChannelChoice) -> Result<usize, Finding> {
    let all = || listed(signals.iter().map(|signal| &signal.name));
    let count = counted(signals.len() as u64, "channel");
    match choice {
        ChannelChoice::Only if signals.len() == 1 => Ok(0),
        ChannelChoice::Only => Err(Finding::new(format!("it has {count}, and none is chosen"))
            .hint(format!("set `channel` to one of {}", all()))),
        ChannelChoice::Number(number) if (1..=signals.len()).contains(number) => Ok(number - 1),
        ChannelChoice::Number(number) => {
            let hint = format!("they count from 1, without time columns: {}", all());
            Err(Finding::new(format!("there is no channel {number}: it has {count}")).hint(hint))
        }
        ChannelChoice::Name(wanted) => {
            let names =
                |signal: &Signal| [std::slice::from_ref(&signal.name), &signal.aliases].concat();
            find_name(
                &Vec::from_iter(signals.iter().map(names)),
                wanted,
                "channel",
            )
        }
    }
}

/// A channel that is left out must not make another the default, nor be taken for a near name.
pub fn check_left_out(contents: &Contents, choice: &ChannelChoice) -> Result<(), Finding> {
    let is_wanted = |name: &&String| match choice {
        ChannelChoice::Only => true,
        ChannelChoice::Name(wanted) => {
            folded(name) == folded(wanted) && contents.signals.iter().all(|own| own.name != *wanted)
        }
        ChannelChoice::Number(_) => false,
    };
    let Some(name) = contents.left_out.iter().find(is_wanted) else {
        return Ok(());
    };
    let mut message = format!("its channel {} cannot be read", quoted(name));
    if *choice == ChannelChoice::Only {
        message += ", and no other is chosen";
    }
    let others = listed(contents.signals.iter().map(|signal| &signal.name));
    Err(Finding::new(message).hint(format!(
        "`shakespec inspect` says why; if you mean another, set `channel` to one of {others}"
    )))
}

/// Swaps each name that several signals share for the signal's first alias.
pub fn tell_apart(signals: &mut [Signal]) {
    let mut counts = std::collections::HashMap::new();
    for signal in signals.iter() {
        *counts.entry(signal.name.clone()).or_insert(0) += 1;
    }
    for signal in signals.iter_mut().filter(|signal| counts[&signal.name] > 1) {
        if let Some(alias) = signal.aliases.first_mut() {
            std::mem::swap(&mut signal.name, alias);
        }
    }
}

/// Finds `wanted` among things that each go by one name or more. An exact match outranks one
/// without regard to case, and that outranks one without regard to a unit or brackets.
pub fn find_name(names: &[Vec<String>], wanted: &str, noun: &str) -> Result<usize, Finding> {
    let folded_wanted = folded(wanted);
    let tests: [&dyn Fn(&str) -> bool; 4] = [
        &|name| name == wanted,
        &|name| folded(name) == folded_wanted,
        &|name| {
            let stem = split_title(name).0;
            let stems = [stem, without_brackets(name), without_brackets(stem)];
            stems.iter().any(|stem| folded(stem) == folded_wanted)
        },
        // The unit may stand in a row of its own, or in other brackets.
        &|name| {
            let wanted = without_unit(wanted);
            without_unit(name) == wanted || folded(split_title(name).0) == wanted
        },
    ];
    for test in tests {
        let found: Vec<usize> = (0..names.len())
            .filter(|&index| names[index].iter().any(|name| test(name)))
            .collect();
        match found[..] {
            [] => {}
            [only] => return Ok(only),
            [first, ..] => {
                let fits = listed(found.iter().map(|&index| &names[index][0]));
                let message = format!("{} fits more than one {noun}: {fits}", quoted(wanted));
                let hint = format!(
                    "give its whole name, or its number: the first is {}",
                    first + 1
                );
                return Err(Finding::new(message).hint(hint));
            }
        }
    }
    let all = listed(names.iter().map(|names| &names[0]));
    let hint = match nearest(names, &folded_wanted) {
        Some(name) => format!("did you mean {}? The {noun}s are {all}", quoted(name)),
        None => format!("the {noun}s are {all}"),
    };
    Err(Finding::new(format!("there is no {noun} {}", quoted(wanted))).hint(hint))
}

fn nearest<'a>(names: &'a [Vec<String>], folded_wanted: &str) -> Option<&'a str> {
    let likeness = |name: &str| {
        let name = folded(split_title(name).0);
        // A name that holds the wanted one counts as a little more alike than the least offered.
        let within = folded_wanted.len() > 1 && name.contains(folded_wanted);
        strsim::normalized_damerau_levenshtein(&name, folded_wanted).max(0.6 * f64::from(within))
    };
    let scored = names
        .iter()
        .flat_map(|names| names.iter().map(|name| (likeness(name), &names[0])));
    let best = scored.rev().max_by(|a, b| a.0.total_cmp(&b.0))?;
    (best.0 >= 0.5).then_some(best.1)
}

/// A title [`folded`] and without its unit, but with what follows that: `accel_g[2]` is `accel[2]`.
pub fn without_unit(title: &str) -> String {
    let name = folded(split_title(title).0);
    let follows_unit = split_title(without_brackets(title)).1.is_some();
    match in_brackets(title).filter(|tag| follows_unit && !is_unit(tag)) {
        Some(tag) => format!("{name}[{}]", folded(tag)),
        None => name,
    }
}

/// Whether a title is that of a controller's abort, alarm or tolerance line.
pub fn is_limit(title: &str) -> bool {
    const PARTS: [&str; 5] = ["abort", "alarm", "toleran", "abbruch", "limit"];
    const WORDS: [&str; 6] = ["tol", "hitol", "lotol", "warn", "warning", "lim"];
    let title = title.to_lowercase();
    let mut words = title.split(|c: char| !c.is_alphabetic());
    PARTS.iter().any(|part| title.contains(part)) || words.any(|word| WORDS.contains(&word))
}

/// Lower case, with single plain spaces.
pub fn folded(name: &str) -> String {
    let words: Vec<&str> = name.split_whitespace().collect();
    words.join(" ").to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn find_in(names: &[&str], wanted: &str) -> Result<usize, Finding> {
        let names = Vec::from_iter(names.iter().map(|&name| vec![name.to_owned()]));
        find_name(&names, wanted, "channel")
    }

    #[test]
    fn case_and_units_do_not_matter_until_they_tell_channels_apart() {
        let names = ["X (m/s^2)", "Z (m/s^2)", "Y (40g)", "a", "A", "seat_g"];
        let cases = [("z", 1), ("y", 2), ("A", 4), ("Seat", 5), ("x [m/s2]", 0)];
        for (wanted, index) in cases {
            assert_eq!(find_in(&names, wanted), Ok(index), "{wanted}");
        }
    }

    #[test]
    fn an_index_is_part_of_the_name() {
        let names = ["accel_m_s2[0]", "accel_m_s2[2]"];
        assert_eq!(find_in(&names, "accel[2]"), Ok(1));
        assert!(find_in(&names[..1], "accel_m_s2[2]").is_err());
        assert!(find_in(&["X [g] (left)"], "X [g] (right)").is_err());
    }

    #[test]
    fn a_name_that_fits_twice_is_an_error() {
        for names in [["X (8g)", "X (40g)"], ["x", "x"]] {
            let fault = find_in(&names, "x").unwrap_err();
            assert!(fault.message.contains("more than one"), "{fault:?}");
        }
    }

    #[test]
    fn a_miss_suggests_the_nearest() {
        let fault = find_in(&["Axle", "Seat rail (g)"], "seat rial").unwrap_err();
        let hint = fault.hint.unwrap();
        assert!(hint.starts_with("did you mean \"Seat rail (g)\"?") && hint.contains("Axle"));
    }
}
