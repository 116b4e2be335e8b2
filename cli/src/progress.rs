//! Shows long work on a terminal. In a pipe, indicatif draws nothing.

use std::time::{Duration, Instant};

use iis_protocol_compiler::budget::Watcher;
use indicatif::{ProgressBar, ProgressStyle};

/// Work that is over sooner shows nothing.
const DELAY: Duration = Duration::from_millis(300);

const TEMPLATE: &str = "{spinner} {wide_msg} [{bar:20}] {percent:>3}% of the budget";

/// A line on standard error, which is erased when this is dropped.
pub struct Progress {
    bar: ProgressBar,
    name: String,
}

impl Progress {
    /// The progress of the protocol `name`.
    pub fn new(name: &str) -> Self {
        let style = ProgressStyle::with_template(TEMPLATE).expect("the template is well formed");
        let style = style.progress_chars("=> ").tick_chars(r"-\|/ ");
        Self { bar: ProgressBar::no_length().with_style(style), name: name.into() }
    }

    /// What the compiler reports its work to.
    pub fn watcher(&self) -> Watcher {
        let (bar, name, start) = (self.bar.clone(), self.name.clone(), Instant::now());
        Box::new(move |stage, spent, limit| {
            if start.elapsed() >= DELAY && !bar.is_finished() {
                bar.set_message(format!("{name}: {}", stage.activity()));
                bar.update(|state| {
                    state.set_len(limit);
                    state.set_pos(spent);
                });
            }
        })
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
