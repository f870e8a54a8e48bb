//! The library through its Rust API and its C exports, in one quick binary.

mod algebra;
mod any_input;
mod audit;
mod cases;
mod corpus;
mod explanations;
mod finding;
mod grounds;
mod lists;
mod npm_fixtures;
mod oracles;
mod queries;
mod records;
mod releases;
mod schemes;
mod sort_keys;
mod spec_texts;
mod specs;
mod syntaxes;
mod translation;
mod updates;
mod versions;
