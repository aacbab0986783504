//! Gradescope's export: its folders have numbers, and one YAML file says whose they are.

use std::collections::HashMap;
use std::io::{BufReader, Read};

use serde::Deserialize;
use serde_json::Value;

use super::platform::{Owner, Platform};
use crate::assignment::lateness::Moment;
use crate::error::{Context, Result};

pub const METADATA: &str = "submission_metadata.yml";
/// It also holds every autograder's output, which is passed over as it is read.
const LARGEST: usize = 256 << 20;

/// By a folder's name: who handed it in, and when.
pub type Listed = HashMap<String, (Vec<Owner>, Option<Moment>)>;

#[derive(Deserialize)]
struct Submission {
    #[serde(rename = ":submitters", default)]
    submitters: Vec<Submitter>,
    #[serde(rename = ":created_at", default)]
    created_at: Value,
}

#[derive(Deserialize)]
struct Submitter {
    #[serde(rename = ":name")]
    name: Option<String>,
    #[serde(rename = ":sid")]
    id: Option<String>,
    #[serde(rename = ":email")]
    email: Option<String>,
}

pub fn read(file: impl Read) -> Result<Listed> {
    let budget = serde_saphyr::budget! {
        max_reader_input_bytes: Some(LARGEST),
        max_total_scalar_bytes: LARGEST,
        max_events: LARGEST,
        max_nodes: LARGEST,
    };
    let options = serde_saphyr::options! { budget: budget, with_snippet: false, ignore_binary_tag_for_string: true };
    let all: HashMap<String, Submission> = serde_saphyr::from_reader_with_options(BufReader::new(file), options)
        .or_usage(format!("cannot read {METADATA}"))?;
    let listed = |(folder, Submission { submitters, created_at })| {
        // Rails may write a time as an object.
        let time = created_at.get("utc").unwrap_or(&created_at).as_str().and_then(|time| Moment::parse(time, None));
        let owners: Vec<Owner> = submitters.into_iter().filter_map(owner).collect();
        (!owners.is_empty()).then_some((folder, (owners, time)))
    };
    Ok(all.into_iter().filter_map(listed).collect())
}

fn owner(Submitter { name, id, email }: Submitter) -> Option<Owner> {
    let [name, id, email] = [name, id, email].map(|field| field.filter(|text| !text.trim().is_empty()));
    Some(Owner { name: name.or(email.clone())?, id, email, platform: Platform::Gradescope, section: None })
}
