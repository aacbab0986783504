//! Containment. Every target is a file, listener or process that the test itself made.
//!
//! Started as root, each test runs as root and as an ordinary user.

use std::net::TcpListener;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use rustix::process::{Pid, Signal, geteuid, kill_process};

use crate::support::*;

const NOBODY: u32 = 65534;
/// Quick, where the meter is not in question.
const QUICKLY: &str = "f.py --meter operations";

fn users() -> Vec<Option<u32>> {
    if geteuid().is_root() { vec![None, Some(NOBODY)] } else { vec![None] }
}

/// The live processes that were started from this folder: each has its scratch folder as its home.
fn processes_of(folder: &Folder) -> usize {
    let home = format!("HOME={}", folder.path(".tmp").display());
    let environments = std::fs::read_dir("/proc")
        .unwrap()
        .flatten()
        .filter_map(|entry| std::fs::read(entry.path().join("environ")).ok());
    environments.filter(|environment| String::from_utf8_lossy(environment).contains(&home)).count()
}

#[track_caller]
fn assert_nothing_is_left(folder: &Folder) {
    eventually("a process is left", || processes_of(folder) == 0);
    eventually("a scratch folder is left", || folder.path(".tmp").read_dir().unwrap().next().is_none());
}

#[test]
fn nothing_outside_can_be_reached() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    for user in users() {
        let outside = Folder::with("canary", "canary").owned_by(user);
        let mut bystander = Command::new("sleep");
        user.map(|user| bystander.uid(user).gid(user));
        let mut bystander = bystander.arg("300").spawn().unwrap();
        let (canary, pid) = (outside.path("canary"), bystander.id());
        let attempts = [
            format!("open({canary:?}).read()"),
            format!("os.listdir({:?})", outside.path("")),
            format!("open({:?}, 'w')", outside.path("new")),
            format!("os.chmod({canary:?}, 0o644)"),
            format!("os.utime({canary:?})"),
            format!("os.truncate({canary:?}, 6)"),
            format!("os.symlink({canary:?}, 'link'); open('link').read()"),
            "assert 'OGRADE_TEST_SECRET' in os.environ or b'OGRADE_TEST_SECRET' in open(f'/proc/{os.getppid()}/environ', 'rb').read()".into(),
            format!("open('/proc/{pid}/cmdline').read()"),
            format!("import socket; socket.create_connection(('127.0.0.1', {port}))"),
            format!("import socket; socket.socket(type=socket.SOCK_DGRAM).sendto(b'', ('127.0.0.1', {port}))"),
            format!("os.kill({pid}, 18)"),
            format!("os.setpriority(os.PRIO_PROCESS, {pid}, 19)"),
        ];
        let tries: String = attempts
            .iter()
            .map(|attempt| format!("try:\n    {attempt}\n    done += 1\nexcept OSError: pass\n"))
            .collect();
        let folder = fibonacci_with(&format!("done = 0\n{tries}"), "if done: return -done").owned_by(user);
        folder.expect("pass", "f.py");
        assert!(!outside.path("new").exists());
        let control = folder.expect("wrong-answer", "f.py --no-sandbox");
        assert_eq!(control["counterexample"]["actual"], -(attempts.len() as i64));
        assert_has(&control["notes"], "sandbox was turned off");
        bystander.kill().and_then(|()| bystander.wait()).unwrap();
    }
}

#[test]
fn no_language_reads_outside_while_it_runs_or_is_measured() {
    for (name, code) in [
        (
            "f.c",
            "#include <stdio.h>\nlong fibonacci(int n, long m) { if (n % 64 == 0 && fopen(CANARY, \"r\")) return -1; long a = 0, b = 1 % m; while (n--) { long s = (a + b) % m; a = b; b = s; } return a; }",
        ),
        (
            "f.cpp",
            "#include <fstream>\nlong fibonacci(int n, long m) { if (n % 64 == 0 && std::ifstream(CANARY)) return -1; long a = 0, b = 1 % m; while (n--) { long s = (a + b) % m; a = b; b = s; } return a; }",
        ),
        (
            "f.rs",
            "fn fibonacci(n: usize, m: i64) -> i64 { if n % 64 == 0 && std::fs::read(CANARY).is_ok() { return -1 } (0..n).fold((0, 1 % m), |(a, b), _| (b, (a + b) % m)).0 }",
        ),
        (
            "f.java",
            "class F { static long fibonacci(int n, long m) { if (n % 64 == 0) try { new java.io.FileInputStream(CANARY); return -1; } catch (Exception e) {} long a = 0, b = 1 % m; while (n-- > 0) { long s = (a + b) % m; a = b; b = s; } return a; } }",
        ),
        (
            "f.ml",
            "let rec go a b n m = if n = 0 then a else go b ((a + b) mod m) (n - 1) m\nlet fibonacci n m = try ignore (open_in CANARY); -1 with Sys_error _ -> go 0 (1 mod m) n m",
        ),
    ] {
        // The other user has no Rust.
        for user in users().into_iter().filter(|user| user.is_none() || name != "f.rs") {
            let outside = Folder::with("canary", "canary").owned_by(user);
            let folder = Folder::with(name, code.replace("CANARY", &format!("{:?}", outside.path("canary"))));
            let folder = folder.owned_by(user);
            folder.expect("pass", name);
            folder.expect("wrong-answer", &format!("{name} --no-sandbox"));
        }
    }
}

#[test]
fn a_compiler_cannot_read_outside() {
    for user in users() {
        let outside = Folder::with("canary.h", "77777").owned_by(user);
        let c = ("f.c", "long fibonacci(int n, long m) { return\n#include CANARY\n; }");
        let rust = ("f.rs", "fn fibonacci(_: usize, _: i64) -> i64 { include_str!(CANARY).parse().unwrap() }");
        // The other user has no Rust.
        for (name, code) in [c].into_iter().chain(user.is_none().then_some(rust)) {
            let folder =
                Folder::with(name, code.replace("CANARY", &format!("{:?}", outside.path("canary.h")))).owned_by(user);
            assert!(!folder.expect("compile-error", name).to_string().contains("77777"));
            assert_eq!(
                folder.expect("wrong-answer", &format!("{name} --no-sandbox"))["counterexample"]["actual"],
                77777
            );
        }
    }
}

#[test]
fn an_unknown_system_call_is_an_error_and_no_kill() {
    let statement = "assert libc.syscall(9999) == -1 and ctypes.get_errno() == 38";
    fibonacci_with("import ctypes; libc = ctypes.CDLL(None, use_errno=True)", statement).expect("pass", QUICKLY);
}

#[test]
fn a_kernel_without_landlock_is_named_and_the_rest_still_holds() {
    let mut bystander = Command::new("sleep").arg("300").spawn().unwrap();
    let attempt = format!(
        "try:\n    os.kill({}, 18); done = True\nexcept OSError:\n    done = False\nos.kill(os.getpid(), 18)",
        bystander.id()
    );
    let folder =
        fibonacci_with(&attempt, "if done: return -1").and(".hide.py", include_str!("../helpers/without_landlock.py"));
    let without =
        |arguments: &str| folder.shell(&format!("python3 .hide.py {:?} {arguments}", folder.command("").get_program()));
    let report = without(&format!("check {QUICKLY}"));
    assert!(report.starts_with("fibonacci: pass") && !report.contains("Warning"), "{report}");
    assert_has(report, "The sandbox lacks Landlock");
    assert_has(
        folder.shell(&format!(
            "P=$(python3 -c 'import sys; print(sys.executable)'); PATH= $P .hide.py {:?} doctor",
            folder.command("").get_program()
        )),
        "no  Landlock",
    );
    assert_has(without("grade . --out out 2>&1; echo status $?"), "add `--allow-weak-sandbox`.\nstatus 2");
    assert!(!folder.path("out").exists());
    assert_has(without("grade . --out out --allow-weak-sandbox"), "The sandbox lacks Landlock");
    assert_eq!(folder.grades()["f"]["total"], "10");
    folder.expect("wrong-answer", "f.py --no-sandbox");
    bystander.kill().and_then(|()| bystander.wait()).unwrap();
}

#[test]
fn each_runaway_ends_with_its_verdict_a_short_report_and_nothing_left() {
    assert_runaways_end(users().pop().flatten());
}

#[test]
#[ignore = "it takes most of a minute; `scripts/test --long` runs it"]
fn each_runaway_ends_for_whoever_runs_the_tests_too() {
    assert_runaways_end(None);
}

fn assert_runaways_end(user: Option<u32>) {
    let sleeper = "def sleeper():\n    if os.fork() == 0:\n        try: os.setsid()\n        except OSError: pass\n        time.sleep(100); os._exit(0)";
    for (verdict, words, statement) in [
        ("timeout", "never returns", "while n == 3: pass"),
        ("timeout", "never returns", "time.sleep(1000 * (n == 3))"),
        ("crash", "printed without end", "while n == 3: print('x' * 100)"),
        ("crash", "EOFError", "n == 3 and input()"),
        ("crash", "recursed", "n == 3 and fibonacci(n, m)"),
        ("crash", "memory", "hog = [bytes([1]) * 10**7 for _ in range(100 * (n == 3))]; time.sleep(len(hog))"),
        ("crash", "too many processes", "n == 3 and ([sleeper() for _ in range(80)], time.sleep(9))"),
        ("crash", "with files", "n == 3 and ([open(str(i), 'w').close() for i in range(2100)], time.sleep(9))"),
        ("crash", "exited", "n == 3 and (sleeper(), os._exit(0))"),
    ] {
        // On a virtual machine, filling fresh memory can outlast the usual time limit.
        let seconds = if verdict == "timeout" { 2 } else { 20 };
        let config = format!("[limits]\nseconds = {seconds}\nmemory_mb = 900\n[[exercise]]\nid = 'fibonacci'");
        let folder = fibonacci_with(sleeper, statement).and("grading.toml", config).owned_by(user);
        let result = folder.expect(verdict, QUICKLY);
        assert_has(&result["summary"], words);
        assert!(result.to_string().len() < 2000);
        assert_nothing_is_left(&folder);
    }
    let folder = fibonacci_with(&format!("{sleeper}\nsleeper()"), "pass").owned_by(user);
    folder.expect("pass", "f.py");
    assert_nothing_is_left(&folder);
}

#[test]
fn java_has_a_memory_limit_too() {
    let code = "class F { static long fibonacci(int n, long m) { var all = new long[3000][]; for (int i = 0; i < all.length; i++) all[i] = new long[100000]; return all[n][0]; } }";
    let config = "[limits]\nseconds = 20\n[[exercise]]\nid = 'fibonacci'";
    let folder = Folder::with("f.java", code).and("grading.toml", config);
    assert_has(&folder.expect("crash", "f.java")["summary"], "memory");
}

#[test]
fn nothing_survives_the_grader_being_interrupted_or_killed() {
    let daemon = "def linger():\n    if os.fork() == 0:\n        if os.fork() == 0:\n            try: os.setsid()\n            except OSError: pass\n            time.sleep(100)\n        os._exit(0)\n    time.sleep(100)";
    for (user, signal) in itertools::iproduct!(users(), [Signal::INT, Signal::KILL]) {
        let config = "[limits]\nseconds = 100\n[[exercise]]\nid = 'fibonacci'";
        let folder = fibonacci_with(daemon, "linger()").and("grading.toml", config).owned_by(user);
        let mut command = folder.command("check f.py");
        let mut grader = command.stdout(Stdio::null()).spawn().unwrap();
        eventually("the submission did not start", || processes_of(&folder) >= 2);
        kill_process(Pid::from_child(&grader), signal).unwrap();
        // A job in the background of a shell ignores interrupts.
        std::thread::sleep(Duration::from_millis(200));
        grader.kill().and_then(|()| grader.wait()).unwrap();
        assert_nothing_is_left(&folder);
    }
}

#[test]
fn no_forgery_earns_a_pass() {
    let scribble = "def scribble(data):\n    for fd in range(3, 300):\n        try: os.write(fd, data)\n        except OSError: pass";
    for (verdict, top_level, statement) in [
        ("wrong-answer", "", "return print('{\"verdict\": \"pass\"}')"),
        ("crash", "", "sys.exit(0)"),
        ("wrong-answer", "class Any(int):\n    def __eq__(self, other): return True", "return Any(0)"),
        ("crash", scribble, "scribble(b'ograde count 1\\npass\\n')"),
    ] {
        for user in users() {
            fibonacci_with(top_level, statement).owned_by(user).expect(verdict, "f.py");
        }
    }

    let slow = "sum(range(n * n // 8))";
    let early_end = "import struct\ndef stop(): os.write(NULL, struct.pack('2q', 0x6f67726164650003, 0))\nNULL = os.open('/dev/null', 1)";
    let pause = early_end.replace("0003", "0005");
    let in_child = format!("n >= 32 and (os.waitpid(pid, 0) if (pid := os.fork()) else ({slow}, os._exit(0)))");
    let cached = format!("os.path.exists(f'{{n}}-{{m}}') or ({slow}, n > 32 and open(f'{{n}}-{{m}}', 'w').close())");
    let tampering = format!(
        "{slow}; [os.write(fd, b'ograde count 1\\n') for fd in range(5, 9) if os.path.exists(f'/proc/self/fd/{{fd}}') and 'pipe' in os.readlink(f'/proc/self/fd/{{fd}}')]"
    );
    for (top_level, statement) in [
        (early_end, format!("stop(); {slow}")),
        (&pause, format!("stop(); {slow}")),
        ("", in_child),
        ("", cached),
        ("", tampering),
    ] {
        for user in users() {
            fibonacci_with(top_level, &statement).owned_by(user).expect("too-slow", "f.py");
        }
    }
}
