//! Finds the C functions and option fields that a wrapper's code does not use.

use crate::header::Item;

pub struct Language {
    name: &'static str,
    comment: &'static str,
    /// What ends a procedure.
    ending: &'static str,
    /// What stands before the name of a C option that is being set.
    access: &'static str,
    /// The C functions for which the language has no use.
    exempt: &'static [&'static str],
}

pub const FORTRAN: Language = Language {
    name: "Fortran",
    comment: "!",
    ending: "  end function",
    access: "options%",
    exempt: &[],
};
pub const CPP: Language = Language {
    name: "C++",
    comment: "//",
    ending: "\n}\n",
    access: "raw.",
    exempt: &["shinai_curve_pack", "shinai_surface_pack", "shinai_table_pack"],
};

pub fn gaps(items: &[Item], wrapper: &str, language: &Language) -> Vec<String> {
    // Fortran imports the C functions that it shadows under the prefix `raw_`.
    let lines = wrapper.lines().map(|line| line.split(language.comment).next().unwrap_or(""));
    let code = lines.filter(|line| !line.contains("=> shinai_")).collect::<Vec<_>>().join("\n");
    let mut missing = Vec::new();
    for item in items {
        match item {
            Item::Function { result, .. } if !language.exempt.contains(&&*result.name) => {
                let (name, renamed) = (&result.name, result.name.replacen("shinai_", "raw_", 1));
                let is_shadowed = wrapper.contains(&format!("{renamed} => {name}"));
                // The form that is told the size of its output serves as well.
                let has_sized_form = name.ends_with("_value_and_derivatives");
                let sized = if has_sized_form { format!("{name}_into") } else { name.clone() };
                if !has_word(&code, if is_shadowed { &renamed } else { &sized }) {
                    missing.push(name.clone());
                }
            }
            Item::Struct { name, fields } if name.ends_with("_options") => {
                let users = code.split(language.ending).filter(|text| has_word(text, name));
                let users: String = users.collect();
                for field in
                    fields.iter().filter(|f| !["size", "reserved", "reserved2"].contains(&&*f.name))
                {
                    if !has_word(&users, &format!("{}{}", language.access, field.name)) {
                        missing.push(format!("{name}.{}", field.name));
                    }
                }
            }
            _ => {}
        }
    }
    missing
        .iter()
        .map(|name| format!("{name} is missing from the {} wrapper", language.name))
        .collect()
}

fn has_word(text: &str, word: &str) -> bool {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    text.match_indices(word).any(|(at, _)| {
        !text[..at].ends_with(is_part) && !text[at + word.len()..].starts_with(is_part)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::header::parse;

    const HEADER: &str = "typedef struct shinai_fit_options {\nsize_t size;\ndouble period;\n\
                          } shinai_fit_options;\nint shinai_fit(void);\nint shinai_fit_more(void);";

    #[test]
    fn comments_longer_names_and_other_structs_do_not_count() {
        let code =
            "// shinai_fit\nshinai_fit_options f() {\nshinai_fit_more();\n}\nraw.period = 1;";
        assert_eq!(
            gaps(&parse(HEADER), code, &CPP),
            [
                "shinai_fit_options.period is missing from the C++ wrapper",
                "shinai_fit is missing from the C++ wrapper"
            ]
        );
    }

    #[test]
    fn a_fortran_function_must_call_the_one_it_shadows() {
        let code = "use shinai_c, only: raw_fit => shinai_fit\nfunction shinai_fit()\n\
                    type(shinai_fit_options) :: options\noptions%period = shinai_fit_more()\n";
        let items = parse(HEADER);
        assert_eq!(
            gaps(&items, code, &FORTRAN),
            ["shinai_fit is missing from the Fortran wrapper"]
        );
        assert!(gaps(&items, &format!("{code}status = raw_fit()"), &FORTRAN).is_empty());
    }
}
