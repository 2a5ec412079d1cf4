/* Commands that use the C library, and print what happens. */

#include <ctype.h>
#include <dfs_posix.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define COMMAND(name)                    \
    static void name(void);              \
    MSH_CMD_EXPORT(name, A test of name) \
    static void name(void)

COMMAND(integers)
{
    printf("%d|%5d|%-5d|%05d|%+d|%.3d|%u|", -1, 42, 42, -42, 7, 5, -1);
    printf("%x|%#X|%#o|%02hhx|%lld|%zu|%*d|%%|%c", 255, 255, 8, 0x1ab, -5000000000LL, sizeof(long), -3, 1, 'z');
}

COMMAND(floats)
{
    printf("%d|%f|%.1f|%8.2e|%g|%g|%g|%06.2f", 1, 0.5, -2.27f + 1, 1234.5, 100000.0, 1e6, 0.0001, sqrt(2));
}

COMMAND(hex_floats)
{
    printf("%a|%a|%A|%.1a|%.3a|%.0a|%s", 1.0, -0.1, 255.5, 1.09375, 0.0, 1.5, "end");
}

static void log_line(char *to, int size, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    rt_vsnprintf(to, size, format, args);
    va_end(args);
}

COMMAND(texts)
{
    char text[16], *end;
    int a, b;

    printf("%d:%s|", snprintf(text, 4, "%s", "abcdef"), text);
    log_line(text, sizeof text, "%.2s%4s", "xyz", "q");
    printf("%s|%s|%s|", strcat(text, "!"), strrchr("a/b/c", '/'), rt_strstr("sensor_0", "_"));
    printf("%d%d%d|", strcmp("a", "ab") < 0, strncmp("ab", "ac", 1), strcasecmp("Ab", "aB"));
    printf("%ld,", strtol(" -0x1fz", &end, 0));
    printf("%s,%d,%lu|", end, atoi("12px"), strtoul("017", 0, 0));
    printf("%d:", sscanf("640x480", "%dx%d", &a, &b));
    printf("%d|%c|%s|%d\r\n", a * b, toupper('n'), strtok(strcpy(text, "k=v"), "="), (char)200);
}

static int by_value(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

COMMAND(blocks)
{
    int *numbers = calloc(3, sizeof(int));
    void *aligned = rt_malloc_align(10, 256);

    numbers[0] = 9;
    numbers[1] = 4;
    numbers = realloc(numbers, 4000);
    qsort(numbers, 3, sizeof(int), by_value);
    printf("%d%d%d %d %p", numbers[0], numbers[1], numbers[2], (uintptr_t)aligned % 256, malloc(0));
}

COMMAND(zeros)
{
    rt_uint32_t before, after;

    rt_memory_info(RT_NULL, &before, RT_NULL);
    void *resized = rt_realloc(rt_malloc(64), 0);
    rt_memory_info(RT_NULL, &after, RT_NULL);

    printf("null:%d leaked:%d ", resized == RT_NULL, (int)(after - before));
    printf("items:%d %.1f", (int)fwrite("abc", 0, 3, stdout), -0.0);
}

COMMAND(descriptors)
{
    char text[8] = "";
    struct stat info;

    mkdir("out", 0);
    int fd = open("out/a.bin", O_RDWR | O_CREAT | O_TRUNC, 0);

    write(fd, "..cdef", 6);
    lseek(fd, 0, SEEK_SET);
    write(fd, "ab", 2);
    printf("%ld:%s ", read(fd, text, 7), text);
    close(fd);

    stat("out/a.bin", &info);
    printf("%ld %d ", info.st_size, close(fd));
    printf("%d,", open("missing", O_RDONLY));
    printf("%d ", errno == ENOENT);
    printf("%d ", open("../outside", O_WRONLY | O_CREAT));
    perror("open");
}

COMMAND(streams)
{
    char line[16];
    FILE *file = fopen("log.txt", "a+");

    fprintf(file, "two %d\n", 2);
    fseek(file, 0, SEEK_SET);
    while (fgets(line, sizeof line, file))
        fputs(line, stdout);
    printf("%d %ld", feof(file), ftell(file));
    fclose(file);
}

COMMAND(forgets_to_close)
{
    static char block[700000];
    FILE *file = fopen("open.bin", "wb");

    for (int i = 0; i < 3; i++)
        fwrite(memset(block, i, sizeof block), 1, sizeof block, file);
}
