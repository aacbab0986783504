//! The two files of an autograder for Autolab.

use super::bundle::Bundle;
use super::setup::Setup;
use crate::error::Result;

/// `assignment` has been packed for a private grader.
pub fn bundle(setup: &Setup, mut assignment: Bundle) -> Result<Bundle> {
    assignment.add_program("run.sh", setup.render(include_str!("templates/autolab/run.sh.jinja"))?);
    setup.add_binary(&mut assignment, "bin/ograde")?;
    let (tar, mut bundle) = assignment.into_tar()?;
    bundle.add("autograde.tar", tar);
    bundle.add("autograde-Makefile", setup.render(include_str!("templates/autolab/Makefile.jinja"))?);
    setup.add_instructions(&mut bundle, include_str!("templates/autolab/README.md.jinja"))?;
    Ok(bundle)
}
