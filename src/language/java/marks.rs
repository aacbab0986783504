//! Puts the marks of a probed build into a compiled class. They call `Probe.java`.
//!
//! Marks move the code, so each jump, handler and line is moved with it. The stack maps are dropped, as hosts run
//! without verification.

use std::collections::HashMap;
use std::ops::Range;

use itertools::Itertools;

use super::class_file::op::{PUSH_CONSTANT, PUSH_SHORT};
use super::class_file::{Additions, ClassFile, i32_at, instruction_length, op, tag, u16_at};
use crate::exercise::own_ban::OwnBan;
use crate::host::{Location, Marks};

const WIDE_LOAD: [u8; 2] = [0xc4, 0x15];
const WIDE_STORE: [u8; 2] = [0xc4, 0x36];
const DYNAMIC: u8 = 0xba;
/// From `if_icmplt` down to `iflt`, and so for the other three.
const TO_ONE_OPERAND: u8 = 6;

pub struct Marker<'a> {
    pub file: &'a str,
    pub marks: &'a mut Marks,
    pub compares_keys: bool,
    pub own_bans: &'a [OwnBan],
    /// The submission's classes, with dots. A ban is never about those.
    pub own_classes: &'a [String],
}

/// One method's code while it is rewritten.
struct Method<'a, 'b> {
    class: &'a ClassFile<'a>,
    marker: &'a mut Marker<'b>,
    pool: &'a mut Additions,
    code: Range<usize>,
    /// Each line, after the place where it starts.
    lines: Vec<(usize, usize)>,
    /// The new local variable that holds the number of the call.
    call: [u8; 2],
}

fn short(number: usize) -> Option<[u8; 2]> {
    u16::try_from(number).ok().map(u16::to_be_bytes)
}

impl Marker<'_> {
    pub fn marked(&mut self, class: &ClassFile) -> Option<Vec<u8>> {
        let (mut bytes, mut pool) = (class.bytes.to_vec(), class.additions());
        // From the last, so that the places of the others stay as they are.
        for (code, name) in class.code.iter().zip(&class.code_names).rev() {
            let (start, call) = (code.start - 12, short(u16_at(class.bytes, code.start - 6)?)?);
            let mut method =
                Method { class, marker: self, pool: &mut pool, code: code.clone(), lines: Vec::new(), call };
            let attribute = method.rewritten(name)?;
            let end = start + 4 + i32_at(class.bytes, start)? as usize;
            bytes.splice(start..end, [&(attribute.len() as u32).to_be_bytes()[..], &attribute].concat());
        }
        class.with_constants(bytes, pool)
    }
}

impl Method<'_, '_> {
    fn invoke(&mut self, name: &str, descriptor: &str) -> Vec<u8> {
        let [high, low] = self.pool.method("Probe", (name.into(), descriptor.into()));
        vec![op::STATIC, high, low]
    }

    fn with_call(&mut self, name: &str, descriptor: &str) -> Vec<u8> {
        [&WIDE_LOAD[..], &self.call.clone(), &self.invoke(name, descriptor)].concat()
    }

    /// Pushes the number of a new mark, on the line that `at` is in.
    fn mark(&mut self, at: usize, name: &str) -> Option<Vec<u8>> {
        let line = self.lines.iter().filter(|(start, _)| *start <= at).max().map_or(0, |(_, line)| *line);
        let places = &mut self.marker.marks.places;
        places.push(Location { file: self.marker.file.to_owned(), line, function: name.to_owned() });
        let [high, low] = i16::try_from(places.len() - 1).ok()?.to_be_bytes();
        Some(vec![PUSH_SHORT, high, low])
    }

    /// The Code attribute, without its name and its length.
    fn rewritten(&mut self, name: &str) -> Option<Vec<u8>> {
        let (bytes, code) = (self.class.bytes, self.code.clone());
        let handlers = (0..u16_at(bytes, code.end)?).map(|number| code.end + 2 + 8 * number).collect_vec();
        let line_table = self.read_lines(code.end + 2 + 8 * handlers.len())?;
        let handler_starts = handlers.iter().map(|&entry| u16_at(bytes, entry + 4)).collect::<Option<Vec<_>>>()?;

        let entry = self.mark(0, if name.starts_with("lambda$") { "lambda" } else { name })?;
        let mut new = [&entry[..], &self.invoke("enter", "(I)I"), &WIDE_STORE, &self.call].concat();
        // For each old place, where its marks start now, and where its own instruction does.
        let mut moved: HashMap<usize, (usize, usize)> = HashMap::new();
        let mut at = 0;
        while at < code.len() {
            let length = instruction_length(&bytes[code.clone()], at)?;
            let mut before = if handler_starts.contains(&at) { self.with_call("resume", "(I)V") } else { Vec::new() };
            let mut instruction = bytes.get(code.start + at..code.start + at + length)?.to_vec();
            before.extend(self.marks_before(at, &mut instruction)?);
            // A switch is padded according to its place.
            while matches!(instruction[0], 0xaa | 0xab) && (new.len() + before.len()) % 4 != at % 4 {
                before.push(op::NOP);
            }
            moved.insert(at, (new.len(), new.len() + before.len()));
            new.extend(before.into_iter().chain(instruction));
            at += length;
        }
        moved.insert(at, (new.len(), new.len()));
        move_jumps(&bytes[code.clone()], &mut new, &moved)?;

        let place = |old: usize| short(moved.get(&old)?.0);
        let stack = short(u16_at(bytes, code.start - 8)? + 2)?;
        let locals = short(usize::from(u16::from_be_bytes(self.call)) + 1)?;
        let mut attribute = [&stack[..], &locals, &[0, 0], &short(new.len())?, &new, &short(handlers.len())?].concat();
        for entry in handlers {
            for field in [0, 2, 4] {
                attribute.extend(place(u16_at(bytes, entry + field)?)?);
            }
            attribute.extend(bytes.get(entry + 6..entry + 8)?);
        }
        attribute.extend(short(usize::from(line_table.is_some()))?);
        if let Some(name) = line_table {
            attribute.extend([name, [0, 0], short(2 + 4 * self.lines.len())?, short(self.lines.len())?].concat());
            for &(start, line) in &self.lines {
                attribute.extend([place(start)?, short(line)?].concat());
            }
        }
        Some(attribute)
    }

    /// Gives the index of the name of the table of lines, if the attributes at `start` have one.
    fn read_lines(&mut self, start: usize) -> Option<Option<[u8; 2]>> {
        let (bytes, mut at, mut name) = (self.class.bytes, start + 2, None);
        for _ in 0..u16_at(bytes, start)? {
            if self.class.text_at(at)? == "LineNumberTable" {
                name = short(u16_at(bytes, at)?);
                for entry in (0..u16_at(bytes, at + 6)?).map(|number| at + 8 + 4 * number) {
                    self.lines.push((u16_at(bytes, entry)?, u16_at(bytes, entry + 2)?));
                }
            }
            at += 6 + i32_at(bytes, at + 2)? as usize;
        }
        Some(name)
    }

    /// What goes before an instruction, which may itself change.
    fn marks_before(&mut self, at: usize, instruction: &mut Vec<u8>) -> Option<Vec<u8>> {
        let mut before = Vec::new();
        if let [0x99..=0xa7 | 0xc6 | 0xc7, high, low] = instruction[..]
            && let offset @ ..=0 = i16::from_be_bytes([high, low])
        {
            before =
                [self.mark(at.saturating_add_signed(offset.into()), "")?, self.with_call("turn", "(II)V")].concat();
        }
        match instruction[0] {
            0xac..=op::RETURN => before = self.with_call("leave", "(I)V"),
            op::VIRTUAL..=DYNAMIC => {
                if let Some(name) = self.banned_callee(self.code.start + at) {
                    let [high, low] = self.pool.string(&name);
                    if instruction[0] == DYNAMIC {
                        instruction.extend([PUSH_CONSTANT, high, low]);
                        instruction
                            .extend(self.invoke("watched", "(Ljava/lang/Object;Ljava/lang/String;)Ljava/lang/Object;"));
                    } else {
                        before =
                            [vec![PUSH_CONSTANT, high, low], self.invoke("reach", "(Ljava/lang/String;)V")].concat();
                    }
                }
            }
            _ if !self.marker.compares_keys => {}
            0x94 => *instruction = self.invoke("order", "(JJ)I"),
            0x97 => *instruction = self.invoke("orderNanLow", "(DD)I"),
            0x98 => *instruction = self.invoke("order", "(DD)I"),
            0xa1..=0xa4 => {
                before.extend(self.invoke("order", "(II)I"));
                instruction[0] -= TO_ONE_OPERAND;
            }
            _ => {}
        }
        Some(before)
    }

    fn banned_callee(&self, at: usize) -> Option<String> {
        let index = if self.class.bytes[at] == DYNAMIC { self.referenced_method(at + 1)? } else { at + 1 };
        let (owner, name) = self.class.member(index).filter(|_| !self.marker.own_bans.is_empty())?;
        let class = owner.replace('/', ".");
        // The compiler boxes and unboxes by calls that the student did not write.
        let is_boxing = class.starts_with("java.lang.") && (name == "valueOf" || name.ends_with("Value"));
        let mut path = class.split(['.', '$']).collect_vec();
        let shown = format!("{}.{}", path.last()?, name.replace("<init>", "new"));
        // A ban on a method of `List` holds for a variable that is declared as an `ArrayList`.
        path.extend(["List", "Map", "Set", "Queue", "Deque"].into_iter().find(|kind| class.ends_with(kind)));
        path.push(&name);
        let is_banned = self.marker.own_bans.iter().any(|ban| ban.covers(&path));
        (is_banned && !is_boxing && !self.marker.own_classes.contains(&class)).then_some(shown)
    }

    /// Where the index of the method lies that a reference such as `Math::max` names.
    fn referenced_method(&self, index: usize) -> Option<usize> {
        let (class, bytes) = (self.class, self.class.bytes);
        let mut entry = class.bootstraps? + 2;
        for _ in 0..u16_at(bytes, class.follow(index)? + 1)? {
            entry += 4 + 2 * u16_at(bytes, entry + 2)?;
        }
        let arguments = (0..u16_at(bytes, entry + 2)?).filter_map(|number| class.follow(entry + 4 + 2 * number));
        arguments.into_iter().find(|&constant| bytes[constant] == tag::METHOD_HANDLE).map(|handle| handle + 2)
    }
}

fn move_jumps(old: &[u8], new: &mut [u8], moved: &HashMap<usize, (usize, usize)>) -> Option<()> {
    for (&at, &(_, now)) in moved.iter().filter(|(at, _)| **at < old.len()) {
        let (table, length) = (((at + 4) & !3) - at, instruction_length(old, at)?);
        let distance = |offset: i64| Some(moved.get(&at.checked_add_signed(offset as isize)?)?.0 as i64 - now as i64);
        let wide_offsets = match old[at] {
            0x99..=0xa8 | 0xc6 | 0xc7 => {
                let offset = distance((u16_at(old, at + 1)? as i16).into())?;
                new[now + 1..now + 3].copy_from_slice(&i16::try_from(offset).ok()?.to_be_bytes());
                continue;
            }
            0xc8 | 0xc9 => vec![1],
            0xaa => [table].into_iter().chain((table + 12..length).step_by(4)).collect(),
            0xab => [table].into_iter().chain((table + 12..length).step_by(8)).collect(),
            _ => continue,
        };
        for place in wide_offsets {
            let offset = distance(i32_at(old, at + place)?)? as i32;
            new[now + place..now + place + 4].copy_from_slice(&offset.to_be_bytes());
        }
    }
    Some(())
}
