//! Compiles every C, C++ and Fortran example, and the wrappers' tests, against the shared and the
//! static library, and runs them. They check their own results. Each runs in a scratch directory,
//! where it may write files, and gets the directory `data/` as its argument.
//! With `SHINAI_VALGRIND` set, each also runs under Valgrind.

mod common;

use common::project_path;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[test]
fn examples_in_c() {
    let compiler = c_family().std("c99").get_compiler();
    for source in sources("c-examples", "c") {
        link_and_run(&source, &scratch("c"), &[], || compiler.to_command());
    }
}

#[test]
fn examples_in_cpp() {
    let compiler = c_family().cpp(true).std("c++17").flag("-Wshadow").opt_level(0).get_compiler();
    for source in [sources("c-examples", "cpp"), sources("tests/wrappers", "cpp")].concat() {
        link_and_run(&source, &scratch("cpp"), &[], || compiler.to_command());
    }
}

#[test]
fn examples_in_fortran() {
    let directory = scratch("fortran");
    let compiler = || {
        let mut command = Command::new(std::env::var("FC").unwrap_or("gfortran".into()));
        command.args(["-std=f2018", "-Wall", "-Wextra", "-Werror", "-fcheck=all", "-fopenmp"]);
        command.arg("-ffpe-trap=invalid,zero,overflow").current_dir(&directory);
        command
    };
    run(compiler().arg("-c").arg(project_path("include/shinai.f90")));
    for source in [sources("fortran-examples", "f90"), sources("tests/wrappers", "f90")].concat() {
        link_and_run(&source, &directory, &["shinai.o"], compiler);
    }

    let source = project_path("tests/wrappers/stops/without_stat.f90");
    run(compiler().arg(source).arg("shinai.o").arg(library("libshinai.so")).args(["-o", "stops"]));
    let output = Command::new(directory.join("stops")).output().unwrap();
    let text = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && text.contains("x(3) = 1 repeats x(2)"), "{text}");
}

fn c_family() -> cc::Build {
    let target = format!("{}-unknown-{}-gnu", std::env::consts::ARCH, std::env::consts::OS);
    let mut build = cc::Build::new();
    build
        .target(&target)
        .host(&target)
        .opt_level(1)
        .cargo_metadata(false)
        .emit_rerun_if_env_changed(false);
    build.flag("-Wpedantic").warnings_into_errors(true).include(project_path("include"));
    build
}

/// `SHINAI_EXAMPLE=text` picks those whose name holds the text.
fn sources(directory: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(project_path(directory)).unwrap().map(|entry| entry.unwrap().path());
    let mut all: Vec<_> =
        entries.filter(|p| p.extension().is_some_and(|e| e == extension)).collect();
    assert!(!all.is_empty(), "{directory} has no examples");
    let wanted = std::env::var("SHINAI_EXAMPLE").unwrap_or_default();
    all.retain(|path| path.file_name().unwrap().to_string_lossy().contains(&wanted));
    all
}

fn scratch(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("examples").join(name);
    fs::create_dir_all(&directory).unwrap();
    directory
}

/// Cargo leaves both libraries beside the test itself.
fn library(name: &str) -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(name)
}

fn link_and_run(source: &Path, directory: &Path, objects: &[&str], compiler: impl Fn() -> Command) {
    let program = directory.join(source.file_stem().unwrap());
    let object = program.with_extension("o");
    run(compiler().arg("-c").arg(source).arg("-o").arg(&object));
    for name in ["libshinai.a", "libshinai.so"] {
        let mut link = compiler();
        link.arg(&object).args(objects).arg(library(name));
        run(link.args(["-lm", "-lpthread", "-ldl", "-o"]).arg(&program));
        run(Command::new(&program).arg(project_path("data")).current_dir(directory));
    }
    if std::env::var_os("SHINAI_VALGRIND").is_none() {
        return;
    }
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--quiet", "--error-exitcode=99", "--leak-check=full"]);
    let suppressions = project_path("tests/wrappers/openmp.supp");
    valgrind.arg(format!("--suppressions={}", suppressions.display()));
    run(valgrind.arg(&program).arg(project_path("data")).current_dir(directory));
}

fn run(command: &mut Command) {
    let output = command.output().unwrap_or_else(|error| {
        panic!("cannot run {:?} ({error}); `make test` installs it", command.get_program())
    });
    let text = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {}\n{text}", output.status);
}
