//! Names and lines for the addresses in a compiled host, from binutils, which every linker comes with.

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;

use super::{Location, Trace};
use crate::error::Result;
use crate::host::toolchain::Tool;

const HOW_TO_GET: &str = "Install binutils: `apt install binutils`.";

pub struct Symbol {
    pub address: u64,
    pub size: u64,
    pub name: String,
}

fn listing(flags: &[&str], file: &Path) -> Result<String> {
    Tool::named("nm", HOW_TO_GET)?.launch().args(flags).arg(file).reading([file]).succeed()
}

/// The names that a shared library takes from others.
pub fn imports(library: &Path) -> Result<Vec<String>> {
    let listing = listing(&["--dynamic", "--undefined-only"], library)?;
    Ok(listing.lines().filter_map(|line| line.rsplit(' ').next()?.split('@').next()).map(str::to_owned).collect())
}

pub fn functions(executable: &Path) -> Result<Vec<Symbol>> {
    defined_functions(executable, "--demangle")
}

pub fn mangled_functions(executable: &Path) -> Result<Vec<Symbol>> {
    defined_functions(executable, "--no-demangle")
}

fn defined_functions(executable: &Path, naming: &str) -> Result<Vec<Symbol>> {
    let listing = listing(&[naming, "--print-size", "--defined-only"], executable)?;
    let symbol = |line: &str| {
        let (address, size, kind, name) = line.splitn(4, ' ').collect_tuple()?;
        let [address, size] = [address, size].map(|hex| u64::from_str_radix(hex, 16).ok());
        "tTwW".contains(kind).then_some(Symbol { address: address?, size: size?, name: name.to_owned() })
    };
    Ok(listing.lines().filter_map(symbol).collect())
}

pub fn disassembly(executable: &Path) -> Result<String> {
    let tool = Tool::find("objdump --disassemble --demangle --no-show-raw-insn", HOW_TO_GET)?;
    tool.launch().arg(executable).reading([executable]).succeed()
}

/// Each stack as lines, with inlined calls spelled out. Lines are a courtesy, so a failure gives none.
pub fn resolve(executable: &Path, stacks: &[Vec<u64>]) -> Vec<Vec<Location>> {
    let addresses = stacks.iter().flatten().unique().map(|address| format!("{address:#x}"));
    let listing = Tool::find("addr2line --addresses --functions --inlines --demangle", HOW_TO_GET)
        .and_then(|tool| tool.launch().arg("--exe").arg(executable).reading([executable]).args(addresses).succeed())
        .unwrap_or_default();

    let mut places: HashMap<u64, Vec<Location>> = HashMap::new();
    let (mut lines, mut address) = (listing.lines(), 0);
    while let Some(line) = lines.next() {
        if let Some(hex) = line.strip_prefix("0x") {
            address = u64::from_str_radix(hex, 16).unwrap_or(0);
        } else if let Some((file, rest)) = lines.next().and_then(|place| place.rsplit_once(':')) {
            let number = rest.split(' ').next().and_then(|number| number.parse().ok()).unwrap_or(0);
            let location = Location { file: file.to_owned(), line: number, function: plain_name(line) };
            places.entry(address).or_default().push(location);
        }
    }
    let lines_of =
        |stack: &Vec<u64>| stack.iter().filter_map(|address| places.get(address)).flatten().cloned().collect();
    stacks.iter().map(lines_of).collect()
}

/// A demangled name as its author wrote it: no parameters, scope or compiler's suffix.
pub fn plain_name(name: &str) -> String {
    if let Some((_, function)) =
        name.strip_prefix("caml").and_then(|rest| rest.rsplit_once(['.']).or(rest.rsplit_once("__")))
    {
        return function.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('_').to_owned();
    }
    let name = name.replace("(anonymous namespace)::", "").replace("::{{closure}}", "");
    let bare = name.split(['(', '<', '.']).next().unwrap_or_default();
    bare.rsplit([':', ' ']).next().filter(|last| *last != "??").unwrap_or_default().to_owned()
}

impl Trace {
    pub fn lines(&self) -> Vec<Location> {
        match self {
            Trace::Lines(lines) => lines.clone(),
            Trace::Addresses(_, addresses) if addresses.is_empty() => Vec::new(),
            Trace::Addresses(executable, addresses) => resolve(executable, std::slice::from_ref(addresses)).concat(),
        }
    }
}
