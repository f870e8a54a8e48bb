//! A part of the build script: it puts the declarations of `semver.h` into the sections that
//! `sections.txt` names.

const SECTIONS: &str = include_str!("sections.txt");
/// Lines that `cbindgen.toml` has for this script.
const CONTENTS: &str = " * CONTENTS\n";
const BODY_START: &str = "/* BODY */\n";
const BODY_END: &str = "/* END OF BODY */\n";

const COMPARISONS: [(&str, &str); 5] = [
    ("equal", "=="),
    ("greater", ">"),
    ("less", "<"),
    ("greater_or_equal", ">="),
    ("less_or_equal", "<="),
];

/// A function, a constant or a type, with its comment.
struct Declaration {
    name: String,
    text: String,
}

impl Declaration {
    fn new(text: &str) -> Self {
        let code = without_comments(text);
        let words: Vec<_> = words_of(&code).collect();
        let name = match words[..] {
            ["SEMVER_API", ..] => words_of(code.split('(').next().unwrap_or_default()).last(),
            ["define" | "enum", name, ..] => Some(name),
            _ => words.last().copied(),
        };
        Self { name: name.unwrap_or_default().to_owned(), text: with_short_comments(text) }
    }

    fn is_type(&self) -> bool {
        self.name.starts_with("Semver") || self.name.starts_with("HSemver")
    }
}

fn words_of(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn without_comments(text: &str) -> String {
    let is_code = |line: &&str| !line.trim_start().starts_with(['/', '*']);
    Vec::from_iter(text.lines().filter(is_code)).join("\n")
}

/// cbindgen gives a comment of one line three.
fn with_short_comments(text: &str) -> String {
    let mut short = String::new();
    let mut rest = &Vec::from_iter(text.lines())[..];
    while let [line, after @ ..] = rest {
        short += line;
        rest = after;
        if let [only, closing, after @ ..] = after {
            if line.trim() == "/**" && closing.trim() == "*/" {
                short += &format!("{} */", only.trim_start().trim_start_matches('*'));
                rest = after;
            }
        }
        short += "\n";
    }
    short
}

fn comparisons() -> Declaration {
    let mut text = "#define semver_compare semver_version_compare\n".to_owned();
    for (name, operator) in COMPARISONS {
        text += &format!(
            "\nstatic inline int semver_version_is_{name}(HSemverVersion lhs, HSemverVersion rhs) {{\n  \
             return semver_compare(lhs, rhs) {operator} 0;\n}}\n"
        );
    }
    Declaration { name: "comparisons".into(), text }
}

/// Moves the declaration at `index` from `waiting` to `body`, after the types that it uses.
fn place(index: usize, waiting: &mut Vec<Declaration>, body: &mut String) {
    let declaration = waiting.remove(index);
    for word in words_of(&without_comments(&declaration.text)) {
        if let Some(used) = waiting.iter().position(|other| other.is_type() && other.name == word) {
            place(used, waiting, body);
        }
    }
    *body += &format!("\n{}", declaration.text);
}

pub fn lay_out(header: &str) -> String {
    let header = header.replace("\r\n", "\n");
    let (opening, rest) = header.split_once(BODY_START).expect("cbindgen.toml marks the body");
    let (generated, closing) = rest.split_once(BODY_END).expect("cbindgen.toml marks its end");
    let is_declaration =
        |block: &&str| !block.is_empty() && !block.starts_with("#ifdef __cplusplus");
    let blocks = generated.split("\n\n").map(str::trim).filter(is_declaration);
    let mut waiting: Vec<_> = blocks.map(Declaration::new).chain([comparisons()]).collect();

    let (mut contents, mut body) = (String::new(), String::new());
    for (section, number) in SECTIONS.split("\n== ").skip(1).zip(1..) {
        let (title, rest) = section.split_once('\n').expect("a section has text");
        let (text, names) = rest.split_once("\n>").expect("a section has names");
        let title = title.trim_end();
        contents += &format!(" * {number:4}. {title}\n");
        body += &format!("\n/* {}\n * {number}. {title}\n *\n", "=".repeat(96));
        body.extend(text.lines().map(|line| format!(" * {line}").trim_end().to_owned() + "\n"));
        body += " */\n";
        for name in names.split_whitespace().filter(|&word| word != ">") {
            let is_named = |declaration: &Declaration| match name.strip_suffix('*') {
                Some(start) => declaration.name.starts_with(start),
                None => declaration.name == name,
            };
            while let Some(index) = waiting.iter().position(is_named) {
                place(index, &mut waiting, &mut body);
            }
        }
    }
    if let Some(left) = waiting.first() {
        panic!("give {} a section in src/ffi/sections.txt", left.name);
    }
    format!("{}{}\n{closing}", opening.replace(CONTENTS, &contents), body.trim_start_matches('\n'))
}
