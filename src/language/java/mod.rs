//! Java. One host serves every call, by reflection.

mod class_file;
mod classes;
mod jar;
mod marks;
mod redirect;
mod runtime;
mod shapes;

use std::fs;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::outline::{self, Outline};
use super::source_file::Compiled;
use super::standard_names;
use super::syntax::{self, Literals};
use super::{Built, Info, Job, Language, Needs, Sample, Variant, packages};
use crate::digest::digest;
use crate::error::Result;
use crate::exercise::Ban;
use crate::exercise::call::Call;
use crate::host::Program;
use crate::host::cache;
use crate::language::{SourceFile, unqualified};
use crate::model::types::Type;
use crate::model::value::Value;
use classes::Classes;
pub use jar::is_jar;
use runtime::{JAVAC_ARCHIVE, host_classes, javac, launch, program};

pub struct Java;

const INFO: Info = Info {
    id: "java",
    name: "Java",
    endings: &["java"],
    command: "javac -proc:none -nowarn",
    how_to_get: runtime::HOW_TO_GET,
    package: "default-jdk-headless",
    node_type: "class Node {\n    long key;\n    Node left, right;\n    Node(long k, Node l, Node r) { key = k; left = l; right = r; }\n}",
    operations: None,
    also_uses: None,
    has_opaque_values: false,
    profiles_itself: true,
    usual_cost: 6,
    loop_instructions: 40.0,
    has_sanitizers: false,
    program_starter: "class Main {\n    public static void main(String[] args) {\n        // Your code here.\n    }\n}\n",
    has_main: true,
    self_test: include_str!("SelfTest.java"),
};

const LITERALS: Literals = Literals {
    shape: shapes::literal,
    complex: |re, im| format!("{{{re}, {im}}}"),
    int: |number| format!("{number}{}", if i32::try_from(number).is_ok() { "" } else { "L" }),
    truths: ["false", "true"],
    owned_string: "",
    string_is_chars: false,
    made: shapes::made,
    no_tree: "null",
    node: |key, left, right| format!("new Node({key}, {left}, {right})"),
};

/// javac insists that a file be named after its public class.
fn staged_name(number: usize, source: &SourceFile) -> String {
    let public = source.outline().records.iter().find(|class| class.names_the_file);
    public.map_or_else(|| format!("File{number}.java"), |class| format!("{}.java", class.name))
}

/// An adapter joins the package of the student's file, unless it has one of its own. No line moves.
fn staged_text(job: &Job, source: &SourceFile) -> String {
    let is_adapter = job.adapter.is_some_and(|adapter| adapter.name == source.name);
    match job.main.outline().package.as_ref().filter(|_| is_adapter && source.outline().package.is_none()) {
        Some(package) => format!("package {package}; {}", source.text),
        None => source.text.clone(),
    }
}

/// `paths` are those that the job's files were compiled under.
fn refusal(job: &Job, said: String, paths: &[String]) -> Built {
    let renamed = paths.iter().zip(job.sources()).fold(said, |said, (path, source)| said.replace(path, &source.name));
    let is_adapters = |adapter: &SourceFile| {
        renamed.lines().filter(|line| line.contains(": error")).all(|line| line.starts_with(&adapter.name))
    };
    if job.adapter.is_some_and(is_adapters) { job.mismatch(&renamed) } else { Built::CompileError(renamed) }
}

/// Whether a class's name in `user` can mean the one in `other`, and not one of a library or of a third package.
fn can_see(user: &SourceFile, other: &SourceFile, class: &str) -> bool {
    let (own, theirs) = (&user.outline().package, &other.outline().package);
    let imports = user.text.lines().filter_map(|line| line.trim().strip_prefix("import ")?.split(';').next());
    match imports.filter_map(|name| name.trim().strip_suffix(class)?.strip_suffix('.')).next() {
        Some(package) => theirs.as_deref() == Some(package),
        None => own == theirs || theirs.as_ref().is_none_or(|package| user.text.contains(&format!("{package}."))),
    }
}

/// A list of `Long` takes no `int`.
fn as_longs(code: &str) -> String {
    static NUMBER: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"(\d+)L?").expect("a valid pattern"));
    NUMBER.replace_all(code, "${1}L").into_owned()
}

impl Language for Java {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn outline(&self, text: &str) -> Outline {
        outline::of_java(text)
    }

    fn is_said_to_be_unset(&self, variable: &str, message: &str) -> bool {
        message.contains(&format!(".{variable}\" is null"))
    }

    fn grammar(&self) -> Option<tree_sitter::Language> {
        Some(tree_sitter_java::LANGUAGE.into())
    }

    fn needs<'a>(&self, main: &'a SourceFile, user: &'a SourceFile) -> Needs<'a> {
        Box::new(move |other| {
            let is_new = |name: &str| {
                [main, user].iter().flat_map(|file| &file.outline().records).all(|known| known.name != name)
            };
            let is_namesake = |name: &str| {
                let is_in = |names| standard_names::is_namesake(names, name, other, [main, user]);
                other.outline().package.is_none()
                    && (is_in(standard_names::JAVA_LANG)
                        || is_in(standard_names::JAVA_UTIL) && user.text.contains("java.util."))
            };
            let is_used = |name: &String| is_new(name) && user.outline().words.contains(name) && !is_namesake(name);
            let declared = &other.outline().records;
            declared.first().is_some_and(|class| is_new(&class.name) && can_see(user, other, &class.name))
                && declared.iter().any(|class| is_used(&class.name))
        })
    }

    fn identity(&self, source: &SourceFile) -> String {
        format!("{:?} {}", source.outline().package, source.file_name())
    }

    fn function_name(&self, snake_case: &str) -> String {
        let mut words = snake_case.split('_');
        let first = words.next().unwrap_or_default().to_owned();
        words.fold(first, |name, word| {
            name + &word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).join("")
        })
    }

    fn build(&self, job: &Job, variant: Variant) -> Result<Built> {
        if variant != Variant::Plain {
            return Ok(Built::Unneeded);
        }
        let tool = job.tool()?;
        let host = host_classes(&tool)?;
        let staged =
            job.sources().enumerate().map(|(number, source)| (staged_name(number, source), source)).collect_vec();
        let paths = staged.iter().enumerate().map(|(number, (name, _))| format!("file{number}/{name}")).collect_vec();
        for (path, (_, source)) in paths.iter().zip(&staged) {
            cache::write(&job.staged().join(path), staged_text(job, source))?;
        }
        let classes = job.folder.join(classes::PLAIN);
        // An earlier build's links would lead the compiler into the cache.
        let _ = [&classes, &job.folder.join(classes::PROBED)].map(fs::remove_dir_all);
        let archive = Some(host.join(JAVAC_ARCHIVE)).filter(|archive| archive.is_file());
        let archive =
            archive.map(|file| [format!("-J-XX:SharedArchiveFile={}", file.display()), "-J-Xlog:disable".into()]);
        let libraries = jar::unpacked(job.support, &host)?;
        let class_path = libraries.iter().map(|folder| folder.display()).join(":");
        let class_path = (!libraries.is_empty()).then_some(["-cp", &class_path]);
        let texts = staged.iter().map(|(_, source)| staged_text(job, source));
        let settings = [tool.fingerprint(), tool.flags.join(" "), format!("{class_path:?}"), paths.join(" ")];
        let inputs = digest(settings.into_iter().chain(texts).collect_vec());
        let fresh;
        let files = match job.main.compiled.get().filter(|earlier| earlier.inputs == inputs) {
            Some(earlier) => &earlier.files,
            None => {
                let compiler = job.confine(javac(&tool)).args(archive.into_iter().flatten());
                let compiler = compiler.args(class_path.into_iter().flatten());
                let compiled = compiler.args(["-implicit:none", "-d"]).arg(&classes).args(&paths).finish()?;
                if !compiled.succeeded() {
                    return Ok(refusal(job, job.complaint(&compiled)?, &paths));
                }
                fresh = classes::written_to(&classes)?;
                job.main.compiled.get_or_init(|| Compiled { inputs, files: fresh.clone() });
                &fresh
            }
        };
        let Classes { names, marks } = classes::rewrite(job, &host, &staged, files)?;
        for (library, classes) in libraries.iter().cartesian_product([classes::PLAIN, classes::PROBED]) {
            jar::link_into(&job.folder.join(classes), library)?;
        }

        let load_request = Some(names.join(" "));
        let probed = Program::new(launch(job, &tool, &host, classes::PROBED, &[])?).with_marks(marks);
        let probed = Some(Box::new(Program { load_request: load_request.clone(), ..probed }));
        Ok(Built::Program(Program { load_request, probed, ..program(job, &tool, &host)? }))
    }

    fn foresee(&self, job: &Job) -> Result<Option<Program>> {
        let tool = job.tool()?;
        program(job, &tool, &host_classes(&tool)?).map(Some)
    }

    fn warm_up(&self) -> Sample {
        Sample { exercise: "merge-sort", text: include_str!("WarmUp.java") }
    }

    fn may_break(&self, job: &Job, ban: Ban) -> bool {
        !ban.covers_only_arrays() || job.support.iter().any(|path| is_jar(path))
    }

    fn explain_errors(&self, job: &Job, errors: &str) -> Option<String> {
        static MISSED: LazyLock<Regex> = LazyLock::new(|| {
            let pattern =
                r"error: package ([\w.]+) does not exist\n\s*import|symbol: +\w+ (Std(?:In|Out|Random|Draw))\b";
            Regex::new(pattern).expect("a valid pattern")
        });
        let found = MISSED.captures(errors)?;
        let name = found.get(1).or(found.get(2))?.as_str();
        let own_root = job.main.outline().package.as_ref().and_then(|package| package.split('.').next());
        let is_library = ![Some("java"), own_root].contains(&name.split('.').next());
        is_library.then(|| packages::not_allowed(&[name.to_owned()], "its jar as `support` under [[exercise]]"))
    }

    fn declaration(&self, kind: &Type) -> Option<String> {
        shapes::declaration(kind)
    }

    fn signature(&self, call: &Call) -> String {
        let parameters =
            syntax::parameters(call, ", ", |parameter, name| format!("{} {name}", shapes::name(&parameter.kind)));
        let usual = shapes::name(&call.answer);
        let result = super::result_type(call, "void", &usual, ["boolean", "java.util.OptionalInt", "double"]);
        format!("static {result} {}({parameters})", unqualified(&call.function))
    }

    fn starter(&self, call: &Call) -> String {
        let classes = call.types().into_iter().filter_map(shapes::import).sorted().dedup();
        let imports = classes.map(|class| format!("import {class};\n")).join("");
        let import = format!("{imports}{}{}", if imports.is_empty() { "" } else { "\n" }, self.declarations(call));
        let (class, body) = (self.starter_stem(call), "throw new UnsupportedOperationException(\"not written yet\");");
        format!("{import}public class {class} {{\n    {} {{\n        {body}\n    }}\n}}\n", self.signature(call))
    }

    fn starter_stem(&self, call: &Call) -> String {
        let owner = call.function.rsplit_once('.').map(|(owner, _)| unqualified(owner).to_owned());
        owner.unwrap_or_else(|| self.function_name(&format!("_{}", call.function)))
    }

    fn paste(&self, call: &Call, arguments: &[(&Type, Value)]) -> String {
        let (lines, passed) = LITERALS.declare(call, arguments, |parameter, name, _, literal| {
            let literal =
                if parameter.kind == Type::Natural { format!("new BigInteger(\"{literal}\")") } else { literal };
            let own = parameter.spelling.as_ref().map(|own| own.replace("final ", ""));
            let literal = match own.as_ref().filter(|own| own.contains("List<")) {
                Some(_) if literal.starts_with('{') => {
                    let items = literal.replace('{', "new ArrayList<>(List.of(").replace('}', "))");
                    if own.as_ref().is_some_and(|own| own.contains("Long")) { as_longs(&items) } else { items }
                }
                Some(_) => match literal.strip_suffix('}').and_then(|array| array.split_once("[]{")) {
                    Some((_, records)) => format!("new ArrayList<>(List.of({records}))"),
                    None => literal,
                },
                None if parameter.is_in_chars() => format!("{literal}.toCharArray()"),
                None => literal,
            };
            (format!("{} {name} = {literal};", own.unwrap_or(shapes::name(&parameter.kind))), name.to_owned())
        });
        format!("{lines}{};", call.spelled(&passed, "new ", "."))
    }
}
