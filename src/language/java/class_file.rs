//! Redirects library calls in a compiled class to the stand-ins of `Guard.java`.
//!
//! Every change keeps each instruction where it was, so jumps stay valid. The format is chapter 4 of the Java Virtual Machine Specification.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

const GUARD: &[u8] = b"ograde/host/Guard";

mod tag {
    pub const UTF8: u8 = 1;
    pub const CLASS: u8 = 7;
    pub const METHOD: u8 = 10;
    pub const NAME_AND_TYPE: u8 = 12;
    pub const METHOD_HANDLE: u8 = 15;
}

mod op {
    pub const NOP: u8 = 0x00;
    pub const DUP: u8 = 0x59;
    pub const RETURN: u8 = 0xb1;
    pub const VIRTUAL: u8 = 0xb6;
    pub const SPECIAL: u8 = 0xb7;
    pub const STATIC: u8 = 0xb8;
    pub const INTERFACE: u8 = 0xb9;
    pub const NEW: u8 = 0xbb;
}

/// Methods by name and descriptor.
pub type Methods = HashSet<(String, String)>;

pub struct ClassFile<'a> {
    bytes: &'a [u8],
    /// Where each constant starts; 0 for unused slots.
    constants: Vec<usize>,
    pool_end: usize,
    pub methods: Methods,
    code: Vec<Range<usize>>,
    /// Which of those is the static initialiser's.
    initialiser: Option<usize>,
    /// Where the index of the source file's name lies.
    source_name: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Invocation {
    Static,
    Instance,
    Constructor,
}

fn u16_at(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u16::from_be_bytes(*bytes.get(at..)?.first_chunk()?).into())
}

fn i32_at(bytes: &[u8], at: usize) -> Option<i64> {
    Some(i32::from_be_bytes(*bytes.get(at..)?.first_chunk()?).into())
}

impl<'a> ClassFile<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<ClassFile<'a>> {
        let (mut constants, mut at) = (vec![0], 10);
        while constants.len() < u16_at(bytes, 8)? {
            constants.push(at);
            at += match *bytes.get(at)? {
                tag::UTF8 => 3 + u16_at(bytes, at + 1)?,
                5 | 6 => {
                    constants.push(0);
                    9
                }
                tag::CLASS | 8 | 16 | 19 | 20 => 3,
                tag::METHOD_HANDLE => 4,
                _ => 5,
            };
        }
        let mut class = ClassFile {
            bytes,
            constants,
            pool_end: at,
            methods: Methods::new(),
            code: Vec::new(),
            initialiser: None,
            source_name: None,
        };
        at += 8 + 2 * u16_at(bytes, at + 6)?;
        for are_methods in [false, true] {
            let count = u16_at(bytes, at)?;
            at += 2;
            for _ in 0..count {
                if are_methods && class.text_at(at + 2)? == "<clinit>" {
                    class.initialiser = Some(class.code.len());
                }
                if are_methods {
                    class.methods.insert((class.text_at(at + 2)?, class.text_at(at + 4)?));
                }
                at = class.read_attributes(at + 6)?;
            }
        }
        class.read_attributes(at)?;
        Some(class)
    }

    /// Returns where they end.
    fn read_attributes(&mut self, start: usize) -> Option<usize> {
        let mut at = start + 2;
        for _ in 0..u16_at(self.bytes, start)? {
            match self.text_at(at)?.as_str() {
                "Code" => self.code.push(at + 14..at + 14 + i32_at(self.bytes, at + 10)? as usize),
                "SourceFile" => self.source_name = Some(at + 6),
                _ => {}
            }
            at += 6 + i32_at(self.bytes, at + 2)? as usize;
        }
        Some(at)
    }

    /// Where the constant starts whose index lies at `at`.
    fn follow(&self, at: usize) -> Option<usize> {
        self.constants.get(u16_at(self.bytes, at)?).copied()
    }

    fn text_at(&self, at: usize) -> Option<String> {
        let start = self.follow(at)?;
        Some(
            String::from_utf8_lossy(self.bytes.get(start + 3..start + 3 + u16_at(self.bytes, start + 1)?)?)
                .into_owned(),
        )
    }

    pub fn source_file(&self) -> Option<String> {
        self.text_at(self.source_name?)
    }

    fn is_constructor(&self, at: usize) -> Option<bool> {
        Some(self.text_at(self.follow(self.follow(at)? + 3)? + 1)? == "<init>")
    }

    /// The name and descriptor that a stand-in would have for the method whose index lies at `at`.
    fn stand_in(&self, at: usize, invocation: Invocation) -> Option<(String, String)> {
        let method = self.follow(at)?;
        let (owner, name_and_type) = (self.text_at(self.follow(method + 1)? + 1)?, self.follow(method + 3)?);
        let (name, descriptor) = (self.text_at(name_and_type + 1)?, self.text_at(name_and_type + 3)?);
        let class = owner.strip_prefix("java/")?.rsplit('/').next()?;
        Some(match invocation {
            Invocation::Static => (format!("{class}${name}"), descriptor),
            Invocation::Instance => (format!("{class}${name}"), format!("(L{owner};{}", &descriptor[1..])),
            Invocation::Constructor => (format!("{class}$new"), format!("{}L{owner};", descriptor.strip_suffix('V')?)),
        })
    }

    /// The class with its calls redirected, and with `source_file` as the name in stack traces.
    pub fn redirected(&self, stand_ins: &Methods, source_file: &str) -> Option<Vec<u8>> {
        let mut bytes = self.bytes.to_vec();
        let mut pool = Additions { next: self.constants.len(), bytes: Vec::new(), methods: HashMap::new() };
        let mut redirect = |at, invocation| {
            self.stand_in(at, invocation).filter(|wanted| stand_ins.contains(wanted)).map(|found| pool.method(found))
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
            catch_all(&mut bytes, code, pool.method(("passOver".into(), "(Ljava/lang/Throwable;)V".into())))?;
        }
        bytes[8..10].copy_from_slice(&u16::try_from(pool.next).ok()?.to_be_bytes());
        bytes.splice(self.pool_end..self.pool_end, pool.bytes);
        Some(bytes)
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

/// Constants to append to the pool. Each method returns the new one's index.
struct Additions {
    next: usize,
    bytes: Vec<u8>,
    methods: HashMap<(String, String), [u8; 2]>,
}

impl Additions {
    fn add(&mut self, tag: u8, parts: &[&[u8]]) -> [u8; 2] {
        self.bytes.push(tag);
        self.bytes.extend(parts.concat());
        self.next += 1;
        (self.next as u16 - 1).to_be_bytes()
    }

    fn text(&mut self, text: &[u8]) -> [u8; 2] {
        self.add(tag::UTF8, &[&(text.len() as u16).to_be_bytes(), text])
    }

    fn method(&mut self, method: (String, String)) -> [u8; 2] {
        if let Some(&index) = self.methods.get(&method) {
            return index;
        }
        let [owner, name, descriptor] = [GUARD, method.0.as_bytes(), method.1.as_bytes()].map(|text| self.text(text));
        let (class, name_and_type) =
            (self.add(tag::CLASS, &[&owner]), self.add(tag::NAME_AND_TYPE, &[&name, &descriptor]));
        let index = self.add(tag::METHOD, &[&class, &name_and_type]);
        *self.methods.entry(method).or_insert(index)
    }
}

fn instruction_length(code: &[u8], at: usize) -> Option<usize> {
    let aligned = (at + 4) & !3;
    Some(match code[at] {
        0x10 | 0x12 | 0x15..=0x19 | 0x36..=0x3a | 0xa9 | 0xbc => 2,
        0x11 | 0x13 | 0x14 | 0x84 | 0x99..=0xa8 | 0xb2..=0xb8 | 0xbb | 0xbd | 0xc0 | 0xc1 | 0xc6 | 0xc7 => 3,
        0xc5 => 4,
        0xb9 | 0xba | 0xc8 | 0xc9 => 5,
        // wide
        0xc4 if *code.get(at + 1)? == 0x84 => 6,
        0xc4 => 4,
        // tableswitch and lookupswitch
        0xaa => aligned - at + 12 + 4 * (i32_at(code, aligned + 8)? - i32_at(code, aligned + 4)? + 1) as usize,
        0xab => aligned - at + 8 + 8 * i32_at(code, aligned + 4)? as usize,
        _ => 1,
    })
}
