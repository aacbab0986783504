//! The seccomp filter: a list of what is allowed.
//!
//! Every other call fails with ENOSYS, as on an older kernel, so a libc that
//! learns a new call falls back instead of dying.

use std::collections::BTreeMap;

use libc::*;
use seccompiler::{
    BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter, SeccompRule,
};

use crate::error::{Context, Result};

/// Stands for the child's own id, which is known only after the fork.
pub const OWN_ID: u32 = 0x7e57_ab1e;

/// Landlock decides which files these reach. Left out are sockets, tracing, System V and other
/// shared state, changes to a file's owner or times, and any way to leave the process group.
#[rustfmt::skip]
const ALLOWED: &[c_long] = &[
    SYS_read, SYS_write, SYS_readv, SYS_writev, SYS_pread64, SYS_pwrite64, SYS_preadv, SYS_pwritev, SYS_lseek,
    SYS_openat, SYS_close, SYS_close_range, SYS_dup, SYS_dup3, SYS_pipe2, SYS_recvfrom,
    SYS_fstat, SYS_newfstatat, SYS_statx, SYS_statfs, SYS_fstatfs, SYS_faccessat, SYS_faccessat2, SYS_readlinkat,
    SYS_getdents64, SYS_getcwd, SYS_chdir, SYS_fchdir, SYS_mkdirat, SYS_unlinkat, SYS_renameat, SYS_renameat2,
    SYS_linkat, SYS_symlinkat, SYS_ftruncate, SYS_fsync, SYS_fdatasync, SYS_umask, SYS_memfd_create,
    SYS_copy_file_range, SYS_ppoll, SYS_pselect6, SYS_epoll_create1, SYS_epoll_ctl, SYS_epoll_pwait, SYS_eventfd2,
    SYS_mmap, SYS_munmap, SYS_mremap, SYS_mprotect, SYS_madvise, SYS_mincore, SYS_msync, SYS_brk, SYS_membarrier,
    SYS_execve, SYS_exit, SYS_exit_group, SYS_wait4, SYS_waitid, SYS_futex, SYS_set_robust_list,
    SYS_set_tid_address, SYS_rseq, SYS_personality, SYS_restart_syscall,
    SYS_rt_sigaction, SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_rt_sigsuspend, SYS_rt_sigpending,
    SYS_rt_sigtimedwait, SYS_sigaltstack, SYS_setitimer, SYS_getitimer,
    SYS_timerfd_create, SYS_timerfd_settime, SYS_timerfd_gettime, SYS_timer_create, SYS_timer_settime, SYS_timer_delete,
    SYS_sched_getparam, SYS_sched_getscheduler, SYS_sched_get_priority_min, SYS_sched_get_priority_max,
    SYS_clock_gettime, SYS_clock_getres, SYS_clock_nanosleep, SYS_nanosleep, SYS_gettimeofday, SYS_times,
    SYS_getrusage, SYS_getrandom, SYS_uname, SYS_sysinfo, SYS_getcpu, SYS_sched_yield, SYS_sched_getaffinity,
    SYS_getpid, SYS_getppid, SYS_gettid, SYS_getuid, SYS_geteuid, SYS_getgid, SYS_getegid, SYS_getgroups,
    SYS_getresuid, SYS_getresgid, SYS_getpgid,
];

#[cfg(target_arch = "x86_64")]
#[rustfmt::skip]
const OLDER: &[c_long] = &[
    SYS_open, SYS_creat, SYS_stat, SYS_lstat, SYS_access, SYS_readlink, SYS_mkdir, SYS_rmdir, SYS_unlink, SYS_rename,
    SYS_link, SYS_symlink, SYS_dup2, SYS_pipe, SYS_poll, SYS_select, SYS_epoll_create, SYS_epoll_wait, SYS_fork, SYS_vfork,
    SYS_pause, SYS_alarm, SYS_time, SYS_getpgrp, SYS_getrlimit, SYS_setrlimit, SYS_arch_prctl,
];
#[cfg(not(target_arch = "x86_64"))]
const OLDER: &[c_long] = &[];

#[cfg(target_arch = "x86_64")]
const MODES: &[c_long] = &[SYS_chmod, SYS_fchmod, SYS_fchmodat];
#[cfg(not(target_arch = "x86_64"))]
const MODES: &[c_long] = &[SYS_fchmod, SYS_fchmodat];

const NAMESPACES: c_int =
    CLONE_NEWUSER | CLONE_NEWNS | CLONE_NEWPID | CLONE_NEWNET | CLONE_NEWIPC | CLONE_NEWUTS | CLONE_NEWCGROUP;
const SET_OWNER_EXTENDED: u64 = 15;

/// `has_signal_scope` says that Landlock keeps signals inside the sandbox. Otherwise a process may
/// signal only itself and its group.
pub fn filter(may_set_modes: bool, has_signal_scope: bool) -> Result<BpfProgram> {
    build(may_set_modes, has_signal_scope).or_grader("cannot set up the sandbox")
}

fn build(may_set_modes: bool, has_signal_scope: bool) -> Result<BpfProgram, seccompiler::BackendError> {
    use SeccompCmpOp::{Eq, MaskedEq, Ne};
    let test =
        |argument, operator, value: u64| SeccompCondition::new(argument, SeccompCmpArgLen::Dword, operator, value);
    let one_of = |argument, values: &[u64]| {
        values.iter().map(|&value| SeccompRule::new(vec![test(argument, Eq, value)?])).collect::<Result<Vec<_>, _>>()
    };

    // Go's tools need these two. A submission could use them to take room past the limit on files, or to hold up others.
    let for_linkers = MODES.iter().chain(&[SYS_fallocate, SYS_flock]).filter(|_| may_set_modes);
    let always = ALLOWED.iter().chain(OLDER).chain(for_linkers);
    let mut rules: BTreeMap<c_long, Vec<SeccompRule>> = always.map(|&call| (call, Vec::new())).collect();
    // CLONE_PARENT would put a child beside the host, where its use of memory and time is not seen.
    rules.insert(SYS_clone, vec![SeccompRule::new(vec![test(0, MaskedEq((NAMESPACES | CLONE_PARENT) as u64), 0)?])?]);
    // Mono gives its threads the usual policy, which slows no other process.
    rules.insert(SYS_sched_setscheduler, one_of(1, &[SCHED_OTHER as u64])?);
    rules.insert(SYS_prlimit64, one_of(0, &[0])?);
    rules.insert(SYS_prctl, one_of(0, &[PR_SET_NAME, PR_GET_NAME, PR_GET_DUMPABLE].map(|option| option as u64))?);
    #[allow(clippy::unnecessary_cast, reason = "their type differs between C libraries")]
    rules.insert(
        SYS_ioctl,
        one_of(1, &[TCGETS, TIOCGWINSZ, FIONREAD, FIONBIO, FIOCLEX, FIONCLEX].map(|request| request as u64))?,
    );
    // A connected stream, unlike a datagram, cannot be pointed at another socket.
    let is_pair_of = |kind: c_int| SeccompRule::new(vec![test(1, MaskedEq(0xf), kind as u64)?]);
    rules.insert(SYS_socketpair, vec![is_pair_of(SOCK_STREAM)?, is_pair_of(SOCK_SEQPACKET)?]);
    rules.insert(SYS_sendto, Vec::new());
    // A file's owner is sent signals.
    rules.insert(
        SYS_fcntl,
        vec![SeccompRule::new(vec![test(1, Ne, F_SETOWN as u64)?, test(1, Ne, SET_OWNER_EXTENDED)?])?],
    );
    if has_signal_scope {
        rules.extend([SYS_kill, SYS_tkill, SYS_tgkill].map(|call| (call, Vec::new())));
    } else {
        rules.insert(SYS_kill, one_of(0, &[0, OWN_ID.into()])?);
        rules.insert(SYS_tgkill, one_of(0, &[OWN_ID.into()])?);
    }
    let architecture = std::env::consts::ARCH.try_into()?;
    SeccompFilter::new(rules, SeccompAction::Errno(ENOSYS as u32), SeccompAction::Allow, architecture)?.try_into()
}
