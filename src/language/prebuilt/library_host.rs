//! The host for a shared library: this executable, started again as a child.

#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::FromRawFd;
use std::path::Path;
use std::time::Instant;

use serde::{Deserialize, Serialize};

use crate::exercise::call::Call;
use crate::host::wire::{self, Status};
use crate::model::kind::Kind;

/// The hidden subcommand that runs [`serve`].
pub const COMMAND: &str = "host-library";
const MOST_ARGUMENTS: usize = 8;
/// Words around each array, so that a slight overrun does not damage the host.
const MARGIN: usize = 32;

/// Every argument is an integer or a pointer, and the C calling convention lets a callee ignore extra ones.
type Function = unsafe extern "C" fn(i64, i64, i64, i64, i64, i64, i64, i64) -> i64;

#[derive(Serialize, Deserialize)]
pub struct Plan {
    function: String,
    /// Each one's kind, and whether it is read back.
    parameters: Vec<(Kind, bool)>,
    is_void: bool,
}

impl Plan {
    pub fn of(call: &Call) -> Plan {
        let parameters = call.parameters.iter().map(|parameter| (parameter.kind, parameter.read_back)).collect();
        Plan { function: call.function.clone(), parameters, is_void: call.is_void() }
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
    let Ok(function) = (unsafe { library.get::<Function>(plan.function.as_str()) }) else {
        return channel.send(Status::Missing, 0, &[]);
    };
    let mut no_forms = Vec::new();
    wire::push_sequence(&mut no_forms, Kind::Ints, 1, &[]);
    channel.send(Status::Ready, 0, &no_forms)?;
    while let Ok(request) = channel.receive() {
        call(*function, &plan, &request, &mut channel)?;
    }
    Ok(())
}

fn call(function: Function, plan: &Plan, request: &[i64], channel: &mut Channel) -> io::Result<()> {
    let (seed, budget) = (request[0], request[2]);
    let mut words = request[wire::HEADER_WORDS..].iter().copied();
    let (mut passed, mut arrays) = ([0; MOST_ARGUMENTS], Vec::new());
    for (slot, &(kind, read_back)) in passed.iter_mut().zip(&plan.parameters) {
        *slot = words.next().unwrap_or(0);
        if !kind.is_scalar() {
            let columns = words.next().unwrap_or(0) as usize;
            let numbers = words.by_ref().take(*slot as usize * columns);
            let mut array: Vec<i64> = [0; MARGIN].into_iter().chain(numbers).chain([0; MARGIN]).collect();
            *slot = array.as_mut_ptr().wrapping_add(MARGIN) as i64;
            arrays.push((array, kind, columns, read_back));
        }
    }
    let [a, b, c, d, e, f, g, h] = passed;
    // SAFETY: it takes a plain number.
    unsafe { libc::srand(seed as u32) };
    channel.mark(wire::MARK_BEGIN, budget)?;
    let began = Instant::now();
    // SAFETY: each pointer is to a live array of the length that the call gives.
    let result = unsafe { function(a, b, c, d, e, f, g, h) };
    let cost = began.elapsed().as_nanos() as i64;
    channel.mark(wire::MARK_END, 0)?;

    let mut values = Vec::new();
    wire::push_number(&mut values, (!plan.is_void).then_some(result));
    for (array, kind, columns, _) in arrays.iter().filter(|(.., read_back)| *read_back) {
        wire::push_sequence(&mut values, *kind, *columns, &array[MARGIN..array.len() - MARGIN]);
    }
    channel.send(Status::Returned, cost, &values)
}
