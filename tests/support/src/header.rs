//! The declarations in `semver.h`.

pub struct Export {
    pub name: String,
    pub result_type: String,
    pub parameter_count: usize,
}

pub fn exports(header: &str) -> Vec<Export> {
    let export = |declaration: &str| {
        let (before, parameters) = declaration.split_once(");").unwrap().0.split_once('(').unwrap();
        let (result_type, name) = before.split_at(before.rfind("semver_").unwrap());
        let parameter_count = if parameters == "void" { 0 } else { parameters.split(',').count() };
        Export { name: name.into(), result_type: result_type.trim().into(), parameter_count }
    };
    header.split("\nSEMVER_API").skip(1).map(export).collect()
}
