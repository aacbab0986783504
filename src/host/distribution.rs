//! Advice on what to install is written for Debian. Here it is put in the words of the machine's own distribution.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::{Captures, Regex};

/// The packages that Red Hat, its rebuilds and Fedora name otherwise, or split.
const RED_HAT_NAMES: &[(&str, &str)] = &[
    ("gcc", "gcc libasan libubsan"),
    ("g++", "gcc-c++ libasan libubsan"),
    ("valgrind", "valgrind valgrind-devel valgrind-tools-devel"),
    ("default-jdk-headless", "java-devel"),
    ("ocaml-nox", "ocaml"),
    ("rustc", "rust"),
    ("golang-go", "golang"),
];

pub fn localised(advice: &str) -> String {
    static RELEASE: LazyLock<String> = LazyLock::new(|| std::fs::read_to_string("/etc/os-release").unwrap_or_default());
    for_release(advice, &RELEASE)
}

fn for_release(advice: &str, os_release: &str) -> String {
    static COMMAND: LazyLock<Regex> = LazyLock::new(|| Regex::new("`apt install ([^`]+)`").expect("a valid pattern"));
    let names = os_release.lines().filter(|line| line.starts_with("ID=") || line.starts_with("ID_LIKE="));
    if !names.flat_map(crate::text::words).any(|name| ["rhel", "fedora", "centos"].contains(&name)) {
        return advice.to_owned();
    }
    let with_dnf = |found: &Captures| format!("`dnf install {}`", found[1].split(' ').map(on_red_hat).join(" "));
    COMMAND.replace_all(advice, with_dnf).into_owned()
}

fn on_red_hat(package: &str) -> &str {
    RED_HAT_NAMES.iter().find(|(debian, _)| *debian == package).map_or(package, |(_, own)| own)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn red_hat_and_its_rebuilds_are_told_their_own_packages() {
        let advice = "Install it: `apt install valgrind binutils`.";
        assert_eq!(for_release(advice, "ID=ubuntu\nID_LIKE=debian\n"), advice);
        assert_eq!(
            for_release(advice, "ID=\"rocky\"\nID_LIKE=\"rhel centos fedora\"\n"),
            "Install it: `dnf install valgrind valgrind-devel valgrind-tools-devel binutils`."
        );
    }
}
