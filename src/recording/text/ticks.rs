//! The unit of time of loggers that never state it, but are known by their titles.

use crate::recording::columns::Column;

#[derive(Clone, Copy)]
pub struct Tick {
    pub seconds: f64,
    pub note: &'static str,
}

/// `rate` is the header's, in Hz.
pub fn of_known_logger(columns: &[Column], rate: Option<f64>) -> Option<Tick> {
    let titled = |title: &str| {
        columns
            .iter()
            .find(|own| own.title.as_deref() == Some(title))
    };
    let has = |title: &str| titled(title).is_some();
    let (seconds, note) = if has("timestamp")
        && (has("timestamp_sample") || has("accelerometer_timestamp_relative"))
    {
        (
            1e-6,
            "The titles are those of PX4, which counts time in µs.",
        )
    } else if has("time") && has("loopIteration") {
        (
            1e-6,
            "The titles are those of a Blackbox log, which counts time in µs.",
        )
    } else if let [first, second, ..] = titled("SampleTimeFine")?.head[..]
        // Other Xsens devices count this in µs, so the rate must confirm it.
        && ((second - first) * 1e-4 * rate? - 1.0).abs() < 0.1
    {
        (
            1e-4,
            "\"SampleTimeFine\" counts in 0.1 ms, which fits the header's sample rate.",
        )
    } else {
        return None;
    };
    Some(Tick { seconds, note })
}
