//! The `ograde` command, run as a user runs it. Every toolchain is needed: `scripts/test` installs them.

mod analysis;
mod answers;
mod bans;
mod class;
mod class_intake;
mod class_roster;
mod cluster;
mod export;
mod files;
mod formats;
mod growth;
mod guides;
mod handouts;
mod languages;
mod own_exercises;
mod prebuilt;
mod released;
mod reports;
mod sandbox;
mod slurm;
mod space;
mod speed;
mod support;
mod syllabus;
mod usage;
