/*
 * For the memory checker. A command whose name starts with "right_" has no mistake. Each other has
 * one, on the line that is marked with its name.
 */

#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "drv_vicap.h"

#define COMMAND(name)             \
    static void name(void);       \
    MSH_CMD_EXPORT(name, A test.) \
    static void name(void)

static volatile int zero;
static int sink;

struct padded {
    char tag;
    int value;
    short rest;
};

struct flags {
    unsigned enabled : 1;
    unsigned mode : 3;
    unsigned count : 20;
};

static uint16_t table[6];
static uint16_t neighbour[64];

static void set(char *at) { *at = 1; } /* overruns_in_a_callee */

/* Bounds */

COMMAND(overruns_a_block)
{
    char *block = rt_malloc(10);

    block[10] = 1; /* overruns_a_block */
    rt_free(block);
}

struct named {
    char name[6];
    char rest[10];
};

COMMAND(copies_into_the_next_member)
{
    struct named sensor;

    strcpy(sensor.name, "gc2145"); /* copies_into_the_next_member */
}

COMMAND(pads_into_the_next_member)
{
    struct named *sensor = rt_malloc(sizeof *sensor);

    rk_strncpy(sensor->name, "a", 8); /* pads_into_the_next_member */
}

COMMAND(appends_into_the_next_member)
{
    struct named sensor = {"abc"};

    strcat(sensor.name, "def"); /* appends_into_the_next_member */
}

COMMAND(prints_into_the_next_member)
{
    struct named sensor;

    rt_sprintf(sensor.name, "%d", 123456 + zero); /* prints_into_the_next_member */
}

COMMAND(copies_into_the_next_member_of_a_global)
{
    static struct { int count; char name[6], rest[10]; } options;

    strcpy(options.name, "gc2145"); /* copies_into_the_next_member_of_a_global */
}

COMMAND(right_strings_in_members)
{
    struct named sensor;
    union { char brief[2], full[8]; } either;
    struct { int length; char text[1]; } *note = rt_malloc(16);

    strncpy(sensor.name, "gc2145", sizeof sensor.name);
    strcpy((char *)&sensor, "over both");
    memset(sensor.name, 0, sizeof sensor);
    strcpy(sensor.name, "12345");
    strcpy(either.brief, "a");
    strcpy(either.full, "union");
    strcpy(note->text, "flexible");
    printf("%s %s %s", sensor.name, either.full, note->text);
}

COMMAND(underruns_a_block)
{
    int *block = rt_calloc(4, sizeof *block);

    sink = block[-1]; /* underruns_a_block */
}

COMMAND(lands_in_another_block)
{
    char *first = rt_calloc(1, 16), *second = rt_calloc(1, 4096);

    first[second + 100 - first] = 1; /* lands_in_another_block */
}

COMMAND(walks_into_another_block)
{
    char *first = rt_calloc(1, 16);
    char *cursor = first;

    rt_calloc(1, 4096);
    cursor += 1000;
    cursor++;
    sink = *cursor; /* walks_into_another_block */
}

COMMAND(overruns_in_a_callee)
{
    char *first = rt_calloc(1, 16);

    rt_calloc(1, 4096);
    set(first + 1000);
}

static char *skip(char *text, int count) { return text + count; }

COMMAND(overruns_through_a_result)
{
    char *first = rt_calloc(1, 16);

    rt_calloc(1, 4096);
    char *rest = skip(first, 1000);
    *rest = 1; /* overruns_through_a_result */
}

COMMAND(overruns_through_a_member)
{
    static struct { int count; char *cursor; } writer;

    writer.cursor = rt_calloc(1, 16);
    rt_calloc(1, 4096);
    writer.cursor += 1000;
    *writer.cursor = 1; /* overruns_through_a_member */
}

COMMAND(overruns_through_a_choice)
{
    char *first = rt_calloc(1, 16), *second = rt_calloc(1, 4096);

    *(zero ? second : first + 1000) = 1; /* overruns_through_a_choice */
}

COMMAND(clears_far_away)
{
    char *first = rt_calloc(1, 16);

    rt_calloc(1, 4096);
    memset(first + 1000, 0, 8); /* clears_far_away */
}

COMMAND(allocates_a_pointer)
{
    struct padded *record = rt_malloc(sizeof record);

    record->rest = 1; /* allocates_a_pointer */
}

COMMAND(overruns_a_global)
{
    uint16_t *entries = table;

    neighbour[zero] = 1;
    for (int i = 0; i < 60; i++)
        entries[i] = 0; /* overruns_a_global */
}

COMMAND(overruns_a_local)
{
    char name[8];

    strcpy(name, "sensor_0"); /* overruns_a_local */
}

COMMAND(overruns_a_variable_array)
{
    char line[zero + 5];

    memset(line, 0, 6); /* overruns_a_variable_array */
}

COMMAND(overruns_a_string)
{
    char name[12];

    memcpy(name, "i2c0", sizeof name); /* overruns_a_string */
}

COMMAND(overruns_with_a_struct)
{
    struct padded record = {0};

    *(struct padded *)rt_malloc(8) = record; /* overruns_with_a_struct */
}

COMMAND(overruns_with_a_double)
{
    *(double *)rt_malloc(4) = 1.5; /* overruns_with_a_double */
}

COMMAND(indexes_past_a_global)
{
    table[zero + 6] = 1; /* indexes_past_a_global */
}

COMMAND(indexes_into_the_next_member)
{
    struct {
        int gains[2];
        int exposure;
    } settings = {0};
    signed char channel = 2;

    settings.gains[channel] = 1; /* indexes_into_the_next_member */
}

COMMAND(indexes_past_the_last_member)
{
    struct { int count, gains[2]; } channels[2] = {0};

    channels[0].gains[zero + 2] = 1; /* indexes_past_the_last_member */
}

COMMAND(shifts_too_far)
{
    sink = 1 << (zero + 32); /* shifts_too_far */
}

COMMAND(shifts_backwards)
{
    sink = 1ull << (zero - 1ll); /* shifts_backwards */
}

/* Lifetimes */

static void release(void *block) { rt_free(block); }

COMMAND(uses_a_freed_block)
{
    int *block = rt_malloc(8);

    release(block);
    rt_malloc(8);
    block[1] = block[0]; /* uses_a_freed_block */
}

COMMAND(uses_a_moved_block)
{
    char *block = rt_calloc(1, 8);

    rt_realloc(block, 800);
    sink = block[0]; /* uses_a_moved_block */
}

static int *address_of_a_local(void)
{
    int result = 1, *address = &result;

    return address;
}

COMMAND(uses_a_returned_local)
{
    sink = *address_of_a_local(); /* uses_a_returned_local */
}

/* Values that were never written */

COMMAND(reads_a_fresh_block)
{
    int *block = rt_malloc(8);

    block[0] = 1;
    int second = block[1]; /* reads_a_fresh_block */
    sink = second + block[0];
}

COMMAND(reads_an_unset_local)
{
    int code;

    if (zero)
        code = 1;
    sink = code; /* reads_an_unset_local */
    sink = code;
}

COMMAND(reads_a_local_of_the_last_round)
{
    for (int round = 0; round < 2; round++) {
        int code;

        if (round == 0)
            code = 1;
        sink = code; /* reads_a_local_of_the_last_round */
    }
}

static void get_if(bool known, unsigned *out)
{
    if (known)
        *out = 2;
}

COMMAND(divides_by_an_unset_local)
{
    unsigned divisor;

    get_if(zero, &divisor);
    sink = 640 / divisor; /* divides_by_an_unset_local */
}

COMMAND(reads_a_copy_of_nothing)
{
    struct padded first, second;

    first.tag = 1;
    second = first;
    sink = second.tag;
    sink = second.value; /* reads_a_copy_of_nothing */
}

static int rest_of(struct padded record) { return record.rest; } /* reads_a_passed_struct */

COMMAND(reads_a_passed_struct)
{
    struct padded record;

    record.tag = record.value = 1;
    sink = rest_of(record);
}

COMMAND(reads_an_unset_bit_field)
{
    struct flags *flags = rt_malloc(sizeof *flags);

    sink = flags->mode; /* reads_an_unset_bit_field */
}

COMMAND(measures_an_unended_string)
{
    char name[16];

    strncpy(name, "gc2145", 6);
    sink = strlen(name); /* measures_an_unended_string */
}

static void overrun_later(void *block) { ((char *)block)[4] = 1; } /* overruns_in_a_handler */

COMMAND(overruns_in_a_handler)
{
    rt_timer_start(rt_timer_create("t", overrun_later, rt_malloc(4), 1, RT_TIMER_FLAG_PERIODIC));
    rt_thread_mdelay(5);
}

/* Right programs */

static void copy_bytes(void *to, const void *from, size_t size)
{
    char *target = to;
    const char *source = from;

    while (size--)
        *target++ = *source++;
}

static void swap_bytes(char *a, char *b, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        char kept = a[i];

        a[i] = b[i];
        b[i] = kept;
    }
}

static struct padded doubled(struct padded record)
{
    record.value *= 2;
    return record;
}

COMMAND(right_copies_with_padding)
{
    struct padded first, second, third, *fourth = rt_malloc(sizeof *fourth);

    first.tag = 1;
    first.value = 2;
    first.rest = 3;
    second = first;
    copy_bytes(&third, &second, sizeof third);
    swap_bytes((char *)&third, (char *)fourth, sizeof third);
    fourth = rt_realloc(fourth, 100);
    printf("%d %d", doubled(*fourth).value, memcmp(&first, &second, sizeof first));
}

COMMAND(right_copies_of_members)
{
    struct { bool is_on; int width, height; } from, to;

    from.width = 640;
    to.is_on = from.is_on;
    to.width = from.width;
    to.height = from.height;
    printf("%d", to.width);
}

COMMAND(right_bit_fields)
{
    struct flags local, *block = rt_malloc(sizeof *block);
    struct __attribute__((packed)) {
        unsigned low : 12, high : 12;
    } packed;

    local.mode = 5;
    local.enabled = 0;
    block->count = 70000;
    block->count++;
    packed.high = 9;
    printf("%d %d %d %d", local.mode, local.enabled, block->count, packed.high);
}

COMMAND(right_unions)
{
    union {
        uint8_t bytes[4];
        uint32_t word;
        float real;
        double wide;
    } value, copy;

    value.real = 1.0f;
    copy = value;
    copy.bytes[0] = 1;
    printf("%x", copy.word);
}

COMMAND(right_flexible_arrays)
{
    struct modern { int count; short items[]; } *modern = rt_malloc(sizeof *modern + 20);
    struct old { int count; short items[1]; } *old = rt_malloc(sizeof *old + 20);
    struct gnu { int count; short items[0]; } *gnu = rt_malloc(sizeof *gnu + 20);

    for (int i = 0; i < 10; i++)
        modern->items[i] = old->items[i] = gnu->items[i] = i;
    printf("%d", modern->items[9] + old->items[9] + gnu->items[9]);
}

static int last_before(const int *end) { return end[-1]; }
static int counted_from_one(const int *items, int n) { return items[n]; }

COMMAND(right_pointers_at_the_ends)
{
    int items[8] = {1, 2, 3, 4, 5, 6, 7, 8}, sum = 0;
    static int *volatile end;

    end = &items[8];
    for (int *item = items; item < end; item += 3)
        sum += *item;
    for (int *item = end; item-- > items;)
        sum += *item;
    memcpy(end, items, 0);

    static const char rows[2][2] = {{1, 2}, {3, 4}};
    for (const char *cell = &rows[0][0]; cell < &rows[2][0]; cell++)
        sum += *cell;
    printf("%d %d %d %d", sum, end[-1], last_before(items + 8), counted_from_one(items - 1, 1));
}

struct buffer {
    char pixels[200];
    rt_list_t node;
    int id;
};

static struct buffer *entry_of(rt_list_t *node)
{
    return (struct buffer *)((uintptr_t)node - offsetof(struct buffer, node));
}

COMMAND(right_container_of)
{
    static char before[512];
    static rt_list_t queue = RT_LIST_OBJECT_INIT(queue);
    struct buffer *buffer, *next;

    before[zero] = 1;
    for (int id = 1; id <= 3; id++) {
        buffer = rt_malloc(sizeof *buffer);
        buffer->id = id;
        rt_list_insert_before(&queue, &buffer->node);
    }

    rt_list_for_each_entry(buffer, &queue, node)
        printf("%d", buffer->id);

    /* At the end, `next` is what would contain the head. */
    for (buffer = entry_of(queue.next); next = entry_of(buffer->node.next), &buffer->node != &queue; buffer = next) {
        rt_list_remove(&buffer->node);
        rt_free(buffer);
    }
}

static double sum_of(int count, ...)
{
    va_list args, again;
    double sum = 0;

    va_start(args, count);
    va_copy(again, args);
    while (count--)
        sum += va_arg(again, double);
    sum += va_arg(again, struct padded).value;
    *va_arg(again, int *) = 4;
    va_end(again);
    va_end(args);
    return sum;
}

COMMAND(right_variable_arguments)
{
    int out;

    address_of_a_local();
    double sum = sum_of(2, 1.5, 2.5, (struct padded){.value = 3}, &out);
    printf("%g %d", sum, out);
}

static int by_value(const void *a, const void *b) { return *(int *)a - *(int *)b; }

COMMAND(right_library_results)
{
    int items[3] = {3, 1, 2}, width, height;
    double whole;
    char *end;

    qsort(items, 3, sizeof *items, by_value);
    sscanf("640x480", "%dx%d", &width, &height);
    modf(2.5, &whole);
    strtod("1.5s", &end);
    printf("%d %d %g %c %d", items[0], width + height, whole, *end, div(7, 2).rem);
}

COMMAND(right_silenced_warnings)
{
    int unused, self = self;

    (void)unused;
    switch (zero) {
        int jumped_over;
    case 0:
        jumped_over = 1;
        printf("%d", jumped_over);
    }
}

COMMAND(right_pointer_moved_by_realloc)
{
    char *old = rt_calloc(1, 8), *cursor = old + 4;
    char *new = rt_realloc(old, 800);

    cursor += new - old;
    printf("%d", *cursor);
}

COMMAND(right_atomics)
{
    int count = 1;

    __atomic_fetch_add(&count, 2, __ATOMIC_SEQ_CST);
    __sync_val_compare_and_swap(&count, 3, 4);
    printf("%d", __atomic_load_n(&count, __ATOMIC_SEQ_CST));
}

static void use_arrays_in_turn(void *unused)
{
    for (int round = 0; round < 50; round++) {
        char sized[zero + 600];

        memset(sized, 0, sizeof sized);
        if (round % 2) {
            char first[400] = {1};
            sink = first[zero];
        } else {
            char second[400] = {2};
            sink = second[zero];
        }
    }
    printf("done");
}

COMMAND(right_stack_shared_by_blocks)
{
    rt_thread_startup(rt_thread_create("w", use_arrays_in_turn, RT_NULL, 700, 10, 10));
}

/* Registers. FRM0_ADDR_Y keeps all 32 bits. */

#define SCRATCH ((uintptr_t)&VICAP->DVP_FRM0_ADDR_Y)

COMMAND(right_registers_of_any_type)
{
    union word {
        struct { unsigned low : 4, middle : 8; };
        unsigned all;
    } word;
    struct narrow { volatile unsigned low : 4; } *narrow = (void *)SCRATCH;
    struct pair { unsigned y, uv; } pair = {0x11110000, 0x22220000};

    HAL_CRU_ClkEnable(HCLK_CIF_GATE);
    *(void *volatile *)SCRATCH = (void *)0x20001238;
    printf("%x ", (unsigned)*(void *volatile *)SCRATCH);

    narrow->low = 1;
    word = *(volatile union word *)SCRATCH;
    printf("%x %x %x ", word.all, word.middle, narrow->low);

    ((struct { volatile unsigned half : 16; } *)SCRATCH)->half = 0x10;
    printf("%x ", VICAP->DVP_FRM0_ADDR_Y);

    *(volatile float *)SCRATCH = 1.0f;
    printf("%x ", __atomic_load_n((unsigned *)SCRATCH, __ATOMIC_SEQ_CST));

    *(volatile struct pair *)SCRATCH = pair;
    printf("%x", VICAP->DVP_FRM0_ADDR_UV);
}

COMMAND(right_heap_figures)
{
    rt_uint32_t total, before, during, after;
    void *blocks[100];

    rt_memory_info(&total, &before, RT_NULL);
    for (int round = 0; round < 20; round++) {
        for (int i = 0; i < 100; i++)
            RT_ASSERT(blocks[i] = rt_malloc((total - before) / 101 & ~3));
        for (int i = 0; i < 100; i++)
            rt_free(blocks[i]);
    }

    blocks[0] = rt_malloc(10);
    rt_memory_info(RT_NULL, &during, RT_NULL);
    rt_free(blocks[0]);
    rt_memory_info(RT_NULL, &after, RT_NULL);
    printf("%d %d", during - before, after - before);
}
