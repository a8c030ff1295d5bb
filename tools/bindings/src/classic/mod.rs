//! Writes what derives from the declarations in `src/legacy`, whose `mod.rs` describes them.

mod c;
mod family;
mod routine;

use family::Family;
use std::error::Error;
use std::path::Path;

const SYMBOLS_HEADING: &str = "\
# Written by `make bindings` from src/legacy. Do not edit.
#
# One line for each symbol of each drop-in library:
#     LIBRARY SYMBOL TARGET RESULT NAME:INTENT:TYPE...
# TARGET is the function of libshinai that SYMBOL forwards to. INTENT is in, out (which may also be
# read) or external (a function of one such number). TYPE is real4, real8, integer or logical, and
# RESULT is one of those or void.
#
# A library is named FAMILY or FAMILY_SOMETHING. A symbol's object is FAMILY.c, compiled with the
# headers of include/ and with -DFORWARD_LIBRARY_SYMBOL, such as -DFORWARD_pppack_r8_smooth_.
";

/// Each file's path from the root, and its text.
pub fn outputs(root: &Path) -> Result<Vec<(String, String)>, Box<dyn Error>> {
    let (mut outputs, mut symbols) = (Vec::new(), SYMBOLS_HEADING.to_string());
    for family in Family::read_all(&root.join("src/legacy"))? {
        outputs.push((format!("include/shinai_{}.h", family.name), c::header(&family)));
        outputs.push((format!("tools/drop-ins/{}.c", family.name), c::forwarders(&family)));
        symbols += &symbol_lines(&family);
    }
    outputs.push(("tools/drop-ins/symbols.txt".into(), symbols));
    Ok(outputs)
}

fn symbol_lines(family: &Family) -> String {
    let mut text = String::new();
    for library in &family.libraries {
        for (symbol, export) in family.symbols(library) {
            let (routine, precision) = (export.routine, export.precision);
            let result = routine.result.map_or("void", |result| result.in_list(precision));
            text += &format!("{} {symbol} {} {result}", library.name, export.prefixed);
            for argument in &routine.arguments {
                let (intent, scalar) = (argument.intent.in_list(), argument.scalar);
                text += &format!(" {}:{intent}:{}", argument.name, scalar.in_list(precision));
            }
            text += "\n";
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    const SOURCE: &str = "
        classic!(
            /// Integrates.
            #[export(old, single = quad)]
            unsafe fn dquad<R: RealKind>(f: External<R>, _w: Out<R>, skip: In<Logical>) -> Int {}
        );
        classic!(
            /// Integrates again.
            #[export(old_new, double)]
            #[inline(always)]
            unsafe fn dquad<R: RealKind>(x: In<R>) {}
        );";
    const LIBRARIES: &str = "
        about = 'Old.'
        library = [
            { name = 'old', about = 'both', editions = ['old'] },
            { name = 'old_new', about = 'new', editions = ['old', 'old_new'], precision = 'double' },
        ]";

    fn family(description: &str, source: &str) -> Result<Family, Box<dyn Error>> {
        Family::new("old", description, routine::declared_in(source)?)
    }

    #[test]
    fn a_library_may_hold_both_precisions_or_replace_a_routine() {
        let family = family(LIBRARIES, SOURCE).unwrap();
        assert_eq!(
            symbol_lines(&family),
            "old dquad_ shinai_old_dquad integer f:external:real8 w:out:real8 skip:in:logical\n\
             old quad_ shinai_old_quad integer f:external:real4 w:out:real4 skip:in:logical\n\
             old_new dquad_ shinai_old_new_dquad void x:in:real8\n"
        );
        let prototype = "int quad_(float (*f)(const float *), float *w, const int *skip)";
        assert!(c::header(&family).contains(&format!("{prototype};")));
        let body = "{\n    return shinai_old_quad(f, w, skip);\n}";
        assert!(c::forwarders(&family).contains(&format!("{prototype} {body}")));
    }

    #[test]
    fn a_mistake_is_named() {
        let refusal = |description: &str, source: &str| {
            family(description, source).err().expect("a refusal").to_string()
        };
        assert!(refusal(LIBRARIES, &SOURCE.replace(", single = quad", "")).contains("twice"));
        assert!(refusal(LIBRARIES, &SOURCE.replace("old_new", "other")).contains("no library"));
        assert!(refusal(LIBRARIES, &SOURCE.replace("In<R>", "In<u8>")).contains("dquad"));
        assert!(refusal(&format!("order = ['lost']{LIBRARIES}"), SOURCE).contains("lost"));
    }
}
