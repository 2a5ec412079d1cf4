/*
 * The checks of memory accesses, as a part of support.c. They deal with what is plainly right, and
 * pass all else to the board: mistakes, registers, and lines that DMA has to do with.
 * The tables are those of bsp/memory/shadow.ts.
 */

#include "cpu.h"

#define LINE CAMBOARD_CACHE_LINE
#define HOST(name) __camboard_host_##name
#define INLINE static inline __attribute__((always_inline))

typedef unsigned char u8;
typedef unsigned short u16 __attribute__((aligned(1)));
typedef unsigned u32 __attribute__((aligned(1)));
typedef unsigned long long u64 __attribute__((aligned(1)));

struct bounds {
    char *start;
    unsigned size;
    unsigned variable;
};

CAMBOARD_HOST(load) unsigned HOST(load)(char *at, char *base, unsigned mode, unsigned size);
CAMBOARD_HOST(store) void HOST(store)(char *at, char *base, unsigned mode, unsigned size, unsigned value);
CAMBOARD_HOST(read) void HOST(read)(char *at, char *base, unsigned mode, unsigned size);
CAMBOARD_HOST(write) void HOST(write)(char *at, char *base, unsigned mode, unsigned size);
CAMBOARD_HOST(copy) void HOST(copy)(char *to, char *to_base, char *from, char *from_base, unsigned size);
CAMBOARD_HOST(fill) void HOST(fill)(char *to, char *base, unsigned byte, unsigned size);
CAMBOARD_HOST(stray) void HOST(stray)(char *pointer, char *base, int how, char *slot);
CAMBOARD_HOST(library_pointer) void HOST(library_pointer)(char *pointer);
CAMBOARD_HOST(bad_index) void HOST(bad_index)(int index, int length, char *array);
CAMBOARD_HOST(bad_shift) void HOST(bad_shift)(int amount, int width);
CAMBOARD_HOST(string_target) void HOST(string_target)(char *array, int length);

INLINE unsigned offset_of(char *at)
{
    return (unsigned)at - CAMBOARD_RAM_BASE;
}

INLINE unsigned line_of(char *at)
{
    return offset_of(at) / LINE;
}

INLINE int is_in_ram(char *at)
{
    return line_of(at) < CAMBOARD_CPU(LINES);
}

INLINE struct bounds *bounds_of(char *at)
{
    return (struct bounds *)CAMBOARD_CPU(BOUNDS) + line_of(at);
}

INLINE u8 *written_of(char *at)
{
    return (u8 *)CAMBOARD_CPU(WRITTEN) + offset_of(at);
}

INLINE u8 *flags_of(char *at)
{
    return (u8 *)CAMBOARD_CPU(WATCHED) + line_of(at);
}

/* Returns false if the board watches the line. If not, the line is now in the cache. */
INLINE int touch_line(char *at)
{
    u8 *flags = flags_of(at);

    if (__builtin_expect(*flags == 0, 1))
        return 1;
    if (*flags != CAMBOARD_LINE_EVICTED)
        return 0;

    *flags = 0;
    return 1;
}

/* For up to a line's worth of bytes: whether they are in the object of `base`, and not watched. */
INLINE int is_plain(char *at, char *base, unsigned size)
{
    if (!is_in_ram(base) || (unsigned)base == CAMBOARD_CPU(STRAY_POINTER))
        return 0;

    struct bounds *bounds = bounds_of(base);
    unsigned offset = at - bounds->start;

    if (offset >= bounds->size || size > bounds->size - offset)
        return 0;

    return touch_line(at) && (size == 1 || touch_line(at + size - 1));
}

/* The bits may run over into the next line's word. */
INLINE void mark_dirty(char *at, unsigned size)
{
    u64 *dirty = (u64 *)((unsigned *)CAMBOARD_CPU(DIRTY) + line_of(at));

    *dirty |= ((1ull << size) - 1) << (unsigned)at % LINE;
}

#define DEFINE_ACCESSES(size, type, all_written)                                       \
    unsigned __camboard_load##size(char *at, char *base, unsigned mode)                \
    {                                                                                  \
        if (is_plain(at, base, size) &&                                                \
            (*(type *)written_of(at) == all_written || !(mode & CAMBOARD_ACCESS_USE))) \
            return *(type *)at;                                                        \
                                                                                       \
        return HOST(load)(at, base, mode, size);                                       \
    }                                                                                  \
                                                                                       \
    void __camboard_store##size(char *at, char *base, unsigned mode, unsigned value)   \
    {                                                                                  \
        if (!is_plain(at, base, size))                                                 \
            return HOST(store)(at, base, mode, size, value);                           \
                                                                                       \
        *(type *)at = value;                                                           \
        *(type *)written_of(at) = all_written;                                         \
        mark_dirty(at, size);                                                          \
    }

DEFINE_ACCESSES(1, u8, 0x01)
DEFINE_ACCESSES(2, u16, 0x0101)
DEFINE_ACCESSES(4, u32, 0x01010101)

/* Only packed bit-fields have three bytes. */

unsigned __camboard_load3(char *at, char *base, unsigned mode)
{
    return HOST(load)(at, base, mode, 3);
}

void __camboard_store3(char *at, char *base, unsigned mode, unsigned value)
{
    HOST(store)(at, base, mode, 3, value);
}

/* For the accesses that the caller then makes itself. */

void __camboard_check_read(char *at, char *base, unsigned mode, unsigned size)
{
    if (size != 8 || !is_plain(at, base, size) || *(u64 *)written_of(at) != 0x0101010101010101)
        HOST(read)(at, base, mode, size);
}

void __camboard_check_write(char *at, char *base, unsigned mode, unsigned size)
{
    if (size > LINE || !is_plain(at, base, size))
        return HOST(write)(at, base, mode, size);

    __builtin_memset(written_of(at), 1, size);
    mark_dirty(at, size);
}

void __camboard_copy(char *to, char *to_base, char *from, char *from_base, unsigned size)
{
    if (size == 0 || size > LINE || !is_plain(from, from_base, size) || !is_plain(to, to_base, size))
        return HOST(copy)(to, to_base, from, from_base, size);

    __builtin_memmove(to, from, size);
    __builtin_memmove(written_of(to), written_of(from), size);
    mark_dirty(to, size);
}

void __camboard_fill(char *to, char *base, unsigned byte, unsigned size)
{
    if (size == 0 || size > LINE || !is_plain(to, base, size))
        return HOST(fill)(to, base, byte, size);

    __builtin_memset(to, byte, size);
    __builtin_memset(written_of(to), 1, size);
    mark_dirty(to, size);
}

/* A value that is only copied carries along which of its up to 8 bytes were written. */

u64 __camboard_get_written(char *at)
{
    return is_in_ram(at) ? *(u64 *)written_of(at) : 0x0101010101010101;
}

void __camboard_set_written(char *at, unsigned size, u64 written)
{
    if (!is_in_ram(at))
        return;

    u64 mask = ~0ull >> 8 * (8 - size);
    u64 *state = (u64 *)written_of(at);

    *state = (*state & ~mask) | (written & mask);
}

void __camboard_clear_written(char *at, unsigned size)
{
    if (is_in_ram(at))
        __builtin_memset(written_of(at), 0, size);
}

/* A pointer leaves its function without its base, so the board keeps that of one which needs it. */
void __camboard_escape(char *pointer, char *base, int how, char *slot)
{
    if (!is_in_ram(base))
        return;

    struct bounds *bounds = bounds_of(base);

    if ((unsigned)(pointer - bounds->start) > bounds->size || (unsigned)base == CAMBOARD_CPU(STRAY_POINTER))
        HOST(stray)(pointer, base, how, slot);
}

void __camboard_library_pointer(char *pointer)
{
    HOST(library_pointer)(pointer);
}

void __camboard_bad_index(int index, int length, char *array, int is_access)
{
    if (is_access || index != length)
        HOST(bad_index)(index, length, array);
}

void __camboard_bad_shift(int amount, int width)
{
    HOST(bad_shift)(amount, width);
}

void __camboard_string_target(char *array, int length)
{
    HOST(string_target)(array, length);
}

/* Functions and their locals. */

INLINE void check_stack_pointer(void *pointer)
{
    if ((unsigned)pointer - CAMBOARD_CPU(STACK_BASE) > CAMBOARD_CPU(STACK_SIZE))
        __camboard_trap(CAMBOARD_TRAP_STACK, 0);
}

struct __camboard_frame *__camboard_enter(unsigned site)
{
    struct __camboard_frame *frame = (void *)CAMBOARD_CPU(CALL_STACK_TOP);

    frame->site = site;
    frame->iterations = 0;
    CAMBOARD_CPU(CALL_STACK_TOP) = (unsigned)(frame + 1);

    if ((unsigned)frame >= CAMBOARD_CALL_STACK_LIMIT)
        __camboard_trap(CAMBOARD_TRAP_DEPTH, 0);

    check_stack_pointer(__builtin_frame_address(0));
    if (--CAMBOARD_CPU(CALLS_LEFT) == 0)
        __camboard_end_calls();
    return frame;
}

void __camboard_need_stack(unsigned size)
{
    if (size > CAMBOARD_CPU(STACK_LEFT))
        __camboard_trap(CAMBOARD_TRAP_STACK, size);
}

/* With its redzone. */
INLINE unsigned lines_of_local(unsigned size)
{
    return (size + LINE - 1) / LINE + 1;
}

/* `counted` is what the local takes of the stack that was asked for. */
void __camboard_declare(char *local, unsigned size, unsigned variable, unsigned counted)
{
    __camboard_need_stack(counted);
    check_stack_pointer(local);
    CAMBOARD_CPU(STACK_LEFT) -= counted;

    struct bounds *bounds = bounds_of(local);
    unsigned *dirty = (unsigned *)CAMBOARD_CPU(DIRTY) + line_of(local);

    for (unsigned line = 0; line < lines_of_local(size); line++) {
        bounds[line] = (struct bounds){local, size, variable};
        dirty[line] = 0;
    }
    __builtin_memset(written_of(local), 0, size);
}

void __camboard_end_scope(char *local, unsigned size, unsigned counted)
{
    struct bounds *bounds = bounds_of(local);

    for (unsigned line = 0; line < lines_of_local(size); line++)
        bounds[line].size = 0;
    CAMBOARD_CPU(STACK_LEFT) += counted;
}

/* A struct that is passed by value carries along which of its bytes were written. */

void __camboard_send(char *original, unsigned slot)
{
    ((char **)CAMBOARD_CPU_STRUCTS_SENT)[slot] = original;
}

void __camboard_receive(char *local, char *passed, unsigned size, unsigned slot)
{
    char *original = ((char **)CAMBOARD_CPU_STRUCTS_SENT)[slot];

    __builtin_memcpy(local, passed, size);
    __builtin_memset(written_of(local), 1, size);
    if (!is_in_ram(original))
        return;

    /* Another thread may have used the slot meanwhile. */
    for (unsigned i = 0; i < size; i++) {
        if (original[i] != passed[i])
            return;
    }
    __builtin_memcpy(written_of(local), written_of(original), size);
}
