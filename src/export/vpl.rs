//! The execution files of an activity in Moodle's Virtual Programming Lab.

use std::io::Write;

use base64::Engine;
use flate2::Compression;
use flate2::write::GzEncoder;
use itertools::Itertools;

use super::bundle::Bundle;
use super::setup::Setup;
use crate::digest::sha256;
use crate::error::{Context, Result};

const BINARY: &str = "ograde.bin";

/// `assignment` has been packed for a private grader.
pub fn bundle(setup: &Setup, mut assignment: Bundle) -> Result<Bundle> {
    assignment.add_program("run.sh", setup.render(include_str!("templates/vpl/run.sh.jinja"))?);
    let (tar, mut bundle) = assignment.into_tar()?;
    let mut packed = GzEncoder::new(Vec::new(), Compression::default());
    let packed = packed.write_all(&tar).and_then(|()| packed.finish()).or_grader("cannot pack the assignment")?;
    let encoded = base64::engine::general_purpose::STANDARD.encode(packed);
    // As comments, so that the file is still a whole script to Moodle's editor and to a linter.
    let lines = encoded.as_bytes().chunks(76).map(|line| format!("#{}\n", String::from_utf8_lossy(line))).join("");
    setup.add_binary(&mut bundle, BINARY)?;
    let script = setup.render(include_str!("templates/vpl/vpl_evaluate.sh.jinja"))?;
    let script = script.replace("BINARY_SHA256", &sha256(bundle.contents(BINARY).unwrap_or_default()));
    bundle.add_program("vpl_evaluate.sh", script + &lines);
    setup.add_instructions(&mut bundle, include_str!("templates/vpl/README.md.jinja"))?;
    Ok(bundle)
}
