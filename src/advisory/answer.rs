//! What one entry says of one version.

use super::entry::problem_of;
use super::store::{Effect, Entry, Rule, Store};
use super::texts::TextId;
use super::verdict::{Doubt, Problem, Status};

#[derive(Clone, Copy)]
pub(crate) enum Answer<'a> {
    Affected,
    Unknown(Problem<'a>),
    NotAffected,
}

impl Answer<'_> {
    pub fn unknown(doubt: Doubt) -> Self {
        Self::Unknown(Problem { doubt, text: "" })
    }
}

impl Store {
    pub fn answer(&self, entry: &Entry, version: &[u8]) -> Answer<'_> {
        let rules = self.rules_of(entry.rules.clone());
        let holds = |rule: &Rule| {
            let mut is_held = false;
            rule.view.with_key(version, &mut |key| is_held = self.holds(rule, key));
            is_held
        };
        let decided = rules.iter().find_map(|rule| match rule.effect {
            Effect::Decides(status) if holds(rule) => Some(status),
            _ => None,
        });
        if decided == Some(Status::Affected) {
            return Answer::Affected;
        }
        // The part that cannot be read may be the one that says otherwise than the default.
        for rule in rules {
            match rule.effect {
                Effect::Doubts(doubt) if holds(rule) => {
                    return Answer::Unknown(problem_of(self, rule, doubt));
                }
                _ => {}
            }
        }
        match decided.unwrap_or(entry.default) {
            Status::Affected => Answer::Affected,
            Status::Unstated => Answer::unknown(Doubt::Unstated),
            Status::Unaffected => Answer::NotAffected,
        }
    }

    /// The point of the entry's lowest fix above `version`.
    pub fn fix(&self, entry: &Entry, version: &[u8]) -> Option<TextId> {
        let rules = self.rules_of(entry.rules.clone());
        for rule in rules.iter().filter(|rule| rule.effect == Effect::Fixes) {
            let fixes = self.points_of(rule);
            let mut passed = None;
            rule.view.with_key(version, &mut |key| {
                passed = Some(fixes.partition_point(|&fix| self.texts.get(fix) <= key));
            });
            if let Some(passed) = passed {
                return fixes.get(passed).copied();
            }
        }
        None
    }
}
