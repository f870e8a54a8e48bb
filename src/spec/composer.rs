//! Composer's constraints, as composer/semver 3.4.4 reads them.
//! See <https://getcomposer.org/doc/articles/versions.md>.
//!
//! ```text
//! spec       = group { ( "||" | "|" ) group }
//! group      = constraint { ( "," | " " ) constraint }
//! constraint = ( "^" | "~" ) version | wildcard | version " - " version
//!            | [ "=" | "==" | "!=" | "<>" | "<" | "<=" | ">" | ">=" ] version
//! ```
//!
//! `^1.2 || 2.0.* || >=3.1 <4`. A stable version that starts or ends an interval is cut at its
//! `-dev`. An `@flag` only moves a bound, and ` as alias` and `#commit` are passed over. Only `*`,
//! `!=` and its own name match a branch.

use super::builder::{Builder, Relation, take_word};
use super::cut::{Cut, Interval};
use crate::scheme::composer::split_flag;
use crate::version::scan::{Input, is_space, is_wildcard};
use crate::{ErrorKind, Parsed};

const DEV: &[u8] = b"-dev";

pub(super) fn read(mut input: Input<'_>, spec: &mut Builder) -> Parsed<()> {
    // Branches are below this.
    let first_numbered = spec.computed(&[b"0", DEV], input)?;
    let mut reader = ConstraintParser { spec, first_numbered };
    loop {
        input.skip(is_space);
        reader.read_constraint(&mut input)?;
        input.skip(is_space);
        if input.eat_all("as ") {
            input.skip(is_space);
            take_operand(&mut input);
            input.skip(is_space);
        }
        if input.is_done() || input.peek() == b'|' {
            reader.spec.end_group()?;
            if !input.eat(b'|') {
                return Ok(());
            }
            input.eat(b'|');
        } else {
            input.eat(b',');
        }
    }
}

/// A version or a pattern without its `#commit`, and its `@flag`.
fn take_operand<'a>(input: &mut Input<'a>) -> (Input<'a>, Option<&'a [u8]>) {
    let word = take_word(input, |byte| is_space(byte) || matches!(byte, b',' | b'|'));
    let (word, flag) = split_flag(word);
    let name = before(word, b'#');
    let is_branch = name.rest().starts_with(b"dev-") || name.rest().ends_with(b".x-dev");
    (if is_branch { name } else { word }, flag)
}

fn take_relation(input: &mut Input<'_>) -> Option<Relation> {
    // Composer takes no space after this one.
    if input.eat_all("<>") {
        return Some(Relation::NotEqual);
    }
    let relation = Relation::take(input)?;
    input.skip(is_space);
    Some(relation)
}

fn is_one_wildcard(text: &[u8]) -> bool {
    matches!(text, [byte] if is_wildcard(*byte))
}

/// `word` up to the first `byte`.
fn before(mut word: Input<'_>, byte: u8) -> Input<'_> {
    take_word(&mut word, |next| next == byte)
}

struct ConstraintParser<'s> {
    spec: &'s mut Builder,
    first_numbered: Cut,
}

impl ConstraintParser<'_> {
    fn read_constraint(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        if let operator @ (b'^' | b'~') = input.peek() {
            input.advance(1);
            let (word, _) = self.take_noted_operand(input);
            return self.read_shorthand(operator, word);
        }
        let relation = take_relation(input);
        let (word, flag) = self.take_noted_operand(input);
        if let Some(relation) = relation {
            return self.read_comparison(relation, word, flag);
        }
        if input.eat_all(" - ") {
            let (last, _) = take_operand(input);
            return self.read_hyphen(word, last);
        }
        let is_flag_alone = word.is_done() && word.offset() < input.offset();
        if is_flag_alone || is_one_wildcard(word.rest()) {
            return Ok(());
        }
        let numbers = Numbers::of(word);
        if numbers.has_wildcard() {
            return self.read_wildcard(&numbers);
        }
        self.read_comparison(Relation::Equal, word, flag)
    }

    /// Like [`take_operand`], but `@stable` is no flag, and any other asks for pre-releases.
    fn take_noted_operand<'a>(&mut self, input: &mut Input<'a>) -> (Input<'a>, Option<&'a [u8]>) {
        let (word, flag) = take_operand(input);
        let flag = flag.filter(|flag| !flag.eq_ignore_ascii_case(b"stable"));
        self.spec.names_prerelease |= flag.is_some();
        (word, flag)
    }

    /// `operator` is `^` or `~`.
    fn read_shorthand(&mut self, operator: u8, word: Input<'_>) -> Parsed<()> {
        let mut lower = self.start_of(word)?;
        if word.rest().contains(&b'+') {
            // Composer then takes its own `-dev` for a part of the build.
            lower = self.spec.version(word)?;
        }
        let numbers = Numbers::of(word);
        let last_fixed = if operator == b'~' {
            let written = numbers.count + usize::from(numbers.is_branch());
            written.saturating_sub(2)
        } else {
            // The first of up to three numbers that is not zero, or else the last of them.
            let last = numbers.count.clamp(1, 3) - 1;
            (0..last).find(|&place| numbers.at(place) != b"0").unwrap_or(last)
        };
        let upper = self.next(&numbers, last_fixed)?;
        self.spec.narrow_to(lower, upper);
        Ok(())
    }

    fn read_wildcard(&mut self, numbers: &Numbers<'_>) -> Parsed<()> {
        if numbers.count == 0 {
            self.spec.narrow_to(self.first_numbered, Cut::TOP);
            return Ok(());
        }
        let lower = self.spec.computed(&[numbers.text(), DEV], numbers.word)?;
        let upper = self.next(numbers, numbers.count - 1)?;
        self.spec.narrow_to(lower, upper);
        Ok(())
    }

    /// An upper end with fewer than three numbers stands for all that start with them.
    fn read_hyphen(&mut self, first: Input<'_>, last: Input<'_>) -> Parsed<()> {
        let lower = self.start_of(first)?;
        let at_last = self.spec.version(last)?;
        let numbers = Numbers::of(last);
        let upper = if numbers.count >= 3 || numbers.has_modifier() {
            at_last.after()
        } else {
            self.next(&numbers, numbers.count.saturating_sub(1))?
        };
        self.spec.narrow_to(lower, upper);
        Ok(())
    }

    fn read_comparison(
        &mut self,
        relation: Relation,
        word: Input<'_>,
        flag: Option<&[u8]>,
    ) -> Parsed<()> {
        let mut at = self.version_or_branch(word)?;
        let numbers = Numbers::of(word);
        let is_branch = self.spec.order(at, self.first_numbered).is_lt();
        let starts_or_ends = matches!(relation, Relation::Less | Relation::GreaterOrEqual);
        match flag {
            _ if is_branch || relation == Relation::Equal => {}
            Some(flag) if !numbers.has_modifier() => {
                at = self.spec.computed(&[numbers.without_build(), b"-", flag], word)?;
            }
            _ if starts_or_ends && numbers.is_cut_at_dev() => {
                at = self.spec.computed(&[numbers.without_build(), DEV], word)?;
            }
            _ => {}
        }
        if !matches!(relation, Relation::Equal | Relation::NotEqual) {
            let numbered = Interval { lower: self.first_numbered, upper: Cut::TOP };
            self.spec.narrow(Relation::Equal, if is_branch { Interval::NONE } else { numbered })?;
        }
        Ok(self.spec.narrow(relation, Interval::only(at))?)
    }

    /// `name-dev` is taken for `dev-name`.
    fn version_or_branch(&mut self, word: Input<'_>) -> Parsed<Cut> {
        let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"-./".contains(byte);
        match (self.spec.version(word), word.rest().strip_suffix(DEV)) {
            (Err(fault), Some(name))
                if fault.kind() != ErrorKind::OutOfMemory && name.iter().all(is_in_name) =>
            {
                self.spec.names_prerelease = true;
                self.spec.computed(&[b"dev-", name], word)
            }
            (read, _) => read,
        }
    }

    /// Where an interval that is said to start at `word` does.
    fn start_of(&mut self, word: Input<'_>) -> Parsed<Cut> {
        let (at, numbers) = (self.spec.version(word)?, Numbers::of(word));
        match numbers.count {
            0 => Err(word.error(ErrorKind::UnexpectedToken)),
            _ if numbers.has_modifier() => Ok(at),
            _ => self.spec.computed(&[numbers.without_build(), DEV], word),
        }
    }

    /// The first version with a higher number at `place`.
    fn next(&mut self, numbers: &Numbers<'_>, place: usize) -> Parsed<Cut> {
        let before = numbers.word.up_to(numbers.starts[place]).rest();
        self.spec.raised([before, numbers.at(place), DEV], numbers.word)
    }
}

/// The up to four numbers that a word starts with.
struct Numbers<'a> {
    word: Input<'a>,
    starts: [usize; 4],
    count: usize,
    after: Input<'a>,
}

impl<'a> Numbers<'a> {
    fn of(word: Input<'a>) -> Self {
        let (mut starts, mut count) = ([word.offset(); 4], 0);
        let mut after = word;
        after.eat_any(b"vV");
        let mut has_number = after.sees_digit();
        while has_number {
            starts[count] = after.offset();
            count += 1;
            after.digits();
            if count == starts.len() {
                break;
            }
            has_number = after.eat_before_digit(b".");
        }
        Self { word, starts, count, after }
    }

    fn at(&self, place: usize) -> &'a [u8] {
        self.word.back_at(self.starts[place]).digits().digits
    }

    fn text(&self) -> &'a [u8] {
        self.after.since(self.word.offset())
    }

    fn without_build(&self) -> &'a [u8] {
        before(self.word, b'+').rest()
    }

    fn modifier(&self) -> &'a [u8] {
        &self.without_build()[self.text().len()..]
    }

    fn has_modifier(&self) -> bool {
        self.modifier().iter().any(u8::is_ascii_alphabetic)
    }

    /// `2.x-dev`
    fn is_branch(&self) -> bool {
        matches!(self.modifier(), [b'.', byte, ..] if is_wildcard(*byte))
    }

    /// `1.2.*` or `x.x`
    fn has_wildcard(&self) -> bool {
        let rest = if self.count == 0 {
            Some(self.after.rest())
        } else {
            self.after.rest().strip_prefix(b".")
        };
        self.count < 4
            && rest.is_some_and(|rest| rest.split(|&byte| byte == b'.').all(is_one_wildcard))
    }

    /// Composer sees a stability here only after a `-`, and never sees `RC`.
    fn is_cut_at_dev(&self) -> bool {
        let modifier = self.modifier();
        let has =
            |word: &[u8]| modifier.windows(word.len()).any(|part| part.eq_ignore_ascii_case(word));
        let first_letter = modifier.iter().position(u8::is_ascii_alphabetic).unwrap_or(0);
        let (separators, stability) = modifier.split_at(first_letter);
        let is_seen = separators.ends_with(b"-") && !matches!(stability, [] | [b'r' | b'R', ..]);
        !is_seen && !has(b"dev") && !has(b"stable")
    }
}
