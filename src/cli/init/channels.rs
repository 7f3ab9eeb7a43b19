//! Which of a file's channels a new mission starts with, and on which axes.

use std::collections::BTreeSet;

use super::names::{self, AXES, Evidence, Place};
use crate::recording::FileUnit;

/// A channel's name and unit.
pub type Titled<'a> = (&'a str, &'a FileUnit);

/// The channels of one accelerometer.
#[derive(Clone, Debug, PartialEq)]
pub struct Sensor {
    /// Each axis with the position of its channel in the file.
    pub axes: Vec<(String, usize)>,
    /// Whether the names tell the directions. A channel whose name does not is a sensor of its own.
    pub is_directed: bool,
    pub evidence: Evidence,
}

impl Sensor {
    /// Channels that the user names: each on its direction if all have their own, else its number.
    pub fn named(channels: &[Titled], chosen: &[usize]) -> Self {
        let letters = chosen
            .iter()
            .filter_map(|&at| Some(names::lettered(channels[at].0)?.0));
        let letters = Vec::from_iter(letters);
        let is_directed = AXES.iter().filter(|own| letters.contains(own)).count() == chosen.len();
        let axes = chosen.iter().enumerate().map(|(nth, &at)| match chosen {
            _ if is_directed => (letters[nth].to_string(), at),
            [_] => ("z".to_owned(), at),
            _ => (format!("ch{}", at + 1), at),
        });
        Self {
            axes: axes.collect(),
            is_directed,
            evidence: Evidence::Name,
        }
    }

    pub fn channels(&self) -> Vec<usize> {
        self.axes.iter().map(|axis| axis.1).collect()
    }
}

/// The channels that say they are accelerations or, if none does, all that may be one.
pub fn candidates(channels: &[Titled]) -> Vec<usize> {
    let evidence = Vec::from_iter(channels.iter().map(|own| names::evidence(own.0, own.1)));
    let least = evidence.iter().copied().max().unwrap_or(Evidence::None);
    let least = least.clamp(Evidence::None, Evidence::Name);
    (0..channels.len())
        .filter(|&at| evidence[at] >= least)
        .collect()
}

/// The sensors that there is evidence for, in the order of the file.
pub fn sensors(channels: &[Titled]) -> Vec<Sensor> {
    let mut groups: Vec<(String, Vec<(Place, usize)>)> = Vec::new();
    let candidates = candidates(channels);
    // A sensor's axes may differ in their units, unless the file gives each in several.
    let bare = |at: usize| names::bare(channels[at].0, channels[at].1);
    let distinct = BTreeSet::from_iter(candidates.iter().map(|&at| bare(at)));
    let name = |at: usize| match distinct.len() == candidates.len() {
        true => bare(at),
        false => channels[at].0,
    };
    for &at in &candidates {
        let Some((place, shared)) = names::place(name(at)) else {
            continue;
        };
        match groups.iter_mut().find(|group| group.0 == shared) {
            Some(group) => group.1.push((place, at)),
            None => groups.push((shared, vec![(place, at)])),
        }
    }
    let evidence = |at: usize| names::evidence(channels[at].0, channels[at].1);
    let directed = groups
        .iter()
        .filter_map(|(_, own)| directed(own, evidence(own[0].1)));
    let mut sensors = Vec::from_iter(directed);
    for at in candidates
        .into_iter()
        .filter(|&at| evidence(at) >= Evidence::Name)
    {
        if sensors.iter().all(|own| !own.channels().contains(&at)) {
            let axes = vec![("z".to_owned(), at)];
            sensors.push(Sensor {
                axes,
                is_directed: false,
                evidence: evidence(at),
            });
        }
    }
    // Directions alone do not tell an accelerometer from the sensor beside it.
    if sensors.len() > 1 && sensors[0].evidence < Evidence::Name {
        sensors.clear();
    }
    sensors
}

/// `None` unless each member has a direction of its own.
fn directed(members: &[(Place, usize)], evidence: Evidence) -> Option<Sensor> {
    let is_acceleration = evidence >= Evidence::Name;
    // The columns of any matrix are numbered from 1, so that alone tells nothing.
    let first = usize::from(is_acceleration && members[0].0 == Place::Index(1));
    let mut axes = Vec::new();
    for &(place, at) in members {
        let axis = match place {
            Place::Letter(axis) => axis,
            Place::Word(axis) if is_acceleration || axis == 'z' => axis,
            Place::Index(index) if members.len() == 3 => *AXES.get(index.checked_sub(first)?)?,
            Place::Word(_) | Place::Index(_) => return None,
        };
        axes.push((axis.to_string(), at));
    }
    axes.sort();
    let is_directed = axes.array_windows().all(|[a, b]| a.0 != b.0);
    // A lone `X` beside unnamed channels is an oscilloscope's abscissa as often as not.
    let is_told = is_acceleration || axes.len() > 1 || axes[0].0 == "z";
    (is_directed && is_told).then_some(Sensor {
        axes,
        is_directed,
        evidence,
    })
}

/// The best of some sensors that are equally fast, unless nothing tells their directions apart.
pub fn best(sensors: &[Sensor]) -> Option<&Sensor> {
    let merit = |own: &&Sensor| (own.is_directed, own.axes.len(), own.evidence);
    let best = sensors.iter().rev().max_by_key(merit)?;
    let rivals = sensors.iter().filter(|own| merit(own) == merit(&best));
    (best.is_directed || rivals.count() == 1).then_some(best)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recording::parse_unit;

    /// A unit follows its name after a bar.
    fn chosen(titles: &str) -> String {
        let titles = titles
            .split(',')
            .map(|own| own.split_once('|').unwrap_or((own, "")));
        let titles = Vec::from_iter(titles.map(|(name, unit)| (name, parse_unit(unit))));
        let channels = Vec::from_iter(titles.iter().map(|(name, unit)| (*name, unit)));
        let sensors = sensors(&channels);
        let axes = best(&sensors).into_iter().flat_map(|own| &own.axes);
        Vec::from_iter(axes.map(|(axis, at)| format!("{axis}={}", channels[*at].0))).join(" ")
    }

    #[test]
    fn one_accelerometers_directions_become_the_axes() {
        for (titles, expected) in [
            ("wx,wy,wz,ax,ay,az", "x=ax y=ay z=az"),
            ("GyroX,AccZ,AccX", "x=AccX z=AccZ"),
            ("gFx,gFy,gFz,gFTotal", "x=gFx y=gFy z=gFz"),
            ("xgyro,xacc,yacc,zacc", "x=xacc y=yacc z=zacc"),
            ("x (g)|g,z (mg)|mg", "x=x (g) z=z (mg)"),
            ("x,y,z", "x=x y=y z=z"),
            ("1X|g,1Y|g,2X|g,2Y|g,2Z|g", "x=2X y=2Y z=2Z"),
            (
                "gyro[0],accel[0],accel[1],accel[2]",
                "x=accel[0] y=accel[1] z=accel[2]",
            ),
            ("acc[1],acc[2],acc[3]", "x=acc[1] y=acc[2] z=acc[3]"),
            ("Vertical|g,Lateral|g", "y=Lateral z=Vertical"),
            ("Mag X|G,Mag Y|G,Mag Z|G,Acc Z|g", "z=Acc Z"),
            (
                "Gravity X|g,Gravity Z|g,Linear X|g,Linear Z|g",
                "x=Linear X z=Linear Z",
            ),
            (
                "angular_acceleration.z,linear_acceleration.z",
                "z=linear_acceleration.z",
            ),
        ] {
            assert_eq!(chosen(titles), expected);
        }
    }

    #[test]
    fn a_name_or_a_unit_may_single_out_one_channel() {
        assert_eq!(chosen("index,velocity,rate Hz,accel"), "z=accel");
        assert_eq!(chosen("speed|km/h,roll bar|g,oil"), "z=roll bar");
    }

    #[test]
    fn nothing_is_taken_without_evidence() {
        for titles in [
            "gearbox,body",
            "column 1,column 2",
            "data[1],data[2],data[3]",
            "AI 1|g,AI 2|g,AI 3|g",
            "gx,gy,gz,temperature",
            "pos_x,pos_y,pos_z,sensor",
            "left x,left y,right x,right y",
            "X,CH1,CH2",
            "Mass|g,Accelerator pedal,oil",
            "lat,long,CH1",
        ] {
            assert_eq!(chosen(titles), "", "{titles}");
        }
    }
}
