/* Keeps Valgrind's translations from one run to the next.
 *
 * Valgrind translates each block of machine code before it first runs, and that is most of the time that Python or
 * Java takes to start. It also lays out memory the same way in every run. So a translation can be used again wherever
 * the same bytes lie at the same address on the same kind of processor, and it then counts exactly as a new one would.
 * A block that has moved or changed is translated as usual. */

#include "translations.h"

#include "pub_tool_libcbase.h"
#include "pub_tool_libcfile.h"
#include "pub_tool_mallocfree.h"
#include "pub_tool_vki.h"

/* The core's own function. It maps a file among Valgrind's memory, so the program's addresses do not move. */
SysRes VG_(am_mmap_file_float_valgrind)(SizeT length, UInt protection, Int fd, Off64T offset);
Int VG_(safe_fd)(Int fd);

/* The file is a row of these. Each is followed by the program's bytes, then the translation, then padding. */
typedef struct {
    Addr address;
    UInt processor_features;
    UShort original_bytes, translated_bytes;
    VexTranslateResult result;
} Saved;

#define SLOT_BITS 18
#define SLOTS (1 << SLOT_BITS)
#define LONGEST_BLOCK 0xffff

static const UChar *file;
/* A hash table by address, of each block's offset in the file plus one. */
static UInt *slots;
static Int saving_to = -1;

static SizeT size_of(const Saved *saved)
{
    return VG_ROUNDUP(sizeof *saved + saved->original_bytes + saved->translated_bytes, sizeof(Addr));
}

static UInt first_slot(Addr address)
{
    return address * 0x9e3779b97f4a7c15ULL >> (64 - SLOT_BITS);
}

static void index_blocks(SizeT file_bytes)
{
    slots = VG_(calloc)("translations", SLOTS, sizeof *slots);
    SizeT offset = 0;
    for (Int count = 0; count < SLOTS / 2 && offset + sizeof(Saved) <= file_bytes; count++) {
        const Saved *saved = (const Saved *)(file + offset);
        /* The run that wrote the file may have been ended in the middle of a block. */
        if (offset + size_of(saved) > file_bytes)
            return;
        UInt slot = first_slot(saved->address);
        while (slots[slot])
            slot = (slot + 1) % SLOTS;
        slots[slot] = offset + 1;
        offset += size_of(saved);
    }
}

void open_saved_translations(const HChar *path)
{
    struct vg_stat status;
    Int fd = VG_(fd_open)(path, VKI_O_RDONLY, 0);
    if (fd < 0)
        return;
    if (VG_(fstat)(fd, &status) == 0 && status.size > 0) {
        SysRes mapped = VG_(am_mmap_file_float_valgrind)(status.size, VKI_PROT_READ, fd, 0);
        if (!sr_isError(mapped)) {
            file = (const UChar *)sr_Res(mapped);
            index_blocks(status.size);
        }
    }
    VG_(close)(fd);
}

void start_saving_translations(const HChar *path)
{
    Int fd = VG_(fd_open)(path, VKI_O_WRONLY | VKI_O_CREAT | VKI_O_APPEND, 0600);
    if (fd >= 0)
        saving_to = VG_(safe_fd)(fd);
}

/* Whether the translation depends on nothing but the block and the processor. Valgrind adds code to a block that it
 * redirects or that may change, and other architectures have settings that `Saved` does not hold. */
static Bool is_plain(VexTranslateArgs *request)
{
    return request->arch_guest == VexArchAMD64 && !request->preamble_function && !request->addProfInc;
}

static Bool needs_self_check(VexTranslateArgs *request)
{
    VexRegisterUpdates updates = VexRegUpdSpAtMemAccess;
    return request->needs_self_check(request->callback_opaque, &updates, request->guest_extents) != 0;
}

/* It stops at the first difference, so it reads no byte that the translator would not have read. */
static Bool has_same_bytes(const Saved *saved, const UChar *bytes)
{
    const UChar *original = (const UChar *)(saved + 1);
    for (Int i = 0; i < saved->original_bytes; i++)
        if (bytes[i] != original[i])
            return False;
    return True;
}

static const Saved *find(VexTranslateArgs *request)
{
    for (UInt slot = first_slot(request->guest_bytes_addr); slots[slot]; slot = (slot + 1) % SLOTS) {
        const Saved *saved = (const Saved *)(file + slots[slot] - 1);
        if (saved->address == request->guest_bytes_addr && saved->processor_features == request->archinfo_host.hwcaps &&
            has_same_bytes(saved, request->guest_bytes))
            return saved;
    }
    return NULL;
}

Bool reuse_translation(VexTranslateArgs *request, VexTranslateResult *result)
{
    const Saved *saved = slots && is_plain(request) ? find(request) : NULL;
    if (!saved || saved->translated_bytes > request->host_bytes_size)
        return False;
    *request->guest_extents = (VexGuestExtents){.base = {saved->address}, .len = {saved->original_bytes}, .n_used = 1};
    if (needs_self_check(request))
        return False;
    VG_(memcpy)(request->host_bytes, (const UChar *)(saved + 1) + saved->original_bytes, saved->translated_bytes);
    *request->host_bytes_used = saved->translated_bytes;
    *result = saved->result;
    return True;
}

void save_translation(VexTranslateArgs *request, const VexTranslateResult *result)
{
    static struct {
        Saved saved;
        UChar bytes[2 * LONGEST_BLOCK + sizeof(Addr)];
    } block;
    const VexGuestExtents *extents = request->guest_extents;
    Int translated_bytes = *request->host_bytes_used;
    if (saving_to < 0 || !is_plain(request) || result->status != VexTransOK || result->n_sc_extents ||
        extents->n_used != 1 || extents->len[0] == 0 || translated_bytes > LONGEST_BLOCK)
        return;
    block.saved = (Saved){extents->base[0], request->archinfo_host.hwcaps, extents->len[0], translated_bytes, *result};
    VG_(memcpy)(block.bytes, request->guest_bytes, extents->len[0]);
    VG_(memcpy)(block.bytes + extents->len[0], request->host_bytes, translated_bytes);
    /* One write, as a forked child appends to the same file. Nothing may follow a block that was cut short. */
    if (VG_(write)(saving_to, &block, size_of(&block.saved)) != size_of(&block.saved))
        saving_to = -1;
}
