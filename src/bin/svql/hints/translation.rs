//! Why a dialect cannot say a query.

use semver::{Dialect, Label, Query, Range};

pub fn obstacle(query: &Query, dialect: Dialect) -> String {
    let can_say = |query: Query| query.to_dialect(dialect).is_ok();
    let with_label = |label: Option<Label>| {
        let relabelled =
            |range: &Range| Range::new(range.lower().clone(), range.upper().clone(), label.clone());
        query.ranges().iter().map(relabelled).collect::<Query>()
    };
    if can_say(with_label(Some(Label::LOWEST))) {
        return format!(
            "{dialect} would hold every pre-release within these bounds, and this query does not; --include-prerelease makes it do so"
        );
    }
    if can_say(with_label(None)) {
        return format!(
            "{dialect} cannot hold the pre-releases that this query does; it can say the same bounds without them"
        );
    }
    let simplified = query.simplify();
    let range_count = simplified.ranges().len();
    let has_or = Query::parse("1.0.0 || 3.0.0").is_ok_and(can_say);
    if !has_or && range_count > 1 {
        return format!("{dialect} has no \"or\", and this query needs {range_count} ranges");
    }
    if simplified.ranges().iter().all(|range| can_say(Query::from_iter([range.clone()]))) {
        return format!("no {dialect} text of up to 1 MiB holds all of these ranges together");
    }
    format!("{dialect}'s rules for pre-releases and for 0.0.0 cannot give exactly these versions")
}
