//! Results go to standard output and all else to standard error. Colour and progress bars appear
//! only on a terminal.

use std::io::{ErrorKind, Write};
use std::time::Duration;

use annotate_snippets::Renderer;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::job::{Progress, Stopped};
use crate::model::Diagnostic;

/// Work that ends sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// Of the warnings: a fleet of like files draws the same one many times.
const MOST_SHOWN: usize = 25;

/// A reader that has stopped reading, such as `head`, is no error.
pub fn print(text: &str) -> Result<(), Stopped> {
    let mut out = anstream::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            report(&[Diagnostic::error(format!(
                "cannot write to standard output: {error}"
            ))]);
            Err(Stopped)
        }
        _ => Ok(()),
    }
}

pub fn report(diagnostics: &[Diagnostic]) {
    let mut text = String::new();
    let mut warnings = 0;
    for diagnostic in diagnostics {
        warnings += usize::from(!diagnostic.is_error());
        if diagnostic.is_error() || warnings <= MOST_SHOWN {
            text += &format!("{}\n\n", diagnostic.render(&Renderer::styled()));
        }
    }
    if warnings > MOST_SHOWN {
        text += &format!(
            "{} more warnings are not shown; a run's report lists them.\n",
            warnings - MOST_SHOWN
        );
    }
    // There is nowhere left to report a failure to report.
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// A progress bar that clears itself when dropped.
pub struct Bar {
    bar: ProgressBar,
    started: std::time::Instant,
    shown: std::sync::Once,
}

impl Bar {
    pub fn new() -> Self {
        let style =
            ProgressStyle::with_template("{msg:21} [{wide_bar}] {percent:>3} %  {eta} left");
        let style = style
            .expect("the template is well formed")
            .progress_chars("=> ");
        Self {
            bar: ProgressBar::hidden().with_style(style),
            started: std::time::Instant::now(),
            shown: std::sync::Once::new(),
        }
    }
}

impl Progress for Bar {
    fn begin(&self, stage: &str, steps: u64) {
        self.bar.reset();
        self.bar.set_length(steps);
        self.bar.set_message(stage.to_owned());
        self.advance(0);
    }

    fn advance(&self, steps: u64) {
        if self.started.elapsed() > PATIENCE {
            self.shown
                .call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        self.bar.inc(steps);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
