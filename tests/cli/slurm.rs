//! A private Slurm on loopback, with two nodes on this machine. It ends with the test.

use std::net::TcpListener;
use std::process::{Child, Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use crate::support::*;

pub struct Slurm {
    home: Folder,
    daemons: Vec<Child>,
}

impl Slurm {
    /// `task_prolog` is a script's body. Each line that it prints as `export NAME=VALUE` is set for the task.
    pub fn start(task_prolog: &str) -> Slurm {
        let ports =
            [(); 3].map(|()| TcpListener::bind("127.0.0.1:0").unwrap()).map(|held| held.local_addr().unwrap().port());
        let home = Folder::with("prolog", format!("#!/bin/sh\n{task_prolog}\n"));
        let (root, user) = (home.path("").display().to_string(), home.shell("id -un").trim().to_owned());
        let [controller, even, odd] = ports;
        let settings = format!(
            "ClusterName=test\nSlurmctldHost=localhost(127.0.0.1)\nSlurmctldPort={controller}\nSlurmUser={user}\nSlurmdUser={user}
             CommunicationParameters=NoCtldInAddrAny,NoInAddrAny\nAuthType=auth/munge\nAuthInfo=socket={root}munge.socket
             ProctrackType=proctrack/linuxproc\nTaskPlugin=task/none\nMpiDefault=none\nSlurmdParameters=config_overrides
             SelectType=select/cons_tres\nSelectTypeParameters=CR_CPU\nSchedulerParameters=batch_sched_delay=0,sched_interval=1
             MaxArraySize=2\nTaskProlog={root}prolog\nStateSaveLocation={root}state\nSlurmdSpoolDir={root}spool-%n
             SlurmctldPidFile={root}controller.pid\nSlurmdPidFile={root}%n.pid\nMailProg=/bin/true
             SlurmctldLogFile={root}controller.log\nSlurmdLogFile={root}%n.log
             NodeName=even NodeHostname=localhost NodeAddr=127.0.0.1 Port={even} CPUs=1
             NodeName=odd NodeHostname=localhost NodeAddr=127.0.0.1 Port={odd} CPUs=1
             PartitionName=grading Nodes=ALL State=UP\n"
        );
        let mut slurm = Slurm { home: home.and("slurm.conf", settings), daemons: Vec::new() };
        slurm.home.shell(&format!(
            "chmod 755 . prolog && mkdir state spool-even spool-odd && (umask 77; head -c 128 /dev/urandom > munge.key) && \
             gcc -shared -fPIC -o as_localhost.so {:?}",
            repository("tests/helpers/as_localhost.c")
        ));
        slurm.spawn(&format!(
            "munged --foreground --force --socket={root}munge.socket --key-file={root}munge.key --pid-file={root}munge.pid --seed-file={root}munge.seed"
        ));
        eventually("munge listens", || slurm.home.path("munge.socket").exists());
        slurm.spawn("slurmctld -D");
        eventually("the controller listens", || addresses_of(controller).len() == 1);
        ["even", "odd"].iter().for_each(|node| slurm.spawn(&format!("slurmd -D -N {node}")));
        eventually("both nodes are idle", || slurm.ask("sinfo --noheader --format=%T:%D") == "idle:2\n");
        assert_eq!(ports.map(addresses_of).concat(), ["0100007F"; 3]);
        slurm
    }

    /// `timeout` ends a daemon even if the test is killed.
    fn spawn(&mut self, command: &str) {
        let mut daemon = Command::new("timeout");
        daemon.args(["900", "env", "PATH=/usr/sbin:/usr/bin:/sbin:/bin"]);
        daemon.arg(format!("LD_PRELOAD={}", self.home.path("as_localhost.so").display())).args(command.split(' '));
        self.daemons.push(self.serving(daemon).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap());
    }

    pub fn serving(&self, mut command: Command) -> Command {
        command.env("SLURM_CONF", self.home.path("slurm.conf"));
        command
    }

    pub fn ask(&self, command: &str) -> String {
        self.home.try_shell(&format!("SLURM_CONF=$PWD/slurm.conf {command}")).output
    }

    pub fn unfinished(&self) -> Vec<String> {
        self.ask("squeue --noheader --array --format=%i").lines().map(str::to_owned).collect()
    }
}

/// Where a port is listened on, as the kernel writes it.
fn addresses_of(port: u16) -> Vec<String> {
    let tables =
        ["tcp", "tcp6"].map(|name| std::fs::read_to_string(format!("/proc/net/{name}")).unwrap_or_default()).concat();
    let rows = tables.lines().map(|row| row.split_whitespace().collect::<Vec<_>>()).filter(|row| row[3] == "0A");
    rows.filter_map(|row| row[1].strip_suffix(&format!(":{port:04X}")).map(str::to_owned)).collect()
}

impl Drop for Slurm {
    fn drop(&mut self) {
        // Slurm's helpers outlive the daemons while a job runs.
        self.ask("timeout 40 sh -c 'scancel --me; while squeue --noheader | grep -q .; do sleep 0.1; done'");
        for daemon in self.daemons.iter_mut().rev() {
            let _ = kill_process(Pid::from_child(daemon), Signal::TERM);
            let _ = daemon.wait();
        }
    }
}
