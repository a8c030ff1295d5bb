//! Joins a wrapper's sources. A comment line `include FILE` or `generate PART` stands for that text.

use std::error::Error;
use std::fs;
use std::path::Path;

pub fn join(
    path: &Path,
    comment: &str,
    generate: &dyn Fn(&str) -> Option<String>,
) -> Result<String, Box<dyn Error>> {
    let source = fs::read_to_string(path).map_err(|e| format!("{}: {e}", path.display()))?;
    let mut text = String::new();
    for line in source.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [mark, "include", file] if mark == comment => {
                text += &join(&path.with_file_name(file), comment, generate)?;
            }
            [mark, "generate", part] if mark == comment => {
                text += generate(part).ok_or(format!("no part is called {part}"))?.trim_end();
                text += "\n";
            }
            _ => text += &format!("{line}\n"),
        }
    }
    Ok(text)
}
