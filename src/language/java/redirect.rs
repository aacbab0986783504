//! Redirects library calls in a compiled class to stand-ins, such as those of `Guard.java`.
//!
//! Every change keeps each instruction where it was, so jumps stay valid.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use super::class_file::{ClassFile, Invocation, i32_at, instruction_length, op, tag, u16_at};
use crate::error::{Context, Error, Result};

pub const GUARD: &str = "Guard";
/// A host for Java 11 lacks it.
pub const GENERATORS: &str = "Generators";

/// The methods of some of the host's classes.
pub struct StandIns {
    /// The class of each, by its name and its descriptor.
    owners: HashMap<(String, String), &'static str>,
    /// That of the class files which this JDK writes.
    pub version: usize,
}

impl StandIns {
    /// Those that enforce the bans and the seed.
    pub fn of_guards(host: &Path) -> Result<StandIns> {
        StandIns::of(host, &[GUARD, "Draws", GENERATORS])
    }

    pub fn of(host: &Path, classes: &[&'static str]) -> Result<StandIns> {
        let mut all = StandIns { owners: HashMap::new(), version: 0 };
        for &owner in classes {
            let path = host.join(format!("ograde/host/{owner}.class"));
            if owner == GENERATORS && !path.exists() {
                continue;
            }
            let bytes = std::fs::read(&path).or_grader(format!("cannot read {}", path.display()))?;
            let class = ClassFile::parse(&bytes).ok_or_else(|| unreadable(&path))?;
            all.owners.extend(class.methods.into_iter().map(|method| (method, owner)));
            all.version = u16_at(&bytes, 6).unwrap_or(0);
        }
        Ok(all)
    }
}

pub fn unreadable(path: &Path) -> Error {
    Error::Grader(format!("{} is not a class file that ograde can read", path.display()))
}

impl ClassFile<'_> {
    /// The class with its calls redirected, and with `source_file` as the name in stack traces.
    pub fn redirected(&self, stand_ins: &StandIns, source_file: &str) -> Option<Vec<u8>> {
        let mut bytes = self.bytes.to_vec();
        let mut pool = self.additions();
        let mut redirect = |at, invocation| {
            let wanted = self.stand_in(at, invocation)?;
            Some(pool.method(stand_ins.owners.get(&wanted)?, wanted))
        };

        for range in &self.code {
            // Each `new; dup` whose constructor is still to come, unless a jump has made a stack map name it.
            let mut unconstructed: Vec<Option<usize>> = Vec::new();
            let mut at = range.start;
            while at < range.end {
                let length = instruction_length(&self.bytes[range.clone()], at - range.start)?;
                let mut target = None;
                match self.bytes[at..] {
                    [op::STATIC, ..] => target = redirect(at + 1, Invocation::Static),
                    [op::VIRTUAL | op::INTERFACE, ..] => target = redirect(at + 1, Invocation::Instance),
                    [op::NEW, _, _, op::DUP, ..] => unconstructed.push(Some(at)),
                    [op::SPECIAL, ..] if self.is_constructor(at + 1)? => {
                        let new = unconstructed.pop().flatten();
                        target = new.and_then(|_| redirect(at + 1, Invocation::Constructor));
                        new.filter(|_| target.is_some()).inspect(|&new| bytes[new..new + 4].fill(op::NOP));
                    }
                    [0x99..=0xab | 0xc6..=0xc9, ..] => unconstructed.fill(None),
                    _ => {}
                }
                if let Some([high, low]) = target {
                    bytes[at..at + length].fill(op::NOP);
                    bytes[at..at + 3].copy_from_slice(&[op::STATIC, high, low]);
                }
                at += length;
            }
        }
        for &at in self.constants.iter().filter(|&&at| at > 0 && self.bytes[at] == tag::METHOD_HANDLE) {
            // Kinds of handle: 5 and 9 call an instance's method, and 6 a static one.
            let target = match self.bytes[at + 1] {
                5 | 9 => redirect(at + 2, Invocation::Instance),
                6 => redirect(at + 2, Invocation::Static),
                _ => None,
            };
            if let Some([high, low]) = target {
                bytes[at + 1..at + 4].copy_from_slice(&[6, high, low]);
            }
        }
        if let Some(at) = self.source_name {
            // The format has its own way to write other characters.
            let name: String = source_file.chars().map(|c| if c.len_utf16() == 1 { c } else { '?' }).collect();
            bytes[at..at + 2].copy_from_slice(&pool.text(name.as_bytes()));
        }
        if let Some(code) = self.initialiser.and_then(|position| self.code.get(position)) {
            catch_all(&mut bytes, code, pool.method(GUARD, ("passOver".into(), "(Ljava/lang/Throwable;)V".into())))?;
        }
        self.with_constants(bytes, pool)
    }
}

/// Ends a method with a handler that gives whatever was thrown to a static method, and returns.
fn catch_all(bytes: &mut Vec<u8>, code: &Range<usize>, [high, low]: [u8; 2]) -> Option<()> {
    let handler = [op::STATIC, high, low, op::RETURN];
    let end = u16::try_from(code.len()).ok()?.to_be_bytes();
    let entry = [[0, 0], end, end, [0, 0]].concat();
    let (entries, stack) = (u16_at(bytes, code.end)?, u16_at(bytes, code.start - 8)?);
    // The lengths of the attribute and of the code, the depth of the stack, and the number of handlers.
    for (at, added) in [(code.start - 12, handler.len() + entry.len()), (code.start - 4, handler.len())] {
        let length = i32_at(bytes, at)? as u32 + added as u32;
        bytes[at..at + 4].copy_from_slice(&length.to_be_bytes());
    }
    for (at, count) in [(code.start - 8, stack.max(1)), (code.end, entries + 1)] {
        bytes[at..at + 2].copy_from_slice(&(count as u16).to_be_bytes());
    }
    let table_end = code.end + 2 + 8 * entries;
    bytes.splice(table_end..table_end, entry);
    bytes.splice(code.end..code.end, handler);
    Some(())
}
