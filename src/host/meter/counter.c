/* A Valgrind tool that counts the instructions of one call at a time.
 *
 * A host brackets the call with two marks, which are writes that start with a
 * known word (see wire.rs). Counts go to Valgrind's log, one line each. */

#include "pub_tool_basics.h"
#include "pub_tool_clreq.h"
#include "pub_tool_libcassert.h"
#include "pub_tool_libcbase.h"
#include "pub_tool_libcfile.h"
#include "pub_tool_libcprint.h"
#include "pub_tool_libcproc.h"
#include "pub_tool_machine.h"
#include "pub_tool_options.h"
#include "pub_tool_stacktrace.h"
#include "pub_tool_threadstate.h"
#include "pub_tool_tooliface.h"
#include "pub_tool_vki.h"
#include "pub_tool_vkiscnums.h"
#include "pub_tool_aspacemgr.h"

#include "translations.h"

#define MARK_LOAD 0x6f67726164650001ULL
#define MARK_BEGIN 0x6f67726164650002ULL
#define MARK_END 0x6f67726164650003ULL
#define MARK_PEEK 0x6f67726164650004ULL
#define MARK_PAUSE 0x6f67726164650005ULL
#define MARK_RESUME 0x6f67726164650006ULL
#define NEVER (~0ULL)
#define LEAST_REPORTED 2000
#define MAX_THREADS 1024
#define STACK_DEPTH 2048
#define REPORTED_DEPTH 24

static ULong executed;          /* incremented by the translated code */
static ULong began, slice_began, paused_at;
static ULong left_out;          /* of this call, during pauses */
static Int pauses;
static ULong budget = NEVER;
static ULong next_sample = NEVER;
static ULong *peeked;           /* where the host wants the count at each `getppid`, which is far cheaper than a mark */
static Bool has_loaded, in_call, has_called;
static Bool is_helper;          /* a forked child, whose work belongs to its parent's call */
static Bool is_runtime_thread[MAX_THREADS];

static Long sample_every;       /* --sample-every */
static Long unmarked_budget;    /* --unmarked-budget: the program writes no marks */
static Long run_budget;         /* --run-budget: the whole run is one call */
static Long allow_pauses;       /* --allow-pauses */
static Long inherited_log = -1; /* --close-fd */
static const HChar *saved_file; /* --translations */
static const HChar *new_file;   /* --save-translations */

static void check_budget(void)
{
    if (!pauses && executed - began > budget) {
        VG_(printf)("ograde over\n");
        VG_(exit)(1);
    }
}

static void start_counting(ULong allowed)
{
    began = executed;
    budget = allowed;
    pauses = left_out = 0;
    in_call = has_called = True;
    is_helper = False;
}

static void report_count(void)
{
    check_budget();
    VG_(printf)("ograde count %llu\n", executed - began);
    if (left_out)
        VG_(printf)("ograde paused %llu\n", left_out);
    began = executed;
    left_out = 0;
}

/* Threads older than the submission are the runtime's: collectors and timers. */
static void leave_out_other_threads(ThreadId host)
{
    ThreadId thread;
    Addr low, high;
    VG_(thread_stack_reset_iter)(&thread);
    while (VG_(thread_stack_next)(&thread, &low, &high))
        is_runtime_thread[thread % MAX_THREADS] = thread != host;
}

static void on_mark(ThreadId thread, ULong *words)
{
    if (words[0] == MARK_LOAD && !has_loaded) {
        leave_out_other_threads(thread);
        has_loaded = True;
    } else if (words[0] == MARK_BEGIN && !in_call) {
        start_counting(words[1]);
        next_sample = sample_every ? executed + sample_every : NEVER;
    } else if (words[0] == MARK_END && has_called) {
        /* The counts of a call add up, so an early mark of the submission's own hides nothing. */
        report_count();
        in_call = False;
        budget = next_sample = NEVER;
    } else if (words[0] == MARK_PEEK) {
        peeked = &words[1];
    } else if (words[0] == MARK_PAUSE && allow_pauses && pauses++ == 0) {
        paused_at = executed;
    } else if (words[0] == MARK_RESUME && pauses > 0 && --pauses == 0) {
        left_out += executed - paused_at;
        executed = paused_at;
    }
}

static Bool on_request(ThreadId thread, UWord *request, UWord *result)
{
    if (request[0] != VG_USERREQ_TOOL_BASE('O', 'G'))
        return False;
    ULong words[2] = {request[1], NEVER};
    if (words[0] == MARK_PAUSE || words[0] == MARK_RESUME)
        on_mark(thread, words);
    *result = 0;
    return True;
}

/* A program may have opened its standard input again, as /dev/stdin. */
static Bool is_standard_input(Int fd)
{
    struct vg_stat own, standard;
    return fd == 0 || (!VG_(fstat)(fd, &own) && !VG_(fstat)(0, &standard) && own.dev == standard.dev && own.ino == standard.ino);
}

static void before_syscall(ThreadId thread, UInt number, UWord *args, UInt count)
{
    if (number == __NR_getppid && peeked && VG_(am_is_valid_for_client)((Addr)peeked, sizeof *peeked, VKI_PROT_WRITE))
        *peeked = executed;
    if (is_helper && executed - began > LEAST_REPORTED)
        report_count();
    if (number == __NR_execve && (in_call || is_helper))
        VG_(printf)("ograde escaped\n");
    if (run_budget && !in_call && (number == __NR_read || number == __NR_readv || number == __NR_pread64) &&
        is_standard_input(args[0]))
        start_counting(run_budget);
    if (run_budget || (number != __NR_write && number != __NR_writev))
        return;
    if (unmarked_budget) {
        if (args[0] == 1 && in_call)
            report_count();
    } else if (number == __NR_write && args[2] == 16 &&
               VG_(am_is_valid_for_client)(args[1], 16, VKI_PROT_READ | VKI_PROT_WRITE)) {
        on_mark(thread, (ULong *)args[1]);
    }
}

static void after_syscall(ThreadId thread, UInt number, UWord *args, UInt count, SysRes result)
{
    if (unmarked_budget && !in_call && (number == __NR_read || number == __NR_readv) && args[0] == 0)
        start_counting(unmarked_budget);
}

static void slice_starts(ThreadId thread, ULong blocks)
{
    slice_began = executed;
}

static void slice_ends(ThreadId thread, ULong blocks)
{
    if (is_runtime_thread[thread % MAX_THREADS])
        executed = slice_began;
    check_budget();
}

static void thread_created(ThreadId parent, ThreadId child)
{
    is_runtime_thread[child % MAX_THREADS] = False;
}

/* A host forks for each run of a whole program, and what a child translates would be lost with it. So a child sends
 * the addresses down a pipe, and its parent translates them before the next fork. These are the core's own functions. */
Bool VG_(translate)(ThreadId thread, Addr address, Bool is_debugging, Int verbosity, ULong blocks, Bool may_redirect);
Bool VG_(search_transtab)(Addr *code, UShort *sector, UShort *entry, Addr address, Bool updates_cache);
Int VG_(safe_fd)(Int fd);
Int VG_(fcntl)(Int fd, Int command, Addr argument);

static Int lessons[2] = {-1, -1};
static Bool is_child;

static void before_fork(ThreadId thread)
{
    Addr address;
    if (is_child || run_budget)
        return;
    if (lessons[0] < 0 && VG_(pipe)(lessons) == 0)
        for (Int end = 0; end < 2; end++) {
            lessons[end] = VG_(safe_fd)(lessons[end]);
            VG_(fcntl)(lessons[end], VKI_F_SETFL, VKI_O_NONBLOCK);
        }
    while (VG_(read)(lessons[0], &address, sizeof address) == sizeof address) {
        const NSegment *segment = VG_(am_find_nsegment)(address);
        if (segment && segment->kind == SkFileC && segment->hasX && !VG_(search_transtab)(NULL, NULL, NULL, address, False))
            VG_(translate)(thread, address, False, 0, 0, True);
    }
}

static void teach_parent(Addr address)
{
    if (is_child && lessons[1] >= 0)
        VG_(write)(lessons[1], &address, sizeof address);
}

static void in_forked_child(ThreadId thread)
{
    is_child = True;
    began = executed;
    in_call = has_called = False;
    is_helper = True;
}

static void take_sample(void)
{
    static Addr stack[STACK_DEPTH];
    if (pauses)
        return;
    UInt depth = VG_(get_StackTrace)(VG_(get_running_tid)(), stack, STACK_DEPTH, NULL, NULL, 0);
    VG_(printf)("ograde sample");
    /* A library's own recursion must not push the student's frame out of sight. */
    for (UInt i = 0, reported = 0; i < depth && reported < REPORTED_DEPTH; i++)
        if (i == 0 || stack[i] != stack[i - 1]) {
            VG_(printf)(" %lx", stack[i]);
            reported++;
        }
    VG_(printf)("\n");
    next_sample += sample_every;
}

static IRExpr *bind(IRSB *block, IRType type, IRExpr *value)
{
    IRTemp name = newIRTemp(block->tyenv, type);
    addStmtToIRSB(block, IRStmt_WrTmp(name, value));
    return IRExpr_RdTmp(name);
}

static IRExpr *load(IRSB *block, ULong *variable)
{
    return bind(block, Ity_I64, IRExpr_Load(Iend_LE, Ity_I64, mkIRExpr_HWord((HWord)variable)));
}

static void add_cost(IRSB *block, ULong cost)
{
    if (cost == 0)
        return;
    IRExpr *sum = IRExpr_Binop(Iop_Add64, load(block, &executed), IRExpr_Const(IRConst_U64(cost)));
    addStmtToIRSB(block, IRStmt_Store(Iend_LE, mkIRExpr_HWord((HWord)&executed), bind(block, Ity_I64, sum)));
}

static void add_sampling(IRSB *block, const VexGuestLayout *layout, Addr address)
{
    IRDirty *call = unsafeIRDirty_0_N(0, "take_sample", VG_(fnptr_to_fnentry)(take_sample), mkIRExprVec_0());
    IRExpr *due = load(block, &next_sample);
    call->guard = bind(block, Ity_I1, IRExpr_Binop(Iop_CmpLE64U, due, load(block, &executed)));
    addStmtToIRSB(block, IRStmt_Put(layout->offset_IP, mkIRExpr_HWord(address)));
    addStmtToIRSB(block, IRStmt_Dirty(call));
}

/* A vector store costs one per byte, as `rep movsb` does, so a copy costs the
 * same whichever way this CPU and this libc choose to make it. */
static ULong bulk_cost(const IRSB *block, const IRStmt *statement)
{
    if (statement->tag != Ist_Store)
        return 0;
    Int bytes = sizeofIRType(typeOfIRExpr(block->tyenv, statement->Ist.Store.data));
    return bytes >= 16 ? bytes - 1 : 0;
}

static IRSB *instrument(VgCallbackClosure *closure, IRSB *in, const VexGuestLayout *layout,
                        const VexGuestExtents *extents, const VexArchInfo *host, IRType guest_word,
                        IRType host_word)
{
    IRSB *out = deepCopyIRSBExceptStmts(in);
    ULong pending = 0;
    Bool sampled = !sample_every;
    teach_parent(closure->nraddr);
    for (Int i = 0; i < in->stmts_used; i++) {
        IRStmt *statement = in->stmts[i];
        if (statement->tag == Ist_Exit) {
            add_cost(out, pending);
            pending = 0;
        }
        addStmtToIRSB(out, statement);
        pending += bulk_cost(in, statement);
        if (statement->tag == Ist_IMark) {
            pending++;
            if (!sampled)
                add_sampling(out, layout, statement->Ist.IMark.addr);
            sampled = True;
        }
    }
    add_cost(out, pending);
    return out;
}

/* Reading debug information is most of Valgrind's start-up, and only sampling
 * needs it. The linker sends the core's calls here (--wrap). */
ULong __real_vgPlain_di_notify_mmap(Addr address, Bool allow_valgrind_files, Int fd);
ULong __wrap_vgPlain_di_notify_mmap(Addr address, Bool allow_valgrind_files, Int fd)
{
    return sample_every ? __real_vgPlain_di_notify_mmap(address, allow_valgrind_files, fd) : 0;
}

/* Unwinding needs only what is in a library itself, and its separate debug file is large. */
SysRes __real_vgPlain_open(const HChar *path, Int flags, Int mode);
SysRes __wrap_vgPlain_open(const HChar *path, Int flags, Int mode)
{
    return __real_vgPlain_open(VG_STREQN(15, path, "/usr/lib/debug/") ? "" : path, flags, mode);
}

/* Valgrind checks each block that it translates several times over, for its own developers' sake. */
void __wrap_sanityCheckIRSB(const IRSB *block, const HChar *caller, Bool must_be_flat, IRType guest_word) {}

VexTranslateResult __real_LibVEX_Translate(VexTranslateArgs *request);
VexTranslateResult __wrap_LibVEX_Translate(VexTranslateArgs *request)
{
    VexTranslateResult result;
    if (reuse_translation(request, &result)) {
        teach_parent(request->guest_bytes_addr);
        return result;
    }
    result = __real_LibVEX_Translate(request);
    save_translation(request, &result);
    return result;
}

static Bool read_option(const HChar *option)
{
    return VG_INT_CLO(option, "--sample-every", sample_every) ||
           VG_INT_CLO(option, "--unmarked-budget", unmarked_budget) ||
           VG_INT_CLO(option, "--run-budget", run_budget) ||
           VG_INT_CLO(option, "--allow-pauses", allow_pauses) ||
           VG_INT_CLO(option, "--close-fd", inherited_log) ||
           VG_STR_CLO(option, "--translations", saved_file) ||
           VG_STR_CLO(option, "--save-translations", new_file);
}

static void print_nothing(void) {}

static void after_options(void)
{
    /* The core keeps a copy of the log that the program cannot write to. */
    if (inherited_log >= 0)
        VG_(close)(inherited_log);
    /* Chasing merges short branches into one block, which would count both arms. */
    VG_(clo_vex_control).guest_chase = False;
    if (!sample_every)
        VG_(clo_vex_control).iropt_register_updates_default = VexRegUpdSpAtMemAccess;
    if (saved_file)
        open_saved_translations(saved_file);
    if (new_file)
        start_saving_translations(new_file);
}

static void finish(Int exit_code)
{
    if (in_call && (run_budget || is_child))
        report_count();
}

static void before_options(void)
{
    VG_(details_name)("ograde");
    VG_(details_version)(NULL);
    VG_(details_description)("counts the instructions of a call");
    VG_(details_copyright_author)("Part of ograde.");
    VG_(details_bug_reports_to)("the ograde project");
    VG_(basic_tool_funcs)(after_options, instrument, finish);
    VG_(needs_command_line_options)(read_option, print_nothing, print_nothing);
    VG_(needs_client_requests)(on_request);
    VG_(needs_syscall_wrapper)(before_syscall, after_syscall);
    VG_(track_start_client_code)(slice_starts);
    VG_(track_stop_client_code)(slice_ends);
    VG_(track_pre_thread_ll_create)(thread_created);
    VG_(atfork)(before_fork, NULL, in_forked_child);
}

VG_DETERMINE_INTERFACE_VERSION(before_options)
