//! Writes the files of `include/` that derive from `src/capi`, or with `--check` compares them.
//! With `--abi` it prints what the header promises instead.

mod abi;
mod fortran;
mod header;

use std::error::Error;
use std::fs;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    let root = std::env::current_dir()?;
    let is_check = std::env::args().any(|argument| argument == "--check");
    let header = c_header(&root)?;
    let items = header::parse(&header);
    if std::env::args().any(|argument| argument == "--abi") {
        println!("{}", abi::facts(&items).join("\n"));
        return Ok(());
    }
    let outputs =
        [("include/shinai.f90", fortran::raw_module(&items)), ("include/shinai.h", header)];
    for (name, text) in outputs {
        let path = root.join(name);
        if fs::read_to_string(&path).is_ok_and(|old| old == text) {
            continue;
        }
        if is_check {
            return Err(format!("{name} is out of date: run `make bindings`").into());
        }
        fs::write(path, text)?;
    }
    Ok(())
}

fn c_header(root: &Path) -> Result<String, Box<dyn Error>> {
    let config = cbindgen::Config::from_file(root.join("tools/bindings/cbindgen.toml"))?;
    let builder = cbindgen::Builder::new().with_config(config);
    let mut text = Vec::new();
    builder.with_src(root.join("src/capi/mod.rs")).generate()?.write(&mut text);
    Ok(String::from_utf8(text)?)
}
