//! Whole programs: what they read, the limits that they get, and growth beside their reading.

use crate::support::*;

pub const SORTING: &str = r"--exercise merge-sort --stdin '{n}\n{a}\n'";

/// An exercise of one's own in the folder `own`, with a reference in Python.
fn own(definition: &str, reference: &str) -> Folder {
    Folder::with("own/exercise.toml", format!("function = 'f'\nreference = 'reference.py'\n{definition}"))
        .and("own/statement.md", "")
        .and("own/reference.py", reference)
}

#[test]
fn a_limit_that_fits_is_not_scaled_so_a_generators_inputs_are_all_tried() {
    let definition = "[[argument]]\nname = 'a'\ntype = 'ints'\nrange = '0..10^6'\nmin_length = 1\n[answer]\ntype = 'int'\n\
        [growth]\nbound = 'n log n'\n[[family]]\nname = 'random'\ngenerator = 'draw.py'\n";
    let draw = "import random\nn, seed = map(int, input().split())\nrandom.seed(seed)\n\
        print(random.choices(random.sample(range(10**6), n), k=n))\n";
    let square = "#include <stdio.h>\nint a[1 << 17], n, count;\nint main(void) { scanf(\"%d\", &n); for (int i = 0; i < n; i++) {\n\
        int is_new = 1; scanf(\"%d\", a + i); for (int j = 0; j < i; j++) is_new &= a[j] != a[i]; count += is_new; }\nprintf(\"%d\", count); }\n";
    let folder = own(definition, "def f(a):\n    return len(set(a))\n")
        .and("own/draw.py", draw)
        .and("square.c", square)
        .and("ten.py", "n = int(input())\nfirst = input().split()[:10]\nprint(n - len(first) + len(set(first)))\n");
    folder.expect("too-slow", r"square.c --exercise own --stdin '{n}\n{a}\n'");
    folder.expect("wrong-answer", r"ten.py --exercise own --stdin '{n}\n{a}\n'");
}

#[test]
fn a_size_is_not_scaled_for_a_program_or_for_a_narrow_parameter() {
    let definition = "[[argument]]\nname = 'n'\ntype = 'int'\nrange = '1..10^5'\n[answer]\ntype = 'int'\n[growth]\nbound = 'n'\nrival = 'n^1.5'\n";
    let square = "#include <stdio.h>\nint f(int n) { int pairs = 0; for (int b = 1; b <= n; b++) for (int a = 1; a <= b; a++) pairs += b % a == 0; return pairs; }\n\
        int main(void) { int n; scanf(\"%d\", &n); printf(\"%d\", f(n)); }\n";
    let folder =
        own(definition, "def f(n):\n    return sum(n // a for a in range(1, n + 1))\n").and("square.c", square);
    folder.expect("too-slow", r"square.c --exercise own --stdin '{n}\n'");
    folder.expect("too-slow", "square.c --exercise own --call 'f(n)'");
}

#[test]
fn a_built_ins_keys_fit_an_int_unless_a_range_says_otherwise() {
    let program = fixture("programs/merge_sort.rs");
    let in_type = |name: &str| Folder::with("p.rs", program.replace("i64", name));
    in_type("i32").expect("pass", SORTING);
    in_type("i32").expect("crash", &format!("{SORTING} --range a=-10^12..10^12"));
    in_type("u32").expect("pass", &format!("{SORTING} --range a=1..10^9 --assume non-empty"));
    in_type("i16").expect("crash", SORTING);
    let statement =
        Folder::with("grading.toml", "[[exercise]]\nid = 'merge-sort'\nstdin = '{a}'\n").run("show merge-sort").output;
    assert_has(statement.replace("\n ", ""), "lie between -1000000000 and 1000000000");
}

#[test]
fn items_may_stand_one_on_a_line_and_no_rows_give_no_line() {
    let by_lines = fixture("programs/merge_sort.py")
        .replace("    input()\n", "")
        .replace("int(word) for word in input().split()", "int(input()) for _ in range(int(input()))");
    Folder::with("p.py", by_lines).expect("pass", r"--exercise merge-sort --stdin '{n}\n{a:lines}\n'");

    let definition = "answers_only = true\n[[argument]]\nname = 'p'\ntype = 'points'\n[[argument]]\nname = 'shift'\ntype = 'int'\n[answer]\ntype = 'int'\n";
    let program =
        "rows = [input().split() for _ in range(int(input()))]\nprint(sum(int(x) for x, y in rows) + int(input()))\n";
    let folder = own(definition, "def f(p, shift):\n    return sum(x for x, y in p) + shift\n").and("p.py", program);
    folder.expect("pass", r"p.py --exercise own --stdin '{n}\n{p}\n{shift}\n'");
}

#[test]
fn strings_words_records_and_options_are_read_and_printed() {
    let numeral = "worth = [dict(zip('IVXLCDM', (1, 5, 10, 50, 100, 500, 1000)))[letter] for letter in input()]\n\
        print(sum(-own if own < next else own for own, next in zip(worth, worth[1:] + [0])))\n";
    Folder::with("p.py", numeral).expect("pass", r"--exercise roman-to-int --stdin '{s}\n'");

    let definition = "answers_only = true\n[[argument]]\nname = 'people'\ntype = 'list<record Person {name: string, age: option<int>, marks: list<int>}>'\n\
        [answer]\ntype = 'list<tuple<string, option<int>, bool>>'\n";
    let program = "#include <iostream>\n#include <string>\nint main() { int n, count; long mark; std::string name, age; std::cin >> n;\n\
        while (n--) { std::cin >> name >> age >> count; std::cout << name << ' ' << age << ' ' << (count > 1) << '\\n'; while (count--) std::cin >> mark; } }\n";
    let folder = own(definition, "def f(people):\n    return [(p.name, p.age, len(p.marks) > 1) for p in people]\n");
    let (folder, flags) = (folder.and("p.cpp", program), r"p.cpp --exercise own --stdin '{n}\n{people}\n'");
    folder.expect("pass", flags);
    folder.and("p.cpp", program.replace("> 1", "> 2")).expect("wrong-answer", flags);
}

#[test]
fn reading_does_not_hide_a_logarithm_or_a_square() {
    let sorts_to_select = fixture("programs/merge_sort.cpp")
        .replace("size_t n;\n    std::cin >> n;", "size_t n, k;\n    std::cin >> n >> k;")
        .replace("for (auto key : a)\n        std::cout << key << ' ';", "std::cout << a[k - 1];");
    let heap = "#include <iostream>\n#include <vector>\nstd::vector<int> v;\n\
        void sink(int at, int end) { for (int c; (c = 2 * at + 1) < end; at = c) { c += c + 1 < end && v[c + 1] > v[c]; if (v[at] >= v[c]) return; std::swap(v[at], v[c]); } }\n\
        int main() { int n, k; std::cin >> n >> k; v.resize(n); for (int &key : v) std::cin >> key;\n\
        for (int i = n / 2; i--;) sink(i, n);\nwhile (--n) { std::swap(v[0], v[n]); sink(0, n); }\nstd::cout << v[k - 1]; }\n";
    for program in [&sorts_to_select, heap] {
        Folder::with("p.cpp", program).expect("too-slow", r"--exercise quickselect --stdin '{n} {k}\n{a}\n'");
    }
    let inserts = "import java.util.Scanner;\nclass Main { public static void main(String[] none) { Scanner in = new Scanner(System.in);\n\
        int[] a = new int[in.nextInt()]; for (int i = 0; i < a.length; i++) { int key = in.nextInt(), at = i;\n\
        for (; at > 0 && a[at - 1] > key; at--) a[at] = a[at - 1]; a[at] = key; }\nfor (int key : a) System.out.println(key); } }\n";
    Folder::with("Main.java", inserts).expect("too-slow", SORTING);
}

#[test]
fn blocks_of_a_fixed_size_do_not_pass() {
    let blocks = "#include <iostream>\n#include <vector>\nusing Block = std::vector<int>;\nint main() { int n, key; std::cin >> n; std::vector<Block> all(1);\n\
        while (n--) { std::cin >> key; auto b = all.begin(); while (b + 1 != all.end() && b->back() < key) ++b;\n\
        b->push_back(key); for (size_t i = b->size() - 1; i && (*b)[i - 1] > key; i--) std::swap((*b)[i], (*b)[i - 1]);\n\
        if (b->size() == 512) { Block upper(b->begin() + 256, b->end()); b->resize(256); all.insert(b + 1, upper); } }\n\
        for (auto &b : all) for (int x : b) std::cout << x << ' '; }\n";
    let report = Folder::with("p.cpp", blocks).json(&format!("check {SORTING}"));
    assert!(["too-slow", "inconclusive"].contains(&report["results"][0]["verdict"].as_str().unwrap()), "{report}");
}

#[test]
fn a_binary_search_shows_its_logarithm_though_it_reads_every_key() {
    let searching = |code: &str| {
        Folder::with("s.py", format!("n, x = map(int, input().split())\na = list(map(int, input().split()))\n{code}\n"))
    };
    let flags = r"--exercise binary-search --stdin '{n} {x}\n{a}\n'";
    let halves = "lo, hi = 0, n\nwhile lo < hi:\n    m = (lo + hi) // 2\n    lo, hi = (m + 1, hi) if a[m] < x else (lo, m)\nprint(lo if a[lo:lo + 1] == [x] else -1)";
    assert_has(&searching(halves).expect("pass", flags)["evidence"]["growth"]["why"], "depends on few enough");
    for scan in ["print(a.index(x) if x in a else -1)", "print({key: at for at, key in enumerate(a)}.get(x, -1))"] {
        assert_has(&searching(scan).expect("too-slow", flags)["summary"], "looks at far more of them");
    }
    // The changed inputs are not ascending, and a program may refuse them.
    searching(&format!("assert all(p <= q for p, q in zip(a, a[1:]))\n{halves}"))
        .expect("inconclusive", &format!("{flags} --max-n 4096"));
}

#[test]
fn a_scanner_reads_the_same_with_and_without_its_short_cuts() {
    let mixed = "import java.util.Scanner;\nclass Main { public static void main(String[] none) { Scanner in = new Scanner(System.in);\n\
        long n = Long.parseLong(in.next()); in.nextLine(); if (n % 2 == 0 && !in.hasNextLong()) return;\n\
        long m = n % 3 == 0 ? Long.parseLong(in.nextLine()) : in.nextLong(), a = 0, b = 1 % m;\n\
        while (n-- > 0) { long s = (a + b) % m; a = b; b = s; }\nSystem.out.printf(\"F = \"); System.out.print(a); } }\n";
    Folder::with("Main.java", mixed).expect("pass", r"--exercise fibonacci --stdin '{n}\n{m}\n'");
}

#[test]
fn a_faulty_template_is_the_instructors_error() {
    for (template, why) in [("{n} {b}", "`b` is not known"), ("{n} {a", "has no `}`"), ("{n:lines} {a}", "no sequence")]
    {
        let run = Folder::with("p.py", "").run(&format!("check p.py --exercise merge-sort --stdin '{template}'"));
        assert_eq!(run.status, 2);
        assert_has(run.errors, why);
    }
}
