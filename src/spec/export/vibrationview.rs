//! A lab's own VibrationVIEW profile, with a test's table and duration and every other byte as it was.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::Value;
use serde_json::value::RawValue;

use super::Export;
use crate::files::encoding::decode;
use crate::model::{round_to, significant, spelling};
use crate::recording::{Finding, hertz, schedule_factor};

const TEMPLATE_HINT: &str =
    "save a random profile with one step at full level in VibrationVIEW, as .vrpj, and give that";

/// Where the value at `path` stands in `text`. A step into a list is its number.
fn place(text: &str, path: &[&str]) -> Option<Range<usize>> {
    let mut own: &RawValue = serde_json::from_str(text).ok()?;
    for step in path {
        own = match step.parse::<usize>() {
            Ok(index) => serde_json::from_str::<Vec<&RawValue>>(own.get())
                .ok()?
                .get(index)?,
            Err(_) => serde_json::from_str::<BTreeMap<String, &RawValue>>(own.get())
                .ok()?
                .get(*step)?,
        };
    }
    let start = own.get().as_ptr().addr() - text.as_ptr().addr();
    Some(start..start + own.get().len())
}

fn seconds(duration: &Value) -> Option<f64> {
    Some(match duration["Unit"].as_str()?.to_lowercase().as_str() {
        "s" | "sec" | "second" | "seconds" => 1.0,
        "min" | "minute" | "minutes" => 60.0,
        "h" | "hr" | "hrs" | "hour" | "hours" => 3600.0,
        "day" | "days" => 86_400.0,
        _ => return None,
    })
}

impl Export<'_> {
    /// With what the lab must look at.
    pub fn vibrationview(&self, template: &[u8]) -> Result<(String, Vec<Finding>), Finding> {
        let fault = |message: &str| Finding::new(message).hint(TEMPLATE_HINT);
        let mut whole = decode(template);
        let mark = if template.starts_with(b"\xEF\xBB\xBF") {
            "\u{feff}"
        } else {
            ""
        };
        whole = whole.trim_start_matches('\u{feff}').to_owned();
        let profile: Value = serde_json::from_str(&whole)
            .map_err(|error| fault(&format!("it is no JSON profile: {error}")))?;
        let definition = &profile["TestDefinition"];
        if !profile["TestType"]
            .as_str()
            .is_some_and(|own| own.eq_ignore_ascii_case("random"))
        {
            return Err(fault("it is not the profile of a random test"));
        }
        let unit = |key: &str| definition["Table"][key].as_str();
        let units = unit("FrequencyUnit")
            .and_then(hertz)
            .zip(unit("AmplitudeUnit").and_then(spelling::density));
        let (hertz, density) =
            units.ok_or_else(|| fault("the units of its table are not known"))?;

        let steps = definition["Schedule"]
            .as_array()
            .into_iter()
            .flatten()
            .enumerate();
        let runs = Vec::from_iter(steps.filter(|own| own.1["Type"] == "Run"));
        let full = Vec::from_iter(
            runs.iter()
                .filter(|own| schedule_factor(own.1).unwrap_or(1.0) >= 1.0),
        );
        let [&(index, step)] = full[..] else {
            return Err(fault(&format!(
                "its schedule has {} steps at full level or above, so the duration has no one place",
                full.len()
            )));
        };
        if schedule_factor(step).unwrap_or(1.0) > 1.0 {
            return Err(fault("its schedule runs above the table's level"));
        }
        let time = seconds(&step["Duration"])
            .ok_or_else(|| fault("the duration of its step is not a time"))?;

        let path = [
            "TestDefinition",
            "Schedule",
            &index.to_string(),
            "Duration",
            "Value",
        ];
        let duration = place(&whole, &path).ok_or_else(|| fault("its step has no duration"))?;
        whole.replace_range(
            duration,
            &round_to(self.specified.drive.duration().0 / time, 10).to_string(),
        );
        let table = place(&whole, &["TestDefinition", "Table", "Breakpoints"])
            .ok_or_else(|| fault("it has no table"))?;
        let line = whole[..table.start].rsplit('\n').next().unwrap_or_default();
        let ending = if whole.contains("\r\n") { "\r\n" } else { "\n" };
        let outer = format!("{ending}{}", &line[..line.len() - line.trim_start().len()]);
        let rows = self.rows(1.0).into_iter().map(|[frequency, level]| {
            let [frequency, level] = [frequency / hertz, density.number(level)].map(|own| round_to(own, 10));
            format!("{outer}    {{{outer}        \"Frequency\": {frequency},{outer}        \"Amplitude\": {level}{outer}    }}")
        });
        whole.replace_range(
            table,
            &format!("[{}{outer}]", Vec::from_iter(rows).join(",")),
        );
        Ok((format!("{mark}{whole}"), self.doubts(definition)))
    }

    fn doubts(&self, definition: &Value) -> Vec<Finding> {
        let (parameters, mut all) = (&definition["Parameters"], Vec::new());
        let rate = parameters["SampleRate"]["Value"]
            .as_f64()
            .filter(|_| parameters["AutoSampleRate"] != true);
        if rate.is_some_and(|own| own < 2.0 * self.psd.band().high.0) {
            all.push("its sample rate is too low for this test".to_owned());
        }
        let [alarm, abort] = self.specified.limits.map(|own| own.0);
        let limits = [
            ("PlusTol", alarm),
            ("MinusTol", alarm),
            ("PlusAbort", abort),
            ("MinusAbort", abort),
        ];
        if limits.iter().any(|(key, own)| {
            definition["Tolerances"][key]["Value"]
                .as_f64()
                .is_some_and(|lab| lab.abs() != *own)
        }) {
            all.push(format!(
                "its tolerances are not the test's ±{} dB and ±{} dB",
                significant(alarm, 3),
                significant(abort, 3)
            ));
        }
        let mut rows = definition["Table"]["Breakpoints"]
            .as_array()
            .into_iter()
            .flatten();
        if rows.any(|own| own.as_object().is_some_and(|keys| keys.len() > 2)) {
            all.push(
                "its breakpoints have settings of their own, which the new ones lack".to_owned(),
            );
        }
        Vec::from_iter(all.into_iter().map(|own| {
            Finding::new(own)
                .hint("only the table and the duration are changed: set that in VibrationVIEW")
        }))
    }
}
