//! Reads a compiled class, and adds constants to it. The format is chapter 4 of the Java Virtual Machine Specification.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

pub mod tag {
    pub const UTF8: u8 = 1;
    pub const CLASS: u8 = 7;
    pub const STRING: u8 = 8;
    pub const METHOD: u8 = 10;
    pub const NAME_AND_TYPE: u8 = 12;
    pub const METHOD_HANDLE: u8 = 15;
}

pub mod op {
    pub const NOP: u8 = 0x00;
    pub const MINUS_ONE: u8 = 0x02;
    pub const ZERO: u8 = 0x03;
    pub const PUSH_SHORT: u8 = 0x11;
    pub const PUSH_CONSTANT: u8 = 0x13;
    pub const LOAD_INT: u8 = 0x15;
    pub const LOAD_OBJECT: u8 = 0x19;
    pub const DUP: u8 = 0x59;
    pub const IF_ZERO: u8 = 0x99;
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
    pub bytes: &'a [u8],
    /// Where each constant starts; 0 for unused slots.
    pub constants: Vec<usize>,
    pool_end: usize,
    pub methods: Methods,
    pub code: Vec<Range<usize>>,
    /// The name of the method that each of those belongs to.
    pub code_names: Vec<String>,
    /// Where that method's flags start. Its name and its descriptor follow them.
    pub code_headers: Vec<usize>,
    /// Where the table of `invokedynamic`'s makers starts.
    pub bootstraps: Option<usize>,
    /// Which code is the static initialiser's.
    pub initialiser: Option<usize>,
    /// Where the index of the source file's name lies.
    pub source_name: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Invocation {
    Static,
    Instance,
    Constructor,
}

pub fn u16_at(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u16::from_be_bytes(*bytes.get(at..)?.first_chunk()?).into())
}

pub fn i32_at(bytes: &[u8], at: usize) -> Option<i64> {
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
                tag::CLASS | tag::STRING | 16 | 19 | 20 => 3,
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
            code_names: Vec::new(),
            code_headers: Vec::new(),
            bootstraps: None,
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
                let (name, header) = (class.text_at(at + 2)?, at);
                at = class.read_attributes(at + 6)?;
                class.code_names.resize(class.code.len(), name);
                class.code_headers.resize(class.code.len(), header);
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
                "BootstrapMethods" => self.bootstraps = Some(at + 6),
                "SourceFile" => self.source_name = Some(at + 6),
                _ => {}
            }
            at += 6 + i32_at(self.bytes, at + 2)? as usize;
        }
        Some(at)
    }

    /// Where the constant starts whose index lies at `at`.
    pub fn follow(&self, at: usize) -> Option<usize> {
        self.constants.get(u16_at(self.bytes, at)?).copied()
    }

    pub fn text_at(&self, at: usize) -> Option<String> {
        let start = self.follow(at)?;
        Some(
            String::from_utf8_lossy(self.bytes.get(start + 3..start + 3 + u16_at(self.bytes, start + 1)?)?)
                .into_owned(),
        )
    }

    pub fn source_file(&self) -> Option<String> {
        self.text_at(self.source_name?)
    }

    pub fn is_constructor(&self, at: usize) -> Option<bool> {
        Some(self.text_at(self.follow(self.follow(at)? + 3)? + 1)? == "<init>")
    }

    /// The name and descriptor that a stand-in would have for the method whose index lies at `at`.
    pub fn stand_in(&self, at: usize, invocation: Invocation) -> Option<(String, String)> {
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

    /// The owner and the name of the member whose index lies at `at`.
    pub fn member(&self, at: usize) -> Option<(String, String)> {
        let member = self.follow(at)?;
        Some((self.text_at(self.follow(member + 1)? + 1)?, self.text_at(self.follow(member + 3)? + 1)?))
    }

    /// Changed bytes of this class, with more constants.
    pub fn with_constants(&self, mut bytes: Vec<u8>, pool: Additions) -> Option<Vec<u8>> {
        bytes[8..10].copy_from_slice(&u16::try_from(pool.next).ok()?.to_be_bytes());
        bytes.splice(self.pool_end..self.pool_end, pool.bytes);
        Some(bytes)
    }

    pub fn additions(&self) -> Additions {
        Additions { next: self.constants.len(), bytes: Vec::new(), methods: HashMap::new() }
    }
}

/// Constants to append to the pool. Each method returns the new one's index.
pub struct Additions {
    next: usize,
    bytes: Vec<u8>,
    methods: HashMap<(&'static str, String, String), [u8; 2]>,
}

impl Additions {
    fn add(&mut self, tag: u8, parts: &[&[u8]]) -> [u8; 2] {
        self.bytes.push(tag);
        self.bytes.extend(parts.concat());
        self.next += 1;
        (self.next as u16 - 1).to_be_bytes()
    }

    pub fn text(&mut self, text: &[u8]) -> [u8; 2] {
        self.add(tag::UTF8, &[&(text.len() as u16).to_be_bytes(), text])
    }

    pub fn string(&mut self, text: &str) -> [u8; 2] {
        let text = self.text(text.as_bytes());
        self.add(tag::STRING, &[&text])
    }

    /// A static method of one of the host's classes.
    pub fn method(&mut self, class: &'static str, (name, descriptor): (String, String)) -> [u8; 2] {
        let (owner, method) = (format!("ograde/host/{class}"), (class, name, descriptor));
        if let Some(&index) = self.methods.get(&method) {
            return index;
        }
        let [owner, name, descriptor] = [&owner, &method.1, &method.2].map(|text| self.text(text.as_bytes()));
        let (class, name_and_type) =
            (self.add(tag::CLASS, &[&owner]), self.add(tag::NAME_AND_TYPE, &[&name, &descriptor]));
        let index = self.add(tag::METHOD, &[&class, &name_and_type]);
        *self.methods.entry(method).or_insert(index)
    }
}

pub fn instruction_length(code: &[u8], at: usize) -> Option<usize> {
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
