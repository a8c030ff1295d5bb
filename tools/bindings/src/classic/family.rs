//! A family of routines, and the drop-in libraries that its `family.toml` asks for.

use super::routine::{Export, Precision, Routine, declared_in};
use serde::Deserialize;
use std::collections::HashSet;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Description {
    about: String,
    #[serde(default)]
    order: Vec<String>,
    library: Vec<Library>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Library {
    pub name: String,
    pub about: String,
    editions: Vec<String>,
    precision: Option<Precision>,
    alias: Option<String>,
}

pub struct Family {
    pub name: String,
    pub about: String,
    pub libraries: Vec<Library>,
    /// In the order of the header.
    pub routines: Vec<Routine>,
}

impl Family {
    pub fn read_all(legacy: &Path) -> Result<Vec<Self>, Box<dyn Error>> {
        let mut families = Vec::new();
        for folder in sorted_entries(legacy)?.iter().filter(|path| path.is_dir()) {
            let (routines, path) = (routines_under(folder)?, folder.join("family.toml"));
            if routines.is_empty() && !path.exists() {
                continue;
            }
            let name = folder.file_name().unwrap_or_default().to_string_lossy();
            let read = || Self::new(&name, &fs::read_to_string(&path)?, routines);
            families.push(read().map_err(|error| format!("{}: {error}", path.display()))?);
        }
        Ok(families)
    }

    pub fn new(
        name: &str,
        description: &str,
        mut routines: Vec<Routine>,
    ) -> Result<Self, Box<dyn Error>> {
        let Description { about, order, library: libraries } = toml::from_str(description)?;
        let editions: Vec<_> = libraries.iter().flat_map(|library| &library.editions).collect();
        if let Some(lost) = routines.iter().find(|routine| !editions.contains(&&routine.edition)) {
            return Err(format!("no library has {}'s edition, {}", lost.name, lost.edition).into());
        }
        if let Some(empty) = editions.iter().find(|&&e| routines.iter().all(|r| r.edition != *e)) {
            return Err(format!("the edition {empty} has no routine").into());
        }
        if let Some(lost) = order.iter().find(|&n| routines.iter().all(|r| r.name != *n)) {
            return Err(format!("{lost} is in the order, and is not declared").into());
        }
        routines.sort_by_key(|routine| {
            let place = order.iter().position(|name| *name == routine.name).unwrap_or(order.len());
            (editions.iter().position(|&edition| *edition == routine.edition), place)
        });
        let family = Self { name: name.into(), about, libraries, routines };
        family.libraries.iter().try_for_each(|library| family.check(library))?;
        Ok(family)
    }

    fn check(&self, library: &Library) -> Result<(), String> {
        // The build finds a library's forwarders by its name.
        if library.name.split('_').next() != Some(&self.name) {
            return Err(format!("the library {} is not named after its family", library.name));
        }
        let mut seen = HashSet::new();
        match self.symbols(library).iter().find(|(symbol, _)| !seen.insert(symbol.clone())) {
            Some((symbol, _)) => Err(format!("the library {} has {symbol} twice", library.name)),
            None => Ok(()),
        }
    }

    /// A library's classic symbols, and what each forwards to.
    pub fn symbols(&self, library: &Library) -> Vec<(String, Export<'_>)> {
        let mut exports: Vec<Export> = Vec::new();
        for edition in &library.editions {
            let routines = self.routines.iter().filter(|routine| routine.edition == *edition);
            let added: Vec<_> = routines
                .flat_map(Routine::exports)
                .filter(|export| library.precision.is_none_or(|only| only == export.precision))
                .collect();
            exports.retain(|old| added.iter().all(|new| new.name != old.name));
            exports.extend(added);
        }
        let mut symbols = Vec::new();
        for export in exports {
            for suffix in [""].into_iter().chain(library.alias.as_deref()) {
                symbols.push((format!("{}{suffix}_", export.name), export.clone()));
            }
        }
        symbols
    }
}

fn sorted_entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| entry.map(|entry| entry.path()));
    let mut paths = paths.collect::<Result<Vec<_>, _>>()?;
    paths.sort();
    Ok(paths)
}

fn routines_under(folder: &Path) -> Result<Vec<Routine>, Box<dyn Error>> {
    let mut routines = Vec::new();
    for path in sorted_entries(folder)? {
        if path.is_dir() {
            routines.extend(routines_under(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let declared = declared_in(&fs::read_to_string(&path)?);
            routines.extend(declared.map_err(|error| format!("{}: {error}", path.display()))?);
        }
    }
    Ok(routines)
}
