//! Some entries of a list as an answer.

use serde_json::{Value, json};

use crate::args::{Options, Source};
use crate::input::{Kind, List};
use crate::output::{Answer, yes_if};

pub fn listing<'a>(
    texts: impl ExactSizeIterator<Item = &'a [u8]>,
    list: &'a List,
    source: &Source,
    options: &Options,
) -> Answer {
    let is_found = texts.len() > 0;
    let header = list.header.as_deref().filter(|_| !source.normalize || list.kind != Kind::Classic);
    if !options.json {
        return Answer::lines(
            is_found,
            header.filter(|_| is_found).into_iter().chain(texts),
            Value::Null,
        );
    }
    let versions: Value = texts.map(String::from_utf8_lossy).collect();
    let mut json = json!({ "versions": versions, "invalid": list.invalid });
    if let Some(header) = header {
        json["header"] = String::from_utf8_lossy(header).into();
    }
    Answer { status: yes_if(is_found), text: Vec::new(), json }
}
