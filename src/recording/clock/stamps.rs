//! The stamps of a time column, or of some of its rows, one by one.

use std::ops::Range;

use crate::recording::Finding;
use crate::recording::source::{Source, Stamps, is_sample};

#[derive(Clone)]
pub struct StampRows<'a> {
    pub source: &'a dyn Source,
    pub stamps: &'a Stamps,
    pub rows: Range<u64>,
}

impl StampRows<'_> {
    /// Visits each row that has a stamp. A time of day runs on across midnight.
    pub fn each(&self, mut visit: impl FnMut(u64, f64)) -> Result<(), Finding> {
        let (mut row, mut last, mut wrapped) = (0, f64::NAN, 0.0);
        self.source.stream(&[self.stamps.column], &mut |_, block| {
            for &stamp in block {
                if is_sample(stamp) {
                    let wrap = self.stamps.wraps_at.filter(|day| last - stamp > day / 2.0);
                    wrapped += wrap.unwrap_or(0.0);
                    last = stamp;
                    if self.rows.contains(&row) {
                        visit(row, stamp + wrapped);
                    }
                }
                row += 1;
            }
            Ok(())
        })
    }

    /// Visits each row but the first, with its stamp and the step that leads to it.
    pub fn each_step(&self, mut visit: impl FnMut(u64, f64, f64)) -> Result<(), Finding> {
        let mut last = None;
        self.each(|row, stamp| {
            if let Some(last) = last.replace(stamp) {
                visit(row, stamp, stamp - last);
            }
        })
    }

    /// The first run of rows whose stamps lie in `times`.
    pub fn within(&self, times: Range<f64>) -> Result<Self, Finding> {
        let (mut found, mut is_over) = (None::<Range<u64>>, false);
        self.each(|row, stamp| match times.contains(&stamp) {
            true if !is_over => found.get_or_insert(row..row).end = row + 1,
            _ => is_over = found.is_some(),
        })?;
        Ok(Self {
            rows: found.unwrap_or_default(),
            ..*self
        })
    }
}
