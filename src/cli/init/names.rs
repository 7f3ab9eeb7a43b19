//! What a channel's name and unit say of it.

use crate::model::spelling::density;
use crate::recording::FileUnit;

/// Other sensors, whatever their unit: a magnetometer's G is the gauss, and a scale's g the gram.
const OTHER_SENSORS: &str = "gyr* angular ang magnet* mag compass temp temperatur* therm* \
    quat* mass weight gewicht accelerator pedal";

/// Figures that are worked out from an acceleration.
const DERIVED: &str =
    "total abs absolut* magnitude norm resultant rms covariance* variance bias jerk";

/// Other quantities, unless the unit is one of acceleration: a `roll bar` may carry a sensor.
const OTHER_QUANTITIES: &str = "time* date epoch clock tick* millis micros dt seq* index idx id \
    count counter sample samples packet frame status flag* clip* error valid accuracy battery \
    rot rotation* omega rate roll pitch yaw euler orientation angle* heading tmp pressure baro* \
    humid* gps latitude longitude alt altitude speed vel velocity pos position disp displacement \
    force torque strain rpm";

const ACCELERATION: &str =
    "acc accl accx accy accz accel* acel* accél* beschl* vib vibration* ускорен*";

/// The x, y and z of a vehicle.
const DIRECTIONS: [&str; 3] = [
    "long longitudinal",
    "lat lateral trans transverse",
    "vert vertical",
];

pub const AXES: [char; 3] = ['x', 'y', 'z'];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// It is something else than an acceleration.
    Against,
    None,
    Name,
    Unit,
}

/// In lower case, split at marks, at digits and before a capital: `RawAccelZ` is three.
pub fn words(name: &str) -> Vec<String> {
    let (mut words, mut last) = (Vec::<String>::new(), ' ');
    for letter in name.chars() {
        let starts_word = !last.is_alphabetic() || (letter.is_uppercase() && last.is_lowercase());
        match words.last_mut() {
            _ if !letter.is_alphabetic() => {}
            Some(word) if !starts_word => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        last = letter;
    }
    words
}

/// Whether `name` has a word of the `list`, in which `*` stands for any ending.
pub fn has_word(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| {
        list.split_whitespace()
            .any(|known| match known.strip_suffix('*') {
                Some(start) => word.starts_with(start),
                None => word == known,
            })
    })
}

pub fn is_other_sensor(name: &str) -> bool {
    has_word(name, OTHER_SENSORS)
}

pub fn evidence(name: &str, unit: &FileUnit) -> Evidence {
    let stem = lettered(name).map(|(_, rest)| words(&rest).into_iter().next());
    let stem = stem.flatten().unwrap_or_default();
    // `ax`, and the g-force `gFx` of phone apps.
    let is_named =
        has_word(name, ACCELERATION) || ["a", "gf"].contains(&&*stem) || has_word(name, "gforce");
    // A phone's `Gravity X` is low-passed; its `accelerationIncludingGravity` is not.
    let is_derived = has_word(name, DERIVED) || (has_word(name, "gravity grav") && !is_named);
    match unit {
        _ if is_derived || is_other_sensor(name) => Evidence::Against,
        FileUnit::Acceleration(..) => Evidence::Unit,
        FileUnit::Other(text) if density(text).is_some() => Evidence::Unit,
        _ if has_word(name, OTHER_QUANTITIES) && !is_in_counts(unit) => Evidence::Against,
        _ if is_named => Evidence::Name,
        // A gyroscope's `gx` or `wx`, a magnetometer's `mx` or `Bx`, a quaternion's `qx`.
        _ if ["g", "w", "m", "b", "q"].contains(&&*stem) => Evidence::Against,
        FileUnit::Other(_) if !is_in_counts(unit) => Evidence::Against,
        _ => Evidence::None,
    }
}

fn is_in_counts(unit: &FileUnit) -> bool {
    has_word(
        unit.text().unwrap_or_default(),
        "count counts lsb raw adc bit bits digit*",
    )
}

/// `az (g)` without its unit. A range, as in `Z (100g)`, tells sensors apart and stays.
pub fn bare<'a>(name: &'a str, unit: &FileUnit) -> &'a str {
    let inner = || name.strip_suffix([')', ']'])?.strip_suffix(unit.text()?);
    let before = inner().and_then(|own| own.strip_suffix(['(', '[']));
    before.map_or(name, str::trim_end)
}

/// Where a channel stands in its sensor, and what the sensor's channels have in common.
pub fn place(name: &str) -> Option<(Place, String)> {
    if let Some((axis, rest)) = lettered(name) {
        return Some((Place::Letter(axis), rest));
    }
    if let Some((before, after)) = name.split_once('[')
        && let Some((index, after)) = after.split_once(']')
        && let Ok(index) = index.parse()
    {
        return Some((Place::Index(index), format!("{before}[]{after}")));
    }
    let axis = DIRECTIONS.iter().position(|list| has_word(name, list))?;
    let mut rest = words(name);
    rest.retain(|word| !has_word(word, DIRECTIONS[axis]));
    Some((Place::Word(AXES[axis]), rest.join(" ")))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Letter(char),
    Word(char),
    Index(usize),
}

/// The x, y or z in a name such as `Seat Z`, `AccX`, `acc_y1` or `az`, and the rest of the name.
pub fn lettered(name: &str) -> Option<(char, String)> {
    let mut candidates = name.rmatch_indices(['x', 'y', 'z', 'X', 'Y', 'Z']);
    let (at, letter) = candidates.find(|&(at, _)| stands_out(name, at))?;
    let rest = name[..at].chars().chain(name[at + 1..].chars());
    let axis = letter.chars().next()?.to_ascii_lowercase();
    Some((axis, rest.flat_map(char::to_lowercase).collect()))
}

/// Whether the letter at byte `at` is no mere part of a word, as it is in `body` or `Hz`.
fn stands_out(name: &str, at: usize) -> bool {
    let (before, from) = name.split_at(at);
    let word = &before[before.trim_end_matches(char::is_alphabetic).len()..];
    let after_small = from.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase);
    let (word, rest) = (word.to_lowercase(), &from[1..]);
    let is_apart =
        word.chars().count() <= 1 || after_small || word.starts_with("acc") || word == "gf";
    // As in `xacc`, `XAccel` and `Zaxis`.
    let leads = word.is_empty()
        && ["acc", "axis"]
            .iter()
            .any(|own| rest.to_lowercase().starts_with(own));
    leads || (is_apart && word != "h" && !rest.starts_with(char::is_alphabetic))
}
