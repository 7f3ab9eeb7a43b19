//! What an IDE file says of its sensors and their calibration.

use std::collections::BTreeMap;

use super::ebml::Element;
use crate::recording::Finding;
use crate::recording::binary::{Endian, Field, Scalar};
use crate::recording::source::check_channel_count;

const CHANNEL_LIST: u64 = 0x5270;
const CHANNEL: u64 = 0x5271;
const CHANNEL_ID: u64 = 0x5272;
const CHANNEL_NAME: u64 = 0x5273;
const CHANNEL_CALIBRATION: u64 = 0x5274;
const CHANNEL_FORMAT: u64 = 0x5275;
const CHANNEL_PARSER: u64 = 0x5276;
const TIME_SCALE: u64 = 0x5277;
const TIME_MODULUS: u64 = 0x5278;
const SUBCHANNEL: u64 = 0x52A0;
const SUBCHANNEL_ID: u64 = 0x52A1;
const SUBCHANNEL_NAME: u64 = 0x52A2;
const SUBCHANNEL_CALIBRATION: u64 = 0x52A3;
const SUBCHANNEL_UNIT: u64 = 0x52A6;
const UNIVARIATE: u64 = 0x4B01;
const BIVARIATE: u64 = 0x4B02;
const CALIBRATION_ID: u64 = 0x4B03;
const REFERENCE: u64 = 0x4B04;
const SECOND_REFERENCE: u64 = 0x4B05;
const SECOND_CHANNEL: u64 = 0x4B06;
const SECOND_SUBCHANNEL: u64 = 0x4B07;
const COEFFICIENT: u64 = 0x4B08;
/// The most values in a sensor's record, and the most coefficients of a polynomial.
const MAX_VALUES: usize = 256;

/// What enDAQ calls a channel: values that are sampled together.
pub struct Sensor {
    /// `None` if its records are of a kind that cannot be read.
    pub record: Option<Record>,
    pub calibration: Option<u64>,
    /// The seconds of one count of its clock.
    pub tick: f64,
    /// The count at which its clock starts again.
    pub modulus: u64,
    pub subchannels: Vec<Subchannel>,
}

pub struct Record {
    pub width: usize,
    pub fields: Vec<Field>,
}

pub struct Subchannel {
    /// Its place in the record.
    pub id: u64,
    pub name: String,
    pub unit: String,
    pub calibration: Option<u64>,
}

/// Of `x - reference`, with the highest power first.
#[derive(Clone)]
pub struct Polynomial {
    pub coefficients: Vec<f64>,
    pub reference: f64,
}

impl Polynomial {
    pub fn apply(&self, values: &mut [f64]) {
        for value in values {
            let x = *value - self.reference;
            *value = self.coefficients.iter().fold(0.0, |sum, c| sum * x + c);
        }
    }
}

pub enum Calibration {
    Univariate(Polynomial),
    /// `a x y + b x + c y + d`, with `x` and `y` counted from their references. `y` is another
    /// sensor's value, as a rule a temperature.
    Bivariate {
        coefficients: [f64; 4],
        references: [f64; 2],
        sensor: u64,
        subchannel: u64,
    },
    Unreadable,
}

#[derive(Default)]
pub struct Header {
    pub sensors: BTreeMap<u64, Sensor>,
    pub calibrations: BTreeMap<u64, Calibration>,
}

impl Header {
    pub fn add_sensors(&mut self, properties: Element) -> Result<(), Finding> {
        for list in properties.children(CHANNEL_LIST)? {
            for channel in list.children(CHANNEL)? {
                let id = channel.whole_number(CHANNEL_ID)?;
                let id = id.ok_or_else(|| Finding::damaged("a channel has no number"))?;
                self.sensors.insert(id, sensor(channel)?);
                check_channel_count(self.sensors.len())?;
            }
        }
        check_channel_count(self.sensors.values().map(|s| s.subchannels.len()).sum())
    }

    /// A later one replaces an earlier one of its number.
    pub fn add_calibrations(&mut self, list: Element) -> Result<(), Finding> {
        for kind in [UNIVARIATE, BIVARIATE] {
            for element in list.children(kind)? {
                let id = element.whole_number(CALIBRATION_ID)?;
                let id = id.ok_or_else(|| Finding::damaged("a calibration has no number"))?;
                self.calibrations.insert(id, calibration(element, kind)?);
            }
        }
        check_channel_count(self.calibrations.len())
    }
}

fn calibration(element: Element, kind: u64) -> Result<Calibration, Finding> {
    let coefficients = element.children(COEFFICIENT)?.into_iter();
    let coefficients = Vec::from_iter(coefficients.map(Element::as_float));
    let references = [element.child(REFERENCE)?, element.child(SECOND_REFERENCE)?]
        .map(|reference| reference.map_or(0.0, Element::as_float));
    let sensor = element.whole_number(SECOND_CHANNEL)?;
    let subchannel = element.whole_number(SECOND_SUBCHANNEL)?;
    Ok(match (kind, &coefficients[..], sensor.zip(subchannel)) {
        (UNIVARIATE, [_, ..], _) if coefficients.len() <= MAX_VALUES => {
            Calibration::Univariate(Polynomial {
                coefficients,
                reference: references[0],
            })
        }
        (BIVARIATE, &[a, b, c, d], Some((sensor, subchannel))) => Calibration::Bivariate {
            coefficients: [a, b, c, d],
            references,
            sensor,
            subchannel,
        },
        _ => Calibration::Unreadable,
    })
}

fn sensor(channel: Element) -> Result<Sensor, Finding> {
    let sensor_name = channel.text(CHANNEL_NAME)?.unwrap_or_default();
    let mut subchannels = Vec::new();
    for (place, element) in (0..).zip(channel.children(SUBCHANNEL)?) {
        let id = element.whole_number(SUBCHANNEL_ID)?.unwrap_or(place);
        let name = match element.text(SUBCHANNEL_NAME)? {
            // The maker's own programs spell these two out.
            Some(name) if name == "Control Pad P" => name + "ressure",
            Some(name) if name == "Control Pad T" => name + "emperature",
            Some(name) => name,
            None => format!("{sensor_name:.100}:{id:02}"),
        };
        subchannels.push(Subchannel {
            id,
            name,
            unit: element.text(SUBCHANNEL_UNIT)?.unwrap_or_default(),
            calibration: element.whole_number(SUBCHANNEL_CALIBRATION)?,
        });
    }
    let tick = match channel.text(TIME_SCALE)? {
        Some(text) => quotient(&text).filter(|tick| (1e-12..1e6).contains(tick)),
        None => Some(1.0 / 32768.0),
    };
    let has_own_parser = channel.child(CHANNEL_PARSER)?.is_some();
    let format = channel.text(CHANNEL_FORMAT)?.filter(|_| !has_own_parser);
    Ok(Sensor {
        record: format.and_then(|format| record(&format)),
        calibration: channel.whole_number(CHANNEL_CALIBRATION)?,
        tick: tick.ok_or_else(|| Finding::damaged("a channel's clock has no scale"))?,
        modulus: channel.whole_number(TIME_MODULUS)?.unwrap_or(1 << 24),
        subchannels,
    })
}

/// Reads `1.0/32768`, or a plain number.
fn quotient(text: &str) -> Option<f64> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some(above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?)
}

/// Reads a layout in the notation of Python's `struct`, such as `<HHH` or `>3l`.
fn record(format: &str) -> Option<Record> {
    let endian = Endian::big_if(format.starts_with(['>', '!']));
    let (mut width, mut fields) = (0, Vec::new());
    let letters = format.trim_start_matches(['<', '>', '!', '=', '@']);
    for item in letters.split_inclusive(|c: char| c.is_ascii_alphabetic()) {
        let (count, letter) = item.split_at_checked(item.len() - 1)?;
        let count: u8 = match count.trim() {
            "" => 1,
            digits => digits.parse().ok()?,
        };
        let scalar = match letter {
            "x" => {
                width += usize::from(count);
                continue;
            }
            "b" | "c" => Scalar::I8,
            "B" => Scalar::U8,
            "h" => Scalar::I16,
            "H" => Scalar::U16,
            "i" | "l" => Scalar::I32,
            "I" | "L" => Scalar::U32,
            "q" => Scalar::I64,
            "Q" => Scalar::U64,
            "f" => Scalar::F32,
            "d" => Scalar::F64,
            _ => return None,
        };
        for _ in 0..count {
            fields.push(scalar.at(width, endian));
            width += scalar.width();
        }
        if fields.len() > MAX_VALUES {
            return None;
        }
    }
    (width > 0).then_some(Record { width, fields })
}
