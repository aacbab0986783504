//! An instructor's jars. Their classes are rewritten as a student's are, once, so that bans hold through them.

use std::fs;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use super::class_file::{Additions, ClassFile, i32_at, op, u16_at};
use super::redirect::{GUARD, StandIns};
use crate::digest::digest;
use crate::error::{Context, Error, Result};
use crate::exercise::Ban;
use crate::host::cache;

const MOST_BYTES: u64 = 256 << 20;
/// Where a class file has its version, and what to take from that for Java's own.
const VERSION: (usize, usize) = (6, 44);
const PUBLIC: usize = 0x1;
const STATIC: usize = 0x8;

pub fn is_jar(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("jar"))
}

/// The folder of rewritten classes of each jar among the support files. `host` is the folder of the host's own.
pub fn unpacked(support: &[PathBuf], host: &Path) -> Result<Vec<PathBuf>> {
    let jars = support.iter().filter(|path| is_jar(path));
    let unpack = |jar: &PathBuf| {
        let bytes = fs::read(jar).or_usage(format!("cannot read {}", jar.display()))?;
        let inputs = [&digest([&bytes]), env!("OGRADE_BUILD"), &host.to_string_lossy()];
        cache::folder("jar", &inputs, |folder| rewrite(jar, &bytes, host, folder))
    };
    jars.map(unpack).collect()
}

fn rewrite(jar: &Path, bytes: &[u8], host: &Path, folder: &Path) -> Result<()> {
    let refuse = |why: String| Error::Usage(format!("{} {why}", jar.display()));
    let damaged = |cause: &dyn std::fmt::Display| refuse(format!("cannot be read as a jar: {cause}"));
    let (stand_ins, mut room) = (StandIns::of_guards(host)?, MOST_BYTES);
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(&cause))?;
    for number in 0..zip.len() {
        let entry = zip.by_index(number).map_err(|cause| damaged(&cause))?;
        // javac would compile a source file that it found on the class path.
        let is_wanted = |name: &PathBuf| {
            !name.starts_with("META-INF/versions")
                && !name.ends_with("module-info.class")
                && name.extension().is_none_or(|ending| ending != "java")
        };
        let Some(name) = entry.enclosed_name().filter(is_wanted).filter(|_| entry.is_file()) else { continue };
        let mut contents = Vec::new();
        room -= entry.take(room).read_to_end(&mut contents).map_err(|cause| damaged(&cause))? as u64;
        if room == 0 {
            return Err(refuse(format!("unpacks to more than {} MiB", MOST_BYTES >> 20)));
        }
        if name.extension().is_some_and(|ending| ending == "class") {
            let version = u16_at(&contents, VERSION.0).unwrap_or(0);
            if version > stand_ins.version {
                let [needed, ours] = [version, stand_ins.version].map(|version| version - VERSION.1);
                return Err(refuse(format!("was compiled for Java {needed}, and this is Java {ours}")));
            }
            let class = name.file_stem().unwrap_or_default().to_string_lossy();
            contents = guarded(&contents, &class, &stand_ins)
                .ok_or_else(|| refuse(format!("holds {}, which is no class that ograde can read", name.display())))?;
        }
        cache::write(&folder.join(name), contents)?;
    }
    Ok(())
}

fn guarded(bytes: &[u8], name: &str, stand_ins: &StandIns) -> Option<Vec<u8>> {
    let class = ClassFile::parse(bytes)?;
    let source = class.source_file().unwrap_or_default();
    ClassFile::parse(&with_prologues(&class, name)?)?.redirected(stand_ins, &source)
}

/// A course's library has algorithms of its own, such as algs4's `Merge.sort`. They are known by their names.
fn ban_on(class: &str, method: &str) -> Option<Ban> {
    match method.to_lowercase().as_str() {
        name if name.ends_with("sort") => Some(Ban::Sort),
        "select" | "quickselect" => Some(Ban::Selection),
        "delmin" | "delmax" | "extractmin" | "extractmax" => Some(Ban::Heap),
        "fft" | "ifft" => Some(Ban::Transform),
        "convolve" | "cconvolve" => Some(Ban::Convolution),
        "binarysearch" => Some(Ban::Bisection),
        "indexof" | "rank" if class == "BinarySearch" => Some(Ban::Bisection),
        _ => None,
    }
}

/// The class, with a prologue on each public method that needs one.
fn with_prologues(class: &ClassFile, name: &str) -> Option<Vec<u8>> {
    let (mut bytes, mut pool) = (class.bytes.to_vec(), class.additions());
    // From the last, so that the places of the others stay as they are.
    for ((code, method), &header) in class.code.iter().zip(&class.code_names).zip(&class.code_headers).rev() {
        let (flags, descriptor) = (u16_at(class.bytes, header)?, class.text_at(header + 4)?);
        let prologue = match ban_on(name, method) {
            _ if flags & PUBLIC == 0 => None,
            Some(ban) => announcing(ban, &format!("{name}.{method}"), flags & STATIC != 0, &descriptor, &mut pool),
            None if name == "StdOut" && method.starts_with("print") && descriptor.ends_with('V') => {
                Some(silencing(&mut pool))
            }
            None => None,
        };
        let Some(mut prologue) = prologue else { continue };
        // Jumps are relative, and a switch is padded to four bytes.
        prologue.resize(prologue.len().next_multiple_of(4), op::NOP);
        let (start, attribute) = (code.start - 12, with_prologue(class.bytes, code, &prologue)?);
        let end = start + 4 + i32_at(class.bytes, start)? as usize;
        bytes.splice(start..end, [&(attribute.len() as u32).to_be_bytes()[..], &attribute].concat());
    }
    class.with_constants(bytes, pool)
}

/// Code that tells `Guard.enterLibrary` what a method was given, if that is an array, a list or its own heap.
fn announcing(ban: Ban, shown: &str, is_static: bool, descriptor: &str, pool: &mut Additions) -> Option<Vec<u8>> {
    let first = u8::from(!is_static);
    let after_keys = match descriptor.strip_prefix("([") {
        Some(item) if item.starts_with('L') => item.split_once(';').map(|(_, rest)| rest),
        Some(item) => item.get(1..),
        None => descriptor.strip_prefix("(Ljava/util/").and_then(|list| list.split_once("List;")).map(|(_, rest)| rest),
    };
    let (no_range, range) = ([op::ZERO, op::MINUS_ONE], [op::LOAD_INT, first + 1, op::LOAD_INT, first + 2]);
    let (keys, range) = match after_keys {
        _ if ban == Ban::Heap && !is_static => (0, &no_range[..]),
        Some(rest) if rest.starts_with("II") => (first, &range[..]),
        Some(_) => (first, &no_range[..]),
        None => return None,
    };
    let (shown, ban) = (pool.string(shown), (ban as u16).to_be_bytes());
    let target = pool.method(GUARD, ("enterLibrary".into(), "(Ljava/lang/Object;IILjava/lang/String;I)V".into()));
    let pushes = [&[op::LOAD_OBJECT, keys], range, &[op::PUSH_CONSTANT], &shown, &[op::PUSH_SHORT], &ban].concat();
    Some([&pushes[..], &[op::STATIC], &target].concat())
}

/// Code that returns at once while debug prints are left out. Princeton's `StdOut` has a writer of its own.
fn silencing(pool: &mut Additions) -> Vec<u8> {
    let [high, low] = pool.method(GUARD, ("isSilent".into(), "()Z".into()));
    vec![op::STATIC, high, low, op::IF_ZERO, 0, 4, op::RETURN]
}

/// The Code attribute without its name and its length. Its stack maps and its lines are dropped.
fn with_prologue(bytes: &[u8], code: &std::ops::Range<usize>, prologue: &[u8]) -> Option<Vec<u8>> {
    let short = |number: usize| u16::try_from(number).ok().map(u16::to_be_bytes);
    let (stack, handlers) = (short(u16_at(bytes, code.start - 8)?.max(5))?, u16_at(bytes, code.end)?);
    let (locals, length) = (bytes.get(code.start - 6..code.start - 4)?, short(code.len() + prologue.len())?);
    let mut attribute =
        [&stack, locals, &[0, 0], &length, prologue, bytes.get(code.clone())?, &short(handlers)?].concat();
    for field in 0..4 * handlers {
        // A handler has three places, and then the type that it catches.
        let shift = if field % 4 == 3 { 0 } else { prologue.len() };
        attribute.extend(short(u16_at(bytes, code.end + 2 + 2 * field)? + shift)?);
    }
    attribute.extend([0, 0]);
    Some(attribute)
}

/// Lets a folder of a student's classes show a library's too. Where both have a class, the student's stays.
pub fn link_into(classes: &Path, library: &Path) -> Result<()> {
    for entry in fs::read_dir(library).or_grader("cannot read the cache")?.flatten() {
        let place = classes.join(entry.file_name());
        if place.is_symlink() && place.is_dir() {
            // Two jars share the start of a package's name.
            let earlier = fs::read_link(&place).or_grader("cannot read a link")?;
            fs::remove_file(&place).and_then(|()| fs::create_dir(&place)).or_grader("cannot make a folder")?;
            link_into(&place, &earlier)?;
        }
        if place.is_dir() && entry.path().is_dir() {
            link_into(&place, &entry.path())?;
        } else if !place.exists() {
            std::os::unix::fs::symlink(entry.path(), &place).or_grader("cannot make a link")?;
        }
    }
    Ok(())
}
