//! How bumpy a life is: the kurtosis of its recordings, each weighted by its share of the damage.

use super::{AxisLife, EventLoad, LifeModel, Pool};

/// Recordings that do less of the damage do not speak for the life.
const LEAST_SHARE: f64 = 0.1;

impl LifeModel<'_> {
    /// Of the signals, by their damage at some `lines` of the grid.
    pub fn kurtosis(&self, life: &AxisLife, lines: &[usize]) -> Option<f64> {
        self.weighted(life, lines, |pool| pool.spread.kurtosis())
    }

    /// Of the response of the `watched` oscillator, which lies at that `line` of the grid.
    pub fn response_kurtosis(&self, life: &AxisLife, line: usize, watched: usize) -> Option<f64> {
        self.weighted(life, &[line], |pool| {
            pool.responses.get(watched)?.kurtosis()
        })
    }

    fn weighted(
        &self,
        life: &AxisLife,
        lines: &[usize],
        of: impl Fn(&Pool) -> Option<f64>,
    ) -> Option<f64> {
        let each = self
            .events
            .iter()
            .zip(&life.events)
            .filter_map(|(event, lived)| {
                let (EventLoad::Recorded(own), lived) = (&event.as_ref()?.load, lived.as_ref()?)
                else {
                    return None;
                };
                let shares = lived
                    .share
                    .iter()
                    .flat_map(|case| lines.iter().map(|&line| case[line]));
                let share = shares.sum::<f64>() / (lines.len() * lived.share.len()) as f64;
                Some([share * of(own.pool).filter(|_| !lived.is_shock())?, share])
            });
        let [sum, share] = each.fold([0.0; 2], |sums, own| [sums[0] + own[0], sums[1] + own[1]]);
        (share >= LEAST_SHARE).then(|| sum / share)
    }
}
