//! Composer's constraints, as composer/semver 3.4.4 reads them.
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
    let mut reader = Reader { spec, first_numbered };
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
    let name = take_word(&mut { word }, |byte| byte == b'#');
    let is_branch = name.rest().starts_with(b"dev-") || name.rest().ends_with(b".x-dev");
    (if is_branch { name } else { word }, flag)
}

struct Reader<'s> {
    spec: &'s mut Builder,
    first_numbered: Cut,
}

impl Reader<'_> {
    fn read_constraint(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        let shorthand = Some(input.peek()).filter(|_| input.eat_any(b"^~"));
        let relation = match shorthand {
            Some(_) => None,
            None if input.eat_all("<>") => Some(Relation::NotEqual),
            None => Relation::take(input).inspect(|_| _ = input.skip(is_space)),
        };
        let (word, flag) = take_operand(input);
        let flag = flag.filter(|flag| !flag.eq_ignore_ascii_case(b"stable"));
        self.spec.names_prerelease |= flag.is_some();
        let numbers = Numbers::of(word);
        if let Some(shorthand) = shorthand {
            let mut lower = self.start_of(word)?;
            if word.rest().contains(&b'+') {
                // Composer's `-dev` is then taken for a part of the build.
                lower = self.spec.version(word)?;
            }
            let count = numbers.count + usize::from(numbers.is_branch());
            let is_zero = |place: &usize| numbers.at(*place) == b"0";
            let fixed = match shorthand {
                b'~' => count.saturating_sub(2),
                _ => (0..numbers.count.clamp(1, 3) - 1).take_while(is_zero).count(),
            };
            let upper = self.next(&numbers, fixed)?;
            return Ok(self.spec.narrow_to(lower, upper)?);
        }
        if relation.is_none() && input.sees(" - ") {
            input.advance(" - ".len());
            return self.read_hyphen(word, take_operand(input).0);
        }
        let is_flag_alone = word.is_done() && word.offset() < input.offset();
        match relation {
            None if is_flag_alone || matches!(word.rest(), [byte] if is_wildcard(*byte)) => Ok(()),
            None if numbers.has_wildcard() => {
                let (lower, upper) = match numbers.count {
                    0 => (self.first_numbered, Cut::TOP),
                    count => (
                        self.spec.computed(&[numbers.text(), DEV], word)?,
                        self.next(&numbers, count - 1)?,
                    ),
                };
                Ok(self.spec.narrow_to(lower, upper)?)
            }
            _ => self.read_comparison(relation.unwrap_or(Relation::Equal), word, flag),
        }
    }

    /// An upper end with fewer than three numbers stands for all that start with them.
    fn read_hyphen(&mut self, first: Input<'_>, last: Input<'_>) -> Parsed<()> {
        let (lower, at, numbers) =
            (self.start_of(first)?, self.spec.version(last)?, Numbers::of(last));
        let upper = match numbers.count >= 3 || numbers.has_modifier() {
            true => at.after(),
            false => self.next(&numbers, numbers.count.saturating_sub(1))?,
        };
        Ok(self.spec.narrow_to(lower, upper)?)
    }

    fn read_comparison(
        &mut self,
        relation: Relation,
        word: Input<'_>,
        flag: Option<&[u8]>,
    ) -> Parsed<()> {
        let mut at = self.version_or_branch(word)?;
        let (numbers, is_branch) =
            (Numbers::of(word), self.spec.order(at, self.first_numbered).is_lt());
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
        let (mut after, mut starts, mut count) = (word, [word.offset(); 4], 0);
        after.eat_any(b"vV");
        while count < 4
            && if count == 0 { after.sees_digit() } else { after.eat_before_digit(b".") }
        {
            (starts[count], count) = (after.offset(), count + 1);
            after.digits();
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
        take_word(&mut { self.word }, |byte| byte == b'+').rest()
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
        let is_wild = |part: &[u8]| matches!(part, [byte] if is_wildcard(*byte));
        self.count < 4 && rest.is_some_and(|rest| rest.split(|&byte| byte == b'.').all(is_wild))
    }

    /// Composer sees a stability here only after a `-`, and never sees `RC`.
    fn is_cut_at_dev(&self) -> bool {
        let has = |word: &[u8]| {
            self.modifier().windows(word.len()).any(|it| it.eq_ignore_ascii_case(word))
        };
        let first_letter = self.modifier().iter().position(u8::is_ascii_alphabetic).unwrap_or(0);
        let is_seen = matches!(self.modifier().split_at(first_letter), ([.., b'-'], [letter, ..]) if !letter.eq_ignore_ascii_case(&b'r'));
        !is_seen && !has(b"dev") && !has(b"stable")
    }
}
