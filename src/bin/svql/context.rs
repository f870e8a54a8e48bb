//! What every step of one run can see: the options, standard input, and the warnings so far.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::fmt::Display;
use std::rc::Rc;

use crate::args::Options;
use crate::output::Warnings;

/// Runs the command again with more arguments, and says whether it would then work.
pub type Rerun = fn(&[&str], Trial) -> bool;

pub struct Context {
    pub options: Options,
    pub warnings: Warnings,
    /// Standard input, where it holds a query or a version.
    pub short_input: Rc<OnceCell<Vec<u8>>>,
    /// Only in a run that tries a hint.
    pub trial: Option<Trial>,
    rerun: Rerun,
    tried: RefCell<HashMap<String, bool>>,
}

/// What a run that tries a hint takes over from the real one.
pub struct Trial {
    short_input: Rc<OnceCell<Vec<u8>>>,
    /// The entry that the hint is about, which stands for the whole list.
    pub entry: Option<Vec<u8>>,
}

impl Context {
    pub fn new(options: Options, trial: Option<Trial>, rerun: Rerun) -> Self {
        Self {
            options,
            warnings: Warnings::default(),
            short_input: trial.as_ref().map(|trial| trial.short_input.clone()).unwrap_or_default(),
            trial,
            rerun,
            tried: RefCell::default(),
        }
    }

    pub fn warn(&self, message: impl Display) {
        self.warnings.add(message);
    }

    pub fn warn_if(&self, doubt: Option<impl Display>) {
        if let Some(doubt) = doubt {
            self.warn(doubt);
        }
    }

    /// Whether the whole command works with these arguments added. `entry` is the one of a list
    /// that they are meant to make readable.
    pub fn would_work(&self, arguments: &[&str], entry: Option<&[u8]>) -> bool {
        if self.trial.is_some() {
            return false;
        }
        // What keeps a hint from working is the rest of the command, so one trial serves all entries.
        *self.tried.borrow_mut().entry(arguments.join(" ")).or_insert_with(|| {
            let trial =
                Trial { short_input: self.short_input.clone(), entry: entry.map(Vec::from) };
            (self.rerun)(arguments, trial)
        })
    }
}
