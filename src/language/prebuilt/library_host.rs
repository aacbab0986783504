//! The host for a shared library: this executable, started again as a child.

#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::FromRawFd;
use std::path::Path;
use std::time::Instant;

use serde::{Deserialize, Serialize};

use crate::exercise::call::Call;
use crate::exercise::carriers::LONGEST_RETURNED_TUPLE;
use crate::host::wire::{self, Status};
use crate::model::types::Type;

/// The hidden subcommand that runs [`serve`].
pub const COMMAND: &str = "host-library";
const MOST_ARGUMENTS: usize = 8;
/// Words around each array, so that a slight overrun does not damage the host.
const MARGIN: usize = 32;

/// The C calling convention passes integers and pointers apart from reals, and lets a callee ignore extra ones.
type Function<R> =
    unsafe extern "C" fn(i64, i64, i64, i64, i64, i64, i64, i64, f64, f64, f64, f64, f64, f64, f64, f64) -> R;

/// A struct of whole numbers, as a tuple or an option is returned.
#[repr(C)]
struct Words<const N: usize>([i64; N]);

#[derive(Serialize, Deserialize)]
pub struct Plan {
    function: String,
    /// Each one's kind, and whether it is read back.
    parameters: Vec<(Type, bool)>,
    /// Absent where the function returns nothing.
    result: Option<Type>,
}

impl Plan {
    pub fn of(call: &Call) -> Plan {
        let parameters =
            call.parameters.iter().map(|parameter| (parameter.kind.clone(), parameter.read_back)).collect();
        let is_number = call.counts_out || call.answer.is_sequence();
        let result = (!call.is_void()).then(|| if is_number { Type::Int } else { call.answer.clone() });
        Plan { function: call.function.clone(), parameters, result }
    }

    pub fn to_argument(&self) -> String {
        serde_json::to_string(self).expect("plain data")
    }
}

struct Channel {
    requests: File,
    replies: File,
    null: File,
}

impl Channel {
    fn send(&mut self, status: Status, cost: i64, values: &[i64]) -> io::Result<()> {
        self.replies.write_all(&wire::frame(&[&[status as i64, cost], values].concat()))
    }

    fn receive(&mut self) -> io::Result<Vec<i64>> {
        let mut length = [0; 8];
        self.requests.read_exact(&mut length)?;
        let mut bytes = vec![0; 8 * u64::from_le_bytes(length) as usize];
        self.requests.read_exact(&mut bytes)?;
        Ok(bytes.as_chunks().0.iter().copied().map(i64::from_le_bytes).collect())
    }

    fn mark(&mut self, word: i64, budget: i64) -> io::Result<()> {
        self.null.write_all([word, budget].map(i64::to_le_bytes).as_flattened())
    }
}

pub fn serve(path: &Path, plan: &str) -> io::Result<()> {
    let plan: Plan = serde_json::from_str(plan)?;
    // SAFETY: the launcher opens these two for this process, and nothing else here owns them.
    let (requests, replies) = unsafe { (File::from_raw_fd(3), File::from_raw_fd(4)) };
    let mut channel = Channel { requests, replies, null: File::options().write(true).open("/dev/null")? };
    channel.send(Status::Started, 0, &[])?;

    // SAFETY: none can be promised of a stranger's code. That is why it is loaded in this child.
    let loaded = unsafe { libloading::Library::new(path) };
    let library = match loaded {
        Ok(library) if plan.parameters.len() <= MOST_ARGUMENTS => library,
        refused => {
            let cause = refused
                .err()
                .map(|error| std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string));
            let mut why = Vec::new();
            wire::push_text(
                &mut why,
                &cause.unwrap_or(format!("A library's function takes at most {MOST_ARGUMENTS} arguments.")),
            );
            return channel.send(Status::Mismatch, 0, &why);
        }
    };
    // SAFETY: as above; a wrong signature can harm only this child.
    let Ok(function) = (unsafe { library.get::<Function<()>>(plan.function.as_str()) }) else {
        return channel.send(Status::Missing, 0, &[]);
    };
    let (report_to, mut no_forms) = (watch(*function), Vec::new());
    wire::push_sequence(&mut no_forms, &Type::ints(), 1, &[]);
    channel.send(Status::Ready, 0, &no_forms)?;
    while let Ok(request) = channel.receive() {
        call(*function, &plan, &request, &mut channel, report_to)?;
    }
    Ok(())
}

/// Tells `watch.c` what to call when a banned function is reached, or that no call is under way.
type ReportTo = extern "C" fn(Option<extern "C" fn(i64)>);

/// Starts `watch.c`, if it was preloaded.
fn watch(graded: Function<()>) -> Option<ReportTo> {
    std::env::var_os("OGRADE_WATCH")?;
    let preloaded = libloading::os::unix::Library::this();
    // SAFETY: `watch.c` defines both with these types, and a preloaded library is never unloaded.
    let (start, report_to) = unsafe {
        let start = preloaded.get::<extern "C" fn(Function<()>)>("ograde_watch").expect("watch.c is preloaded");
        (*start, *preloaded.get::<ReportTo>("ograde_report_to").expect("watch.c is preloaded"))
    };
    start(graded);
    Some(report_to)
}

extern "C" fn report_banned_call(number: i64) {
    let mut words = vec![Status::Forbidden as i64, 0];
    wire::push_number(&mut words, Some(number));
    // SAFETY: `serve` owns this descriptor, but the process ends here and never returns to it.
    let _ = unsafe { File::from_raw_fd(4) }.write_all(&wire::frame(&words));
    signal_hook::low_level::exit(0)
}

/// The arguments of one call, as the registers hold them.
#[derive(Default)]
struct Registers {
    whole: Vec<i64>,
    real: Vec<f64>,
}

impl Registers {
    fn call<R>(&self, function: Function<()>) -> R {
        let [a, b, c, d, e, f, g, h] = std::array::from_fn(|at| self.whole.get(at).copied().unwrap_or(0));
        let [s, t, u, v, w, x, y, z] = std::array::from_fn(|at| self.real.get(at).copied().unwrap_or(0.0));
        // SAFETY: the statement gives the result's type, and each pointer is to a live array of the length that the
        // call gives. A library that breaks the signature can harm only this child.
        unsafe {
            std::mem::transmute::<Function<()>, Function<R>>(function)(a, b, c, d, e, f, g, h, s, t, u, v, w, x, y, z)
        }
    }

    /// The words of the result. Nothing else is done here, as the meter runs.
    fn result(&self, function: Function<()>, kind: Option<&Type>) -> [i64; LONGEST_RETURNED_TUPLE] {
        fn padded<const N: usize>(Words(words): Words<N>) -> [i64; LONGEST_RETURNED_TUPLE] {
            std::array::from_fn(|at| words.get(at).copied().unwrap_or(0))
        }
        match kind {
            Some(Type::Real) => padded(Words([self.call::<f64>(function).to_bits() as i64])),
            Some(Type::Option(_)) => padded::<2>(self.call(function)),
            Some(Type::Tuple(fields)) if fields.len() == 2 => padded::<2>(self.call(function)),
            Some(Type::Tuple(fields)) if fields.len() == 3 => padded::<3>(self.call(function)),
            Some(Type::Tuple(_)) => padded::<4>(self.call(function)),
            _ => padded(Words([self.call(function)])),
        }
    }
}

fn push_result(values: &mut Vec<i64>, kind: Option<&Type>, words: &[i64]) {
    // Only the lowest byte of a `bool` is set.
    let truth = words[0] & 0xff;
    match kind {
        None => wire::push_number(values, None),
        Some(Type::Real) => wire::push_real(values, f64::from_bits(words[0] as u64)),
        Some(Type::Bool) => wire::push_number(values, Some(truth)),
        Some(Type::Option(_)) => wire::push_number(values, (truth != 0).then_some(words[1])),
        Some(Type::Tuple(fields)) => wire::push_sequence(values, &Type::ints(), 1, &words[..fields.len()]),
        Some(_) => wire::push_number(values, Some(words[0])),
    }
}

/// A string's bytes and the zero that ends it, eight to a word.
fn packed_text(codes: &[i64]) -> Vec<i64> {
    let word =
        |eight: &[i64]| i64::from_ne_bytes(std::array::from_fn(|at| eight.get(at).map_or(0, |&code| code as u8)));
    codes.chunks(8).map(word).chain([0]).collect()
}

fn call(
    function: Function<()>,
    plan: &Plan,
    request: &[i64],
    channel: &mut Channel,
    report_to: Option<ReportTo>,
) -> io::Result<()> {
    let (seed, budget) = (request[0], request[2]);
    let mut words = request[wire::HEADER_WORDS..].iter().copied();
    let (mut registers, mut arrays) = (Registers::default(), Vec::new());
    for (kind, read_back) in &plan.parameters {
        let first = words.next().unwrap_or(0);
        if *kind == Type::Real {
            registers.real.push(f64::from_bits(first as u64));
        } else if kind.is_scalar() {
            registers.whole.push(first);
        } else {
            let columns = words.next().unwrap_or(0) as usize;
            let numbers: Vec<i64> = words.by_ref().take(first as usize * columns).collect();
            let contents = if *kind == Type::String { packed_text(&numbers) } else { numbers };
            let mut array = [&[0; MARGIN], &contents[..], &[0; MARGIN]].concat();
            registers.whole.push(array.as_mut_ptr().wrapping_add(MARGIN) as i64);
            arrays.push((array, kind, columns, *read_back));
        }
    }
    // SAFETY: it takes a plain number.
    unsafe { libc::srand(seed as u32) };
    report_to.inspect(|set| set(Some(report_banned_call)));
    channel.mark(wire::MARK_BEGIN, budget)?;
    let began = Instant::now();
    let result = registers.result(function, plan.result.as_ref());
    let cost = began.elapsed().as_nanos() as i64;
    channel.mark(wire::MARK_END, 0)?;
    report_to.inspect(|set| set(None));

    let mut values = Vec::new();
    push_result(&mut values, plan.result.as_ref(), &result);
    for (array, kind, columns, _) in arrays.iter().filter(|(.., read_back)| *read_back) {
        let contents = &array[MARGIN..array.len() - MARGIN];
        if **kind == Type::String {
            let bytes = contents.iter().flat_map(|word| word.to_ne_bytes()).take_while(|&byte| byte != 0);
            wire::push_text(&mut values, &bytes.map(char::from).collect::<String>());
        } else {
            wire::push_sequence(&mut values, kind, *columns, contents);
        }
    }
    channel.send(Status::Returned, cost, &values)
}
