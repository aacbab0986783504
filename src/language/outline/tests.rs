use itertools::Itertools;

use super::*;
use crate::model::width::Width;

const INT: Shape = Shape::Whole(Width { bits: 32, signed: true });
const LONG: Shape = Shape::Whole(Width::FULL);

fn list(item: Shape) -> Shape {
    Shape::Sequence(Box::new(item))
}

fn heads(outline: &Outline) -> Vec<String> {
    let head = |f: &Function| format!("{}({})", f.full_name(), f.parameters.iter().map(|each| &each.name).join(", "));
    outline.functions.iter().map(head).collect()
}

fn shapes(function: &Function) -> Vec<Shape> {
    function.parameters.iter().map(|each| &each.kind).chain([&function.result]).map(|kind| kind.shape.clone()).collect()
}

fn fields(outline: &Outline, name: &str) -> String {
    outline.record(name).unwrap().fields.iter().map(|field| &field.name).join(" ")
}

#[test]
fn c_has_no_definition_in_dead_code_strings_or_comments() {
    let outline = of_c(
        "#if 0\nint old(int n) { return 0; }\n#else\nint kept(void) { return 0; }\n#endif\n\
         /* void commented(int x) {} */ const char *s = \"void quoted() {\"; void declared(int);\n\
         typedef struct { double e, n; } Spot; typedef long long ll;\n\
         static ll *run(const Spot p[], int (*m)[3], unsigned n, char *new) { return kept(); }",
    );
    assert_eq!(heads(&outline), ["kept()", "run(p, m, n, new)"]);
    let unsigned = Shape::Whole(Width { bits: 32, signed: false });
    let spots = list(Shape::Named("Spot".into()));
    assert_eq!(shapes(&outline.functions[1]), [spots, list(list(INT)), unsigned, Shape::Text, list(LONG)]);
    assert!(outline.functions[1].calls.contains("kept") && !outline.is_program);
    assert_eq!(fields(&outline, "Spot"), "e n");
}

#[test]
fn cpp_has_scopes_templates_defaults_and_methods_outside_their_class() {
    let outline = of_cpp(
        "#define ll long long\nusing vi = std::vector<int>;\n\
         namespace algo { class Sorter { public: Sorter() {} static ll run(vi &v, int k = 1'000) { return 0; } \
         void later(int); }; }\nvoid Sorter::later(int k) {}\n\
         template <class T> std::pair<T, bool> twice(const std::vector<T> &x) { return {}; } int main() {}",
    );
    assert_eq!(heads(&outline), ["Sorter.run(v, k)", "Sorter.later(k)", "twice(x)", "main()"]);
    let [run, later, twice, _] = &outline.functions[..] else { panic!() };
    assert_eq!((run.takes(1), run.is_method, later.is_method, outline.is_program), (true, false, true, true));
    assert_eq!(shapes(run), [list(INT), INT, LONG]);
    assert_eq!(shapes(twice), [list(Shape::Unknown), Shape::Tuple(vec![Shape::Unknown, Shape::Bool])]);
}

#[test]
fn java_has_nested_classes_records_and_generics() {
    let outline = of_java(
        "package a.b; public class Outer { record Spot(int e, int n) {} Outer() {} \
         static <T extends Comparable<T>> void sort(T v[], java.util.List<Integer> w) { sort(v, w); } \
         static class Inner { static int shared; long sum, lo; String name(long[][] g) { return \"void no() {\"; } } }",
    );
    assert_eq!(heads(&outline), ["Outer.sort(v, w)", "Inner.name(g)"]);
    assert_eq!(shapes(&outline.functions[0]), [list(Shape::Unknown), list(INT), Shape::Nothing]);
    assert_eq!((fields(&outline, "Spot"), fields(&outline, "Inner")), ("e n".into(), "sum lo".into()));
    assert_eq!(outline.package.as_deref(), Some("a.b"));
    assert!(outline.records[0].names_the_file && outline.functions[1].is_method);
}

#[test]
fn rust_has_no_definition_in_nested_comments_or_tests() {
    let outline = of_rust(
        "/* a /* b */ fn old() {} */ mod other; struct P(f64, f64); \
         impl P { fn go<'a, T: Ord>(&self, mut a: &'a mut [T], k: usize) -> Option<(i64, Vec<i32>)> { None } } \
         #[cfg(test)] mod tests { fn helper() {} } fn main() {}",
    );
    assert_eq!(heads(&outline), ["P.go(a, k)", "main()"]);
    let size = Shape::Whole(Width { bits: 64, signed: false });
    assert_eq!(shapes(&outline.functions[0]), [list(Shape::Unknown), size, Shape::Tuple(vec![LONG, list(INT)])]);
    assert_eq!((fields(&outline, "P"), outline.modules.concat()), ("0 1".into(), "other".into()));
}

#[test]
fn python_has_what_a_module_ends_up_with() {
    let text = "'''\ndef quoted(a): pass\n'''\nclass P:\n  def __init__(self, x, y): self.x, self.y = x, y\n\
                def f(old): pass\ndef f(v, lo=0, *, key=None):\n  def inner(i): return v[i].x\n  return g(v)\ng = lambda v: v\n";
    let outline = of_python(text);
    assert_eq!(heads(&outline), ["P.__init__(x, y)", "f(v, lo)", "g(v)"]);
    let f = &outline.functions[1];
    assert!(f.takes(1) && f.calls.contains("g") && f.fields_read.contains("x") && !outline.is_program);
    assert_eq!((shapes(f)[0].clone(), fields(&outline, "P")), (list(Shape::Unknown), "x y".into()));
    assert!(of_python("print(sum(map(int, input().split())))").is_program);
}

#[test]
fn ocaml_counts_the_parameters_of_fun_and_function() {
    let outline = of_ocaml(
        "(* (* a *) let old x = x *) type p = { x : float; mutable y : float }\nlet limit = 3\n\
         let rec cut n = function [] -> [] | _ :: t -> cut n t\nand join (a, b) = a @ b\nlet go = fun (v : int array) k -> v",
    );
    assert_eq!(heads(&outline), ["cut(n, )", "join(a, b)", "go(v, k)"]);
    assert!(outline.functions[1].is_tupled && !outline.is_program);
    assert_eq!(outline.record("p").unwrap().fields[1].kind.shape, Shape::Real(53));
}

#[test]
fn a_definition_with_a_syntax_error_keeps_its_name() {
    let broken =
        [of_python("def f(n):\n  return (\n"), of_c("int f(int n) { if (n { "), of_ocaml("let rec f n = match")];
    assert!(broken.iter().all(|outline| outline.named("f").count() == 1));
}

#[test]
fn broken_and_deeply_nested_files_are_read_without_a_panic() {
    let broken = "class A { fn f<T>(a: T) { int g(int a[], long b) { } } def h(:\n let é = fun (; A::x(){";
    let nested = [
        "(".repeat(50_000),
        "namespace a { class b { mod c {".repeat(3000),
        "int f(int ".to_owned() + &"*".repeat(50_000) + "p) {}",
    ];
    let texts = broken.char_indices().map(|(end, _)| &broken[..end]).chain(nested.iter().map(String::as_str));
    for (text, read) in texts.cartesian_product([of_c, of_cpp, of_java, of_rust, of_python, of_ocaml]) {
        assert!(read(text).functions.len() < 9);
    }
}
