//! What one entry says of one version.

use super::entry::problem_of;
use super::store::{Effect, Entry, Rule, Store};
use super::texts::TextId;
use super::verdict::{Doubt, Problem, Status};
use super::view::View;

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
        self.answer_through(entry, version, Some)
    }

    /// For a CVE entry. Its publisher's `semver` may not be meant for a version with a hyphen: a
    /// kernel's `6.6.0-rt15` is no pre-release.
    pub fn answer_for_product(&self, entry: &Entry, version: &[u8]) -> Answer<'_> {
        let as_named = self.answer(entry, version);
        if !version.contains(&b'-') {
            return as_named;
        }
        match (as_named, self.answer_through(entry, version, View::with_generic_for_semver)) {
            (Answer::Unknown(_), _)
            | (Answer::Affected, Answer::Affected)
            | (Answer::NotAffected, Answer::NotAffected) => as_named,
            _ => Answer::unknown(Doubt::Hyphen),
        }
    }

    /// `view_for` gives the view in which a rule looks at the version, if it does.
    fn answer_through(
        &self,
        entry: &Entry,
        version: &[u8],
        view_for: impl Fn(View) -> Option<View>,
    ) -> Answer<'_> {
        let rules = self.rules_of(entry.rules.clone());
        let holds = |rule: &Rule| {
            let mut is_held = false;
            if let Some(view) = view_for(rule.view) {
                view.with_key(version, &mut |key| is_held = self.holds(rule, key));
            }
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
