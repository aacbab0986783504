//! The `ograde` command, run as a user runs it. Every toolchain is needed: `scripts/test` installs them.

mod analysis;
mod answers;
mod bans;
mod class;
mod class_intake;
mod class_roster;
mod files;
mod growth;
mod handouts;
mod languages;
mod prebuilt;
mod reports;
mod sandbox;
mod support;
mod usage;
