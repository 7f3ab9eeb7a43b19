//! What the life and each test do to each component.

use super::events::Context;
use super::signals::TRUSTED_SHARE;
use super::{Log, Stopped};
use crate::component::{Cycle, Damage, LoadDamage, Loading, Part, Transfer};
use crate::model::{
    Component, Diagnostic, Event, Extremes, Load, MeanCorrection, MeanStress, Mission, Seconds,
    Stress, SweepLaw, Waveform, significant,
};
use crate::outcome::{AxisTest, ComponentLife, ComponentOutcome, Drive, LoadWear, SignalSummary};
use crate::spectra::{life, quadrature};

/// An FRF spans a load if no more of the load's variance than this lies outside it.
const OUTSIDE_SHARE: f64 = 0.01;

pub fn all(
    mission: &Mission,
    context: &Context<'_>,
    tests: &[Vec<AxisTest>],
    log: &mut Log,
) -> Result<Vec<ComponentOutcome>, Stopped> {
    let mut outcomes = Vec::new();
    for (index, (component, (part, notes))) in mission
        .components
        .iter()
        .zip(&context.parts.each)
        .enumerate()
    {
        let study = Study {
            mission,
            context,
            component,
            part,
            index,
        };
        log.extend(study.compressive_credit());
        let axes = (0..mission.analysis.axes.len())
            .map(|axis| study.on_axis(axis, tests, log))
            .collect();
        outcomes.push(ComponentOutcome {
            transfer: part.transfers[0].clone(),
            curve: part.curve,
            notes: notes.clone(),
            axes,
        });
    }
    log.checkpoint().map(|()| outcomes)
}

/// One component.
struct Study<'a> {
    mission: &'a Mission,
    context: &'a Context<'a>,
    component: &'a Component,
    part: &'a Part,
    index: usize,
}

/// A load with the summaries of its files, if it has any.
struct Applied<'a> {
    name: &'a str,
    loading: Loading<'a>,
    signals: Vec<SignalSummary>,
}

impl<'a> Study<'a> {
    fn on_axis(&self, axis: usize, tests: &'a [Vec<AxisTest>], log: &mut Log) -> ComponentLife {
        let times = |event: usize| life::multiplier(&self.mission.life, event);
        let apply = |(index, event): (usize, &'a Event)| {
            let load = event.loads[axis].as_ref().filter(|_| times(index) > 0.0)?;
            Some(self.of_event(event, load, times(index)))
        };
        let events: Vec<Option<Applied<'_>>> =
            self.mission.events.iter().enumerate().map(apply).collect();
        let wears: Vec<Option<LoadWear>> = events
            .iter()
            .map(|event| Some(self.wear(event.as_ref()?, log)))
            .collect();
        // Events hold their multipliers already, since only a first pass leaves half cycles open.
        let once = |event: usize, amount: f64| {
            if amount > 0.0 {
                amount / times(event)
            } else {
                amount
            }
        };
        let over_life = |damages: Vec<Option<&Damage>>| {
            Damage::combine(&damages, |each| {
                life::total(&self.mission.life, &|event| once(event, each(event)))
            })
        };
        let damage = over_life(
            wears
                .iter()
                .map(|wear| Some(&wear.as_ref()?.damage))
                .collect(),
        );

        let other_damages = |event: &Applied<'_>| {
            self.part
                .wear_at_other_dampings(&event.loading)
                .iter()
                .map(LoadDamage::damage)
                .collect()
        };
        let others: Vec<Vec<Damage>> = events
            .iter()
            .map(|event| event.as_ref().map_or(Vec::new(), other_damages))
            .collect();
        let dampings = others.iter().map(Vec::len).max().unwrap_or(0);
        let at_other_dampings = (0..dampings)
            .map(|at| over_life(others.iter().map(|each| each.get(at)).collect()))
            .collect();

        let headline = |event: usize| {
            wears[event].as_ref().map_or(0.0, |wear| {
                once(event, wear.damage.by(self.component.method))
            })
        };
        let weights = life::weights(&self.mission.life, wears.len(), &headline);
        let mut cycles = Vec::new();
        for (event, wear) in wears
            .iter()
            .enumerate()
            .filter_map(|(event, wear)| Some((event, wear.as_ref()?)))
        {
            cycles.extend(wear.cycles.iter().map(|&cycle| Cycle {
                count: once(event, cycle.count) * weights[event],
                ..cycle
            }));
        }
        let of_test = |(test, axes): (&'a crate::model::Test, &'a Vec<AxisTest>)| {
            self.wear(
                &Applied {
                    name: &test.name,
                    loading: of_test(&axes[axis]),
                    signals: Vec::new(),
                },
                log,
            )
        };
        let tests = self.mission.tests.iter().zip(tests).map(of_test).collect();
        ComponentLife {
            damage,
            at_other_dampings,
            cycles,
            events: wears,
            tests,
        }
    }

    /// `times` is the event's multiplier in the life.
    fn of_event(&self, event: &'a Event, load: &'a Load, times: f64) -> Applied<'a> {
        let lasting = |duration: Seconds| Seconds(times * duration.0);
        let (measurements, signals) = self.context.files(event, load);
        let recorded = Seconds(
            signals
                .iter()
                .map(|signal| signal.portrait.duration().0)
                .sum(),
        );
        let files = measurements
            .iter()
            .map(|found| &found.stresses[self.context.parts.range(self.index)])
            .collect();
        let loading = match load {
            Load::Recording(recording) => Loading::Signals {
                files,
                recorded,
                repeats: times * recording.exposure.repeats(recorded),
                extremes: recording.extremes,
            },
            Load::Random(random) => Loading::Random {
                psd: self.context.tables.psd(&random.psd).0,
                tones: &random.tones,
                duration: lasting(random.duration),
            },
            Load::Sine(sine) => Loading::Sine {
                tone: sine.tone,
                duration: lasting(sine.duration),
            },
            Load::Sweep(sweep) => Loading::Sweep {
                amplitude: &sweep.amplitude,
                law: sweep.law,
                duration: lasting(sweep.duration),
            },
            Load::Shock(shock) => match shock.waveform {
                Waveform::Pulse(pulse) => Loading::Pulse {
                    pulse,
                    repeats: times * shock.repeats,
                },
                Waveform::Measured(..) => Loading::Signals {
                    files,
                    recorded,
                    repeats: times * shock.repeats,
                    extremes: Extremes::Measured,
                },
            },
        };
        Applied {
            name: &event.name,
            loading,
            signals,
        }
    }

    fn wear(&self, applied: &Applied<'_>, log: &mut Log) -> LoadWear {
        let (wear, transfer) = (self.part.wear(&applied.loading), &self.part.transfers[0]);
        let (damage, header) = (wear.damage(), &self.component.origin.header);
        if !(damage.is_finite() && wear.rms().is_finite()) {
            let error = Diagnostic::error(format!(
                "the damage under `{}` leaves the range of numbers",
                applied.name
            ));
            log.add(
                error
                    .at(header)
                    .hint("check the units of the stress response and of the S-N curve"),
            );
        }
        if wear.ring_was_cut() {
            let error = Diagnostic::error(format!(
                "under `{}` the part rings for longer than can be followed",
                applied.name
            ));
            log.add(error.at(header).hint("its slowest mode must die away within 1.5 million samples: check its damping, and resample the recording or leave out modes far above it"));
        }
        log.extend(
            [self.unspanned(applied), self.unreached(applied)]
                .into_iter()
                .flatten()
                .map(|warning| warning.at(header)),
        );

        log.extend(self.overloaded(applied.name, wear.peak()));

        let is_shock = applied
            .signals
            .iter()
            .any(|signal| signal.portrait.is_transient)
            || matches!(applied.loading, Loading::Pulse { .. });
        let (psd, miles) = match &applied.loading {
            Loading::Random { psd, .. } => (
                stress_psd(psd, transfer),
                transfer.miles(|frequency| psd.level_at(frequency)),
            ),
            Loading::Signals {
                files, recorded, ..
            } if !is_shock => {
                let share = |signal: &SignalSummary| signal.portrait.duration().0 / recorded.0;
                let level = |f: f64| {
                    applied
                        .signals
                        .iter()
                        .map(|signal| share(signal) * signal.portrait.level_near(f))
                        .sum()
                };
                let strongest = files
                    .iter()
                    .map(|counts| &counts[0])
                    .max_by(|a, b| a.energy.total_cmp(&b.energy));
                (
                    strongest.map_or(Vec::new(), |counted| counted.psd.clone()),
                    transfer.miles(level),
                )
            }
            _ => (Vec::new(), None),
        };
        LoadWear {
            damage,
            rms: (!is_shock).then(|| Stress(wear.rms())),
            miles: miles.map(Stress),
            psd,
            cycles: wear.cycles(self.component.method),
        }
    }

    /// An S-N curve says nothing of a part that breaks at once. The sign of a load is seldom known,
    /// so the peak is taken to add to the mean.
    fn overloaded(&self, load: &str, peak: f64) -> Option<Diagnostic> {
        let MeanStress { mean, ultimate, .. } = self.component.mean_stress?;
        (peak + mean.0.abs() > ultimate.0).then(|| {
            let [total, peak, mean, ultimate] =
                [peak + mean.0.abs(), peak, mean.0.abs(), ultimate.0].map(|stress| significant(stress / 1e6, 4));
            let message = format!(
                "under `{load}` the stress in `{}` reaches {total} MPa, a peak of {peak} MPa on a mean of {mean} MPa, which exceeds its ultimate strength of {ultimate} MPa",
                self.component.name
            );
            Diagnostic::warning(message)
                .at(self.component.origin.of("ultimate"))
                .hint("the part would break at once, whatever its fatigue damage; strengthen it, or check the load and the stress per g")
        })
    }

    fn compressive_credit(&self) -> Option<Diagnostic> {
        let MeanStress {
            mean,
            ultimate,
            correction,
        } = self.component.mean_stress?;
        (correction == MeanCorrection::Goodman && mean.0 < 0.0).then(|| {
            let percent = significant(100.0 * (1.0 - 1.0 / (1.0 - mean.0 / ultimate.0)), 2);
            let message = format!(
                "Goodman's line gives `{}` credit for its compressive mean stress: every amplitude counts {percent} % less",
                self.component.name
            );
            Diagnostic::warning(message)
                .at(self.component.origin.of("mean_stress"))
                .hint("that holds only while the compression does not relax; to take no credit, write `mean_stress = 0 MPa`")
        })
    }

    /// A signal holds nothing near half its rate, so a resonance there is never excited.
    fn unreached(&self, applied: &Applied<'_>) -> Option<Diagnostic> {
        let rate = applied
            .signals
            .iter()
            .map(|signal| signal.portrait.rate.0)
            .reduce(f64::min)?;
        let modes = self.part.transfers[0]
            .modes()
            .into_iter()
            .map(|mode| mode.frequency.0);
        let mode = modes
            .filter(|frequency| *frequency > TRUSTED_SHARE * rate)
            .reduce(f64::min)?;
        let [rate, mode] = [rate, mode].map(|frequency| significant(frequency, 4));
        let warning = Diagnostic::warning(format!(
            "`{}` is sampled at {rate} Hz, too slowly to excite the mode at {mode} Hz",
            applied.name
        ));
        Some(warning.hint(
            "the damage leaves that resonance out; record at 2.5 times its frequency or more",
        ))
    }

    fn unspanned(&self, applied: &Applied<'_>) -> Option<Diagnostic> {
        let Transfer::Table(table) = self.part.transfers.last()? else {
            return None;
        };
        let ends = |table: &crate::component::Sampled| {
            (
                table.frequencies[0],
                table.frequencies[table.frequencies.len() - 1],
            )
        };
        let shared = |(low, high): (f64, f64), transfer: &Transfer| match transfer {
            Transfer::Table(table) => (low.max(ends(table).0), high.min(ends(table).1)),
            Transfer::Modes(_) => (low, high),
        };
        let (low, high) = self.part.transfers.iter().fold(ends(table), shared);
        let lines = variance_by_frequency(applied);
        let outside: f64 = lines
            .iter()
            .filter(|line| !(low..=high).contains(&line[0]))
            .map(|line| line[1])
            .sum();
        let share = outside / lines.iter().map(|line| line[1]).sum::<f64>();
        (share > OUTSIDE_SHARE).then(|| {
            let [low, high, percent] = [low, high, 100.0 * share].map(|value| significant(value, 3));
            Diagnostic::warning(format!(
                "the frequency response, {low} Hz to {high} Hz, does not span `{}`: {percent} % of its variance lies outside",
                applied.name
            ))
            .hint("the response is taken as constant below that range and as zero above it; export a wider one")
        })
    }
}

pub fn of_test(test: &AxisTest) -> Loading<'_> {
    match &test.drive {
        Drive::Random(psd) => Loading::Random {
            psd,
            tones: &[],
            duration: test.duration,
        },
        Drive::Sweep { amplitude, .. } => Loading::Sweep {
            amplitude,
            law: SweepLaw::Logarithmic,
            duration: test.duration,
        },
    }
}

fn stress_psd(psd: &crate::model::BreakpointTable, transfer: &Transfer) -> Vec<[f64; 2]> {
    let frequencies = transfer.telling_frequencies(psd.band());
    frequencies
        .into_iter()
        .map(|f| [f, psd.level_at(f) * transfer.at(f).norm_sqr()])
        .collect()
}

/// Pairs of frequency and a load's variance near it, up to a factor.
fn variance_by_frequency(applied: &Applied<'_>) -> Vec<[f64; 2]> {
    let of_tone = |tone: &crate::model::Tone| [tone.frequency.0, tone.amplitude.0.powi(2) / 2.0];
    match &applied.loading {
        Loading::Random { psd, tones, .. } => {
            let lines = quadrature::nodes(psd, 0.01)
                .into_iter()
                .map(|node| [node.frequency, node.variance()]);
            lines.chain(tones.iter().map(of_tone)).collect()
        }
        Loading::Sine { tone, .. } => vec![of_tone(tone)],
        Loading::Sweep { amplitude, .. } => quadrature::nodes(amplitude, 0.01)
            .iter()
            .map(|node| [node.frequency, node.level.powi(2) * node.weight])
            .collect(),
        // Nearly all of a pulse lies below one over its width, and the static part needs no table.
        Loading::Pulse { pulse, .. } => vec![[1.0 / pulse.width.0, 1.0]],
        Loading::Signals { .. } => {
            let pairs = applied
                .signals
                .iter()
                .flat_map(|signal| signal.portrait.psd.windows(2));
            pairs
                .map(|pair| [pair[1][0], pair[1][1] * (pair[1][0] - pair[0][0])])
                .collect()
        }
    }
}
