//! `ograde grade` on several machines: Slurm, and shards.

use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use crate::slurm::Slurm;
use crate::support::*;

const ON_SLURM: &str = "grade class --out out --on slurm --sbatch=--partition=grading";

/// No two hand in the same file, and every third is wrong.
fn class_of(students: usize) -> Folder {
    (0..students).fold(Folder::with("grading.toml", FIBONACCI_ONLY), |folder, number| {
        folder.and(&format!("class/s{number:02}/f.c"), format!("{}// {number}\n", [RIGHT, RIGHT, WRONG][number % 3]))
    })
}

fn start(slurm: &Slurm, folder: &Folder, flags: &str) -> Child {
    let mut command = slurm.serving(folder.command(&format!("{ON_SLURM} {flags}")));
    command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, or minus the signal, and all that was printed.
fn finish(run: Child) -> (i32, String) {
    let output = run.wait_with_output().unwrap();
    let status = output.status.code().unwrap_or_else(|| -output.status.signal().unwrap());
    (status, String::from_utf8([output.stderr, output.stdout].concat()).unwrap())
}

fn gcc_that(first: &str) -> Folder {
    let folder = Folder::with("bin/gcc", format!("#!/bin/sh\n{first}\nexec /usr/bin/gcc \"$@\"\n"));
    folder.shell("cp bin/gcc bin/new && chmod +x bin/new && mv bin/new bin/gcc");
    folder
}

fn first_on_path(tools: &Folder, condition: &str) -> String {
    format!("if [ {condition} ]; then echo export PATH={}:$PATH; fi", tools.path("bin").display())
}

fn stored(folder: &Folder) -> usize {
    std::fs::read_dir(folder.path("out/.ograde/results")).map_or(0, Iterator::count)
}

#[test]
fn a_class_on_slurm_with_a_task_cancelled_midway_gets_the_local_grades() {
    // In the first task, the compiler hangs on the third student, who must not get the blame when it is killed.
    let hanging = gcc_that("grep -qs '// 4' f.c && sleep 50");
    let slurm = Slurm::start(&first_on_path(&hanging, "$SLURM_ARRAY_JOB_ID$SLURM_ARRAY_TASK_ID = 10"));
    let folder = class_of(7).and("class/s07/f.py", "def fibonacci(n, m): return 0").and("class/s08/a.pdf", "%PDF");
    let run = start(&slurm, &folder, "--tasks 5");
    eventually("all that can be is stored", || stored(&folder) == 6);
    slurm.ask("scancel 1_0");
    let (status, said) = finish(run);
    assert_eq!(status, 0, "{said}");
    assert_has(&said, "Submitted 9 checks as Slurm job 1, in 2 tasks.");
    assert_has(&said, "Submitted 3 checks again (try 2 of 3)");
    assert_has(&said, "9/9 checks");
    assert_has(slurm.ask("scontrol show job 1_0"), "JobState=CANCELLED");
    assert_eq!(folder.shell("ls out/.ograde/cluster"), "");

    assert_has(folder.run("grade class --out out").output, "0 checks run, 9 reused");
    assert_eq!(folder.run("grade class --out local").status, 0);
    assert_eq!(folder.read("out/grades.csv"), folder.read("local/grades.csv"));
}

#[test]
fn jobs_are_cancelled_on_ctrl_c_and_after_a_killed_run() {
    let (folder, slurm) = (class_of(2), Slurm::start(""));
    let held = |signal| {
        let run = start(&slurm, &folder, "--sbatch '--hold --comment \"from the site\"'");
        eventually("the tasks are queued", || slurm.unfinished().len() == 2);
        assert_has(slurm.ask("squeue --format=%k"), "from the site");
        kill_process(Pid::from_child(&run), signal).unwrap();
        finish(run)
    };
    let (status, said) = held(Signal::INT);
    assert_eq!((status, slurm.unfinished().len()), (-2, 0), "{said}");
    assert_has(said, "The jobs are cancelled.");

    held(Signal::KILL);
    assert_eq!(slurm.unfinished().len(), 2);
    assert_eq!(finish(start(&slurm, &folder, "")).0, 0);
    assert_eq!((slurm.unfinished().len(), stored(&folder)), (0, 2));

    let (status, said) = finish(start(&slurm, &class_of(1), "--sbatch '-p nowhere'"));
    assert_eq!(status, 2);
    assert_has(said, "nvalid partition");
}

#[test]
fn a_node_with_another_compiler_is_reported_and_left_out() {
    let other = gcc_that("[ $1 = --version ] && exec echo gcc 4.8.5");
    let slurm = Slurm::start(&first_on_path(&other, "$SLURMD_NODENAME = odd"));
    let folder = class_of(2);
    let (status, said) = finish(start(&slurm, &folder, ""));
    assert_eq!(status, 0, "{said}");
    assert_has(&said, "On odd, c is `gcc 4.8.5`, not `gcc ");
    assert_has(folder.read("out/index.html"), "Nothing was graded there");
    assert!(!folder.read("out/results.json").contains("4.8.5"));

    let folder = class_of(1);
    let (status, said) = finish(start(&slurm, &folder, "--sbatch '-x even'"));
    assert_eq!((status, &*folder.grades()["s00"]["total"]), (3, ""), "{said}");
    let (status, said) = finish(start(&slurm, &folder, "--sbatch '-x even' --allow-other-toolchains"));
    assert_eq!((status, &*folder.grades()["s00"]["total"]), (0, "10"), "{said}");
    assert_has(folder.read("out/results.json"), "It was graded on a machine where c is `gcc 4.8.5`");
}

#[test]
fn tasks_that_are_always_lost_are_tried_three_times_and_cost_no_grade() {
    let (folder, slurm) = (class_of(1), Slurm::start("scancel ${SLURM_ARRAY_JOB_ID}_0; sleep 20"));
    let (status, said) = finish(start(&slurm, &folder, ""));
    assert_eq!((status, said.matches("Submitted 1 check").count()), (3, 3), "{said}");
    assert_has(said, "ended early");
    let grade = &folder.grades()["s00"];
    assert_eq!((&*grade["total"], &*grade["flags"]), ("", "grader-fault"));
}

#[test]
fn shards_share_a_class_out_and_their_stores_add_up() {
    let folder = class_of(4)
        .and("class/twin/f.c", format!("{RIGHT}// 1\n"))
        .and("sheet.csv", "name,grade\ns00,\ns01,\ns02,\ns03,\ntwin,\nzoe,\n");
    let students = |out: &str, shard: &str| {
        folder.shell(&format!("ograde grade class --roster sheet.csv --out {out} --shard {shard}"));
        folder.shell(&format!("tail -n +2 {out}/grades.csv | cut -d, -f1 | xargs"))
    };
    assert_eq!(students("one", "1/2"), "s00 s02 twin\n");
    assert_eq!(students("two", "2/2"), "s01 s03 zoe\n");
    assert_eq!(students("none", "9/9"), "\n");
    assert_has(folder.read("one/index.html"), "these files hold 3 of the 6 students");
    assert_eq!(folder.read("one/sheet-filled.csv"), "name,grade\ns00,10.00\ns01,\ns02,0.00\ns03,\ntwin,10.00\nzoe,\n");

    let pooled = folder
        .shell("mkdir out && cp -r one/.ograde two/.ograde out && ograde grade class --roster sheet.csv --out out");
    assert_has(pooled, "Graded 6 students: 0 checks run, 4 reused");
    students("one", "2/2");
    assert_eq!(folder.read("one/grades.csv"), folder.read("out/grades.csv"));
}

#[test]
fn flags_that_cannot_work_are_refused() {
    let folder = class_of(1);
    for (flags, said) in [
        ("--shard 0/2", "2/8"),
        ("--shard 3/2", "2/8"),
        ("--shard 2", "2/8"),
        ("--tasks 3", "--on slurm"),
        ("--on slurm --sbatch \"-J 'x\"", "quote"),
    ] {
        let run = folder.run(&format!("grade class --out out {flags}"));
        assert_eq!(run.status, 2, "{flags}");
        assert_has(run.errors, said);
    }
    let run = class_of(1).only_with(&["gcc"]).run(ON_SLURM);
    assert_eq!(run.status, 2);
    assert_has(run.errors, "needs Slurm's `sbatch`");
}
