/*
 * For the checks inside the C library and the allocators. A command whose name starts with "right_"
 * has no mistake. Each other has one, on the line that is marked with its name.
 */

#include <dfs_posix.h>
#include <dma.h>
#include <drv_heap.h>
#include <math.h>
#include <rtdevice.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define COMMAND(name)             \
    static void name(void);       \
    MSH_CMD_EXPORT(name, A test.) \
    static void name(void)

#define BUS rt_i2c_bus_device_find("i2c0")
#define SENSOR 0x3c

struct padded {
    char tag;
    int value;
};

static int sink;
static char text[32];

/* A block that has these characters, and no zero after them. */
static char *unended(const char *characters)
{
    return memcpy(malloc(strlen(characters)), characters, strlen(characters));
}

static int by_value(const void *a, const void *b)
{
    return ((const struct padded *)a)->value - ((const struct padded *)b)->value;
}

static int file_with(const char *content)
{
    int fd = open("a.txt", O_RDWR | O_CREAT | O_TRUNC);

    write(fd, content, strlen(content));
    lseek(fd, 0, SEEK_SET);
    return fd;
}

static void say(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    vprintf(format, args); /* wrapper_lacks_an_argument */
    va_end(args);
}

/* Bounds */

COMMAND(scans_a_long_word) { char word[4]; sscanf("four", "%s", word); } /* scans_a_long_word */
COMMAND(scans_into_a_byte) { char byte; sscanf("7", "%d", &byte); } /* scans_into_a_byte */
COMMAND(prints_too_much) { char word[4]; sprintf(word, "%d", 1000); } /* prints_too_much */
COMMAND(copies_too_much) { char word[4]; strlcpy(word, "seven", 8); } /* copies_too_much */
COMMAND(zeroes_too_much) { bzero(malloc(4), 5); } /* zeroes_too_much */
COMMAND(splits_past_the_end) { strtok(unended("ab"), ","); } /* splits_past_the_end */
COMMAND(parses_past_the_end) { strtoll(unended("12"), NULL, 10); } /* parses_past_the_end */
COMMAND(parses_a_double_past_the_end) { atof(unended("1.5")); } /* parses_a_double_past_the_end */
COMMAND(searches_too_many) { bsearch(text, text, 5, 8, by_value); } /* searches_too_many */
COMMAND(splits_into_a_short) { short power; frexp(8, (int *)&power); } /* splits_into_a_short */
COMMAND(reads_too_much) { char two[2]; read(file_with("abc"), two, 9); } /* reads_too_much */

/* Bytes that were never written */

COMMAND(uses_what_was_not_scanned)
{
    int size[2];

    sscanf("640", "%dx%d", &size[0], &size[1]);
    sink = size[0] * size[1]; /* uses_what_was_not_scanned */
}

COMMAND(uses_what_was_not_read)
{
    char bytes[8];

    read(file_with("abc"), bytes, sizeof bytes);
    sink = bytes[2] + bytes[3]; /* uses_what_was_not_read */
}

COMMAND(uses_what_was_not_acknowledged)
{
    rt_uint8_t value;

    rt_i2c_master_recv(BUS, SENSOR, 0, &value, 1);
    sink = value + 1; /* uses_what_was_not_acknowledged */
}

COMMAND(sends_an_unset_byte)
{
    rt_uint8_t bytes[2];

    bytes[0] = 0xfe;
    rt_i2c_master_send(BUS, SENSOR, 0, bytes, 2); /* sends_an_unset_byte */
}

COMMAND(sends_unset_flags)
{
    struct rt_i2c_msg message;

    message.addr = SENSOR;
    message.len = 0;
    rt_i2c_transfer(BUS, &message, 1); /* sends_unset_flags */
}

COMMAND(compares_nothing) { sink = memcmp(text, malloc(4), 4); } /* compares_nothing */
COMMAND(sorts_nothing) { qsort(malloc(16), 2, 8, by_value); } /* sorts_nothing */

/* Overlaps and formats */

COMMAND(copies_over_itself) { memcpy(text + 2, text, 8); } /* copies_over_itself */
COMMAND(drops_a_letter) { strcpy(text, strcpy(text, "abc") + 1); } /* drops_a_letter */
COMMAND(lacks_an_argument) { rt_kprintf("%d %s.", 1); } /* lacks_an_argument */
COMMAND(lacks_a_double) { printf("%d %.0f.", 1); } /* lacks_a_double */
COMMAND(lacks_a_pointer) { sscanf("1 2", "%d %d", &sink); } /* lacks_a_pointer */
COMMAND(wrapper_lacks_an_argument) { say("%d."); }
COMMAND(prints_a_float) { rt_kprintf("%.1f.", 2.5); } /* prints_a_float */
COMMAND(prints_a_size) { rt_sprintf(text, "%zu", sizeof text); } /* prints_a_size */

/* Allocators */

COMMAND(frees_plain_as_dma) { rt_dma_free(rt_malloc(8)); } /* frees_plain_as_dma */
COMMAND(frees_null_as_large) { rt_dma_free_large(NULL); } /* frees_null_as_large */
COMMAND(overflows_calloc) { calloc(0x10000, 0x10001); } /* overflows_calloc */
COMMAND(uses_the_cut_end) { ((char *)realloc(malloc(64), 8))[8] = 0; } /* uses_the_cut_end */

COMMAND(frees_aligned_as_plain) { rt_free(rt_malloc_align(8, 16)); }
COMMAND(grows_a_dma_block) { rt_realloc(rt_dma_malloc(8), 64); }
COMMAND(grows_a_freed_block) { void *block = malloc(8); free(block); realloc(block, 4); }
COMMAND(frees_a_local) { char word[4]; rt_free(word); }
COMMAND(frees_a_global) { rt_free(text); }

static void *wrapper(int size) { return rt_malloc(size); } /* wrapper */

COMMAND(loses_things)
{
    for (int round = 0; round < 3; round++) {
        wrapper(10 + round); /* small */
        wrapper(1000); /* large */
    }
    rt_free(wrapper(5000));
    rt_sem_delete(rt_sem_create("gone", 0, 0));
    rt_sem_create("kept", 0, 0); /* semaphore */
}

COMMAND(exhausts_the_heap) { while (rt_malloc(100000)); } /* exhausts_the_heap */

/* Right calls */

COMMAND(right_early_stops)
{
    char *word = unended("12,ab");

    printf("%d %d ", strncmp(word, "12,ab", 5), strcmp(word, "13") < 0);
    printf("%d %d ", strchr(word, ',') - word, (char *)memchr(word, 'b', 99) - word);
    printf("%ld %lld %g ", strtol(word, NULL, 0), atoll(word), strtod(word, NULL));
    printf("%d %d %d ", strspn(word, "0123"), strpbrk(word, "ba") - word, strstr(word, "ab") - word);
    printf("%s %d", strndup(word, 5), strncasecmp(word, "12,AB", 5));
}

COMMAND(right_tokens)
{
    char *rest, *fields = strdup("a,,b");

    for (char *each = strtok(strcpy(text, " x  y"), " "); each; each = strtok(NULL, " "))
        printf("[%s]", each);
    for (char *each = strtok_r(strcpy(text, "1;2;"), ";", &rest); each; each = strtok_r(NULL, ";", &rest))
        printf("(%s)", each);
    while (fields)
        printf("<%s>", strsep(&fields, ","));
}

COMMAND(right_copies)
{
    char word[6];

    printf("%d ", strlcpy(word, "abc", sizeof word));
    printf("%d %s ", strlcat(word, "defg", sizeof word), word);
    printf("%d ", stpcpy(text, word) - text);
    printf("%d ", (char *)memccpy(word, "x:", ':', 99) - word);
    rt_memcpy(text, text + 1, 5);
    printf("%s", text);
}

COMMAND(right_padding)
{
    struct padded items[2], copy;

    items[0].tag = items[1].tag = 0;
    items[0].value = 2;
    items[1].value = 1;
    copy = items[1];
    sink = memcmp(&copy, &items[1], sizeof copy);
    write(file_with(""), items, sizeof items);
    qsort(items, 2, sizeof copy, by_value);
    printf("%d %d", items[0].value, bsearch(&copy, items, 2, sizeof copy, by_value) == items);
}

COMMAND(right_scans)
{
    char word[4], set[3], letter;
    unsigned char byte;
    long long wide;
    float ratio;
    int count, used;

    count = sscanf(" abcd=0x1F, -5000000000 2.5e1 skip a]-", "%3s%c=%hhi,%lld%f %*s %[]a]%n",
                   word, &letter, &byte, &wide, &ratio, set, &used);
    printf("%d %s %c %d %lld %g %s %d ", count, word, letter, byte, wide, ratio, set, used);
    printf("%d %d", sscanf(" ", "%d", &used), sscanf("x", "%d", &used));
}

COMMAND(right_formats)
{
    rt_kprintf("%#x %hu %ld ", 0, 1, 2L);
    say("%d %.1f %lld ", 3, 0.25, 4LL);
    printf("%.0f %.0f %.2f %.0e %g %.2f", 2.5, 3.5, 29.125, 2500.0, 999999.5, 1.005);
}

COMMAND(right_frees)
{
    rt_free_align(rt_dma_malloc(8));
    rt_dma_free(rt_malloc_align(8, 64));
    rt_free_large(rt_malloc_large(512));
    rt_free(strdup("a"));
    free(rt_calloc(1, 1));
    printf("done");
}

COMMAND(right_shrinking)
{
    rt_uint32_t total, before, after;

    rt_memory_info(&total, &before, NULL);
    char *block = rt_malloc(total - before - 64);

    block[99] = 7;
    printf("%d ", rt_realloc(block, 100) == block);
    rt_memory_info(NULL, &after, NULL);
    printf("%d %d", block[99], after - before);
}

COMMAND(right_register_read)
{
    rt_uint8_t id, index = 0xf0;
    struct rt_i2c_msg messages[] = {{SENSOR, RT_I2C_WR, 1, &index}, {SENSOR, RT_I2C_RD, 1, &id}};

    rt_i2c_transfer(BUS, messages, 2);
    printf("%x", id);
}

/* Files */

static FILE *stream;

COMMAND(right_two_descriptors)
{
    int first = file_with("abcd"), second = open("a.txt", O_WRONLY | O_APPEND);
    struct stat info;

    write(first, "A", 1);
    write(second, "ef", 2);
    stat("a.txt", &info);
    read(first, text, sizeof text);
    printf("%s %ld ", text, info.st_size);

    unlink("a.txt");
    write(first, "g", 1);
    close(first);
    close(second);
    printf("%d", stat("a.txt", &info));
}

COMMAND(right_logging)
{
    stream = stream ? stream : fopen("log.txt", "a+");
    fputs("C", stream);
    fseek(stream, 0, SEEK_SET);
    printf("%s", fgets(text, sizeof text, stream));
    fputs(".", stream);
}
