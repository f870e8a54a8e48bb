//! Some entries of a list as an answer.

use crate::args::{Options, Source};
use crate::input::{Kind, List};
use crate::output::{Answer, JsonObject, yes_if};

pub fn listing<'a>(
    texts: impl ExactSizeIterator<Item = &'a [u8]>,
    list: &'a List,
    source: &Source,
    options: &Options,
) -> Answer {
    let is_found = texts.len() > 0;
    // Versions in their strict form stand without their rows.
    let has_rows = !source.normalize || list.kind != Kind::Classic;
    let header = if has_rows { list.header.as_deref() } else { None };
    if !options.json {
        let header = if is_found { header } else { None };
        return Answer::lines(is_found, header.into_iter().chain(texts), JsonObject::default());
    }
    let mut json = JsonObject::default()
        .with_list("versions", texts.map(String::from_utf8_lossy).collect())
        .with_list("invalid", list.invalid.take());
    if let Some(header) = header {
        json.set("header", String::from_utf8_lossy(header));
    }
    Answer { status: yes_if(is_found), text: Vec::new(), json }
}
