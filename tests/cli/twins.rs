//! Right, slow and wrong twins of one method get their verdicts at every cut-off that its statement allows.

use crate::support::*;

fn assert_twins(id: &str, cutoffs: impl IntoIterator<Item = u64>) {
    let (code, mut mistakes) = (fixture(&format!("twins/{id}.c")), Vec::new());
    for cutoff in cutoffs {
        for (twin, verdict) in [("RIGHT", "pass"), ("SLOW", "too-slow"), ("WRONG", "wrong-answer")] {
            let folder = Folder::with("twin.c", format!("#define CUTOFF {cutoff}\n#define {twin}\n{code}"));
            let result = &folder.json(&format!("check twin.c --exercise {id} --seed {cutoff}"))["results"][0];
            if result["verdict"] != verdict {
                mistakes.push(format!("{twin} at {cutoff}: {}", result["summary"]));
            }
        }
    }
    assert_eq!(mistakes, [""; 0]);
}

#[test]
fn karatsuba() {
    assert_twins("karatsuba", [1, 2, 7, 32, 600]);
}

#[test]
fn strassen() {
    assert_twins("strassen", [1, 8, 64]);
}

/// The statement allows a library sort up to 16, and says nothing against one's own.
#[test]
fn merge_sort() {
    assert_twins("merge-sort", [1, 16, 128]);
}

/// The statement names no cut-off. Growth is judged from 128.
#[test]
fn closest_pair() {
    assert_twins("closest-pair", [1, 3, 128]);
}

#[test]
#[ignore = "it takes five minutes; `scripts/test --long` runs it"]
fn every_allowed_cutoff_and_some_past_them() {
    assert_twins("karatsuba", (1..=32).chain([100, 600]));
    assert_twins("strassen", (1..=8).chain([64, 128]));
    assert_twins("merge-sort", (1..=16).chain([64, 128]));
    assert_twins("closest-pair", (1..=8).chain([16, 64, 128]));
}
