//! Supplies what an online judge such as LeetCode puts around a lone `Solution` class.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::SourceFile;

const PYTHON_MODULES: &[&str] = &["bisect", "collections", "functools", "heapq", "itertools", "math", "random", "sys"];
const PYTHON_NAMES: &[(&str, &[&str])] = &[
    ("collections", &["Counter", "defaultdict", "deque"]),
    ("functools", &["cache", "lru_cache"]),
    ("heapq", &["heapify", "heappop", "heappush"]),
    ("math", &["inf", "sqrt"]),
];

impl SourceFile {
    /// Whether it has a `Solution` and lacks what any build outside such a judge would need.
    pub fn is_for_an_online_judge(&self) -> bool {
        static SOLUTION: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"(?m)^\s*(?:public )?(?:class|impl) Solution\b").expect("a valid pattern"));
        let needed: &[&str] = match self.language.info().id {
            "cpp" => &["#include"],
            "java" => &["import ", "package "],
            "python" if !self.python_imports().is_empty() => &["import "],
            "rust" => &["struct Solution", "::Solution", "super::*", "crate::*"],
            _ => return false,
        };
        SOLUTION.is_match(&self.text) && !self.defines("main") && !needed.iter().any(|code| self.text.contains(code))
    }

    /// With every line in its place. C++ gets its headers from the compiler's command.
    pub fn as_on_an_online_judge(&self) -> SourceFile {
        let text = &self.text;
        match self.language.info().id {
            "java" => self.with_text(format!("import java.util.*; {text}")),
            "python" => self.with_text(format!("{text}\n{}\n", self.python_imports())),
            "rust" => self.with_text(format!("{text}\npub struct Solution;\n")),
            _ => self.clone(),
        }
    }

    fn python_imports(&self) -> String {
        let outline = self.outline();
        let is_lacking = |name: &&&str| {
            outline.words.contains(**name) && !self.defines(name) && !outline.top_level_names.contains(**name)
        };
        let modules = PYTHON_MODULES.iter().filter(is_lacking).map(|module| format!("import {module}"));
        let names = PYTHON_NAMES.iter().flat_map(|(module, names)| {
            names.iter().filter(is_lacking).map(move |name| format!("from {module} import {name}"))
        });
        modules.chain(names).join("\n")
    }
}
