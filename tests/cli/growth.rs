//! Growth verdicts, their explanations, and the meters.

use crate::support::*;

#[test]
fn a_first_pivot_is_quadratic_on_sorted_input() {
    let growth = &graded("quickselect/too-slow/first_pivot_iterators.rs", "")["growth"];
    assert_eq!((growth["worst_family"].as_str(), growth["meter"].as_str()), (Some("sorted"), Some("instructions")));
    assert_near(&growth["exponent"], 2.0, 0.2);
    assert_has(&growth["sample"], "[1, 2, 3, 4, 5, 6, 7, 8]");
}

#[test]
fn known_recurrences_come_out() {
    let karatsuba = &graded("karatsuba/pass/cutoff_32.c", "")["growth"];
    assert_near(&karatsuba["exponent"], 1.585, 0.05);
    assert_near(&karatsuba["recurrence"]["a"], 3.0, 0.15);
    assert_near(&graded("strassen/pass/cutoff_8_power_of_two_padding.c", "")["growth"]["recurrence"]["a"], 7.0, 0.3);
    let four = graded("karatsuba-poly/too-slow/four_products_cutoff_16.c", "");
    assert_has(
        &four["growth"]["recurrence"]["text"],
        "4·T(n/2) + c·n: the work of four half-size products, where the method needs three",
    );
    assert_eq!(four["score"], 6.0);
}

#[test]
fn known_counts_come_out_in_the_lectures_units() {
    for (path, tolerance) in [
        ("karatsuba-poly/pass/no_cutoff.py", 0.0),
        ("strassen/pass/no_cutoff.py", 0.0),
        ("quicksort/pass/one_comparison_for_each_key.py", 0.05),
    ] {
        let result = graded(path, "");
        let rows = result["growth"]["counts"]["rows"].as_array().unwrap();
        assert_eq!(rows.len(), 3);
        for row in rows {
            let theory = row["theory"].as_f64().unwrap();
            assert_near(&row["measured"], theory, tolerance * theory);
        }
    }
}

#[test]
fn the_line_with_the_hidden_cost_is_named() {
    for (path, code) in [
        ("merge-sort/too-slow/merge_with_pop_front.py", "pop(0)"),
        ("merge-sort/too-slow/binary_insertion_memmove.c", "memmove"),
        ("merge-sort/too-slow/whole_vector_by_value.cpp", "sortRange(v"),
        ("merge-sort/too-slow/fusion_arobase_accumulateur.ml", "@ ["),
    ] {
        assert_has(&graded(path, "")["growth"]["hot_spot"]["code"], code);
    }
}

#[test]
fn adversaries_defeat_pivot_rules_that_no_fixed_family_does() {
    assert_eq!(graded("quickselect/too-slow/ninther_pivot.py", "")["growth"]["worst_family"], "adversary");
    assert_eq!(graded("median-of-medians/too-slow/own_random_pivot.py", "")["growth"]["worst_family"], "adversary");
    assert_eq!(graded("quicksort/too-slow/sedgewick_median_of_three.c", "")["growth"]["worst_family"], "adversary");
}

#[test]
fn a_seed_repeats_a_randomised_run_exactly() {
    for name in [
        "own_xorshift_three_way.rs",
        "random_device_three_way.cpp",
        "retry_until_good_pivot.py",
        "self_init_trois_listes.ml",
    ] {
        let families =
            |seed| graded(&format!("quickselect/pass/{name}"), &format!("--seed {seed}"))["growth"]["families"].clone();
        let first = families(5);
        for (family, again) in first.as_array().unwrap().iter().zip(families(5).as_array().unwrap()) {
            assert_near(&again["exponent"], family["exponent"].as_f64().unwrap(), 0.002);
        }
    }
}

#[test]
fn without_valgrind_operations_stand_in_and_the_report_says_what_they_miss() {
    for path in [
        "quickselect/pass/retry_until_good_pivot.py",
        "quickselect/too-slow/own_merge_sort_then_index.py",
        "karatsuba/pass/cutoff_32.c",
        "karatsuba/too-slow/schoolbook.c",
        "merge-sort/pass/bottom_up_chunks.rs",
        "quickselect/too-slow/first_pivot_iterators.rs",
    ] {
        let [_, verdict, name] = path.split('/').collect::<Vec<_>>()[..] else { unreachable!() };
        let tools: &[&str] =
            if name.ends_with("py") { &["python3"] } else { &["gcc", "cc", "as", "ld", "nm", "rustc"] };
        let result = Folder::with(name, example(path)).only_with(tools).expect(verdict, "");
        assert_eq!(result["growth"]["meter"], "operations");
        assert_has(&result["notes"], "cannot see");
    }
}

#[test]
fn a_language_without_operations_says_so_and_costs_no_points() {
    let folder = Folder::with("s.ml", example("merge-sort/pass/tri_fusion_listes_allocations.ml"));
    let result = &folder.json("check --meter operations")["results"][0];
    assert_has(&result["notes"], "no `operations` meter for OCaml");
    assert_eq!((result["growth"]["meter"].as_str(), result["score"].as_f64()), (Some("time"), Some(10.0)));
}

#[test]
fn a_large_fixed_cost_hides_nothing_and_fails_nothing() {
    let table = "static volatile long table[1000000];\nstatic void clear(void) { for (int i = 0; i < 1000000; i++) table[i] = 0; }\n";
    for (verdict, path) in [("pass", "karatsuba/pass/cutoff_32.c"), ("too-slow", "karatsuba/too-slow/schoolbook.c")] {
        let wrapper = "void karatsuba(const int64_t *a, size_t na, const int64_t *b, size_t nb, int64_t *out) { clear(); inner(a, na, b, nb, out); }";
        Folder::with("k.c", format!("{}{table}{wrapper}", example(path).replace("karatsuba", "inner")))
            .expect(verdict, "");
    }
}

#[test]
fn an_assignment_can_change_the_bound() {
    let folder = Folder::with("k.c", example("karatsuba/too-slow/schoolbook.c"));
    folder.and("grading.toml", "[[exercise]]\nid = 'karatsuba'\nbound = 'n^2'").expect("pass", "");
}
