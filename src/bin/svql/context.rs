//! What every step of one run can see: the command line, and the warnings so far.

use std::fmt::Display;

use crate::args::{Operands, Options};
use crate::output::Warnings;

pub struct Context {
    pub options: Options,
    pub operands: Operands,
    pub warnings: Warnings,
}

impl Context {
    pub fn warn(&self, message: impl Display) {
        self.warnings.add(message);
    }

    pub fn warn_if(&self, doubt: Option<impl Display>) {
        if let Some(doubt) = doubt {
            self.warn(doubt);
        }
    }
}
