//! Writes `include/`, `tools/drop-ins/` and `docs/reference-*.md` from `src/capi`, `src/legacy` and
//! `tools/wrappers`. With `--check` it compares them, and makes sure that the wrappers cover the C API.
//! With `--abi` it prints what the header promises instead.

mod abi;
mod classic;
mod coverage;
mod cpp;
mod fortran;
mod header;
mod join;
mod methods;
mod reference;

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
    let mut outputs =
        vec![("include/shinai.h", header), ("include/shinai.f90", fortran::raw_module(&items))];
    let mut gaps = Vec::new();
    if root.join("tools/wrappers").is_dir() {
        let in_fortran = fortran::wrapper(&root.join("tools/wrappers/fortran"), &items)?;
        let in_cpp = cpp::wrapper(&root.join("tools/wrappers/cpp"), &items)?;
        gaps.extend(coverage::gaps(&items, &in_fortran, &coverage::FORTRAN));
        gaps.extend(coverage::gaps(&items, &in_cpp, &coverage::CPP));
        outputs[1].1 += &format!("\n{in_fortran}");
        let template = |language| root.join(format!("tools/wrappers/{language}/reference.md"));
        let fortran_page = reference::fortran::page(&template("fortran"), &outputs[1].1, &items)?;
        outputs.push(("docs/reference-fortran.md", fortran_page));
        outputs.push(("docs/reference-cpp.md", reference::cpp::page(&template("cpp"), &in_cpp)?));
        outputs.push(("include/shinai.hpp", in_cpp));
    }
    let outputs = outputs.into_iter().map(|(name, text)| (name.to_string(), text));
    for (name, text) in outputs.chain(classic::outputs(&root)?) {
        let path = root.join(&name);
        if fs::read_to_string(&path).is_ok_and(|old| old == text) {
            continue;
        }
        if is_check {
            return Err(format!("{name} is out of date: run `make bindings`").into());
        }
        fs::write(path, text)?;
    }
    gaps.iter().for_each(|gap| eprintln!("{gap}"));
    if is_check && !gaps.is_empty() {
        return Err("add these in tools/wrappers, or in tools/bindings/src/methods.rs".into());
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
