//! The version of the header, and of the library in use.

use libc::c_char;

/// The header's major version. A program built against one release works with every later one.
pub const SHINAI_VERSION_MAJOR: i32 = 1;
/// The header's minor version, which rises when something is added.
pub const SHINAI_VERSION_MINOR: i32 = 2;
/// The header's patch level.
pub const SHINAI_VERSION_PATCH: i32 = 0;
/// The header's version as one number: 10000 major + 100 minor + patch.
pub const SHINAI_VERSION_COMBINED: i32 = 10200;

/// The version of the library in use, as "major.minor.patch".
#[unsafe(no_mangle)]
pub extern "C" fn shinai_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The version of the library in use, to compare with SHINAI_VERSION_COMBINED.
#[unsafe(no_mangle)]
pub extern "C" fn shinai_version_number() -> i32 {
    SHINAI_VERSION_COMBINED
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_constants_are_the_crates_version() {
        let (major, minor, patch) =
            (SHINAI_VERSION_MAJOR, SHINAI_VERSION_MINOR, SHINAI_VERSION_PATCH);
        assert_eq!(format!("{major}.{minor}.{patch}"), env!("CARGO_PKG_VERSION"));
        assert_eq!(SHINAI_VERSION_COMBINED, 10000 * major + 100 * minor + patch);
    }
}
