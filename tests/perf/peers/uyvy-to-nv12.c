/* Prints the milliseconds that libyuv takes for a frame, and those that memcpy takes for as many bytes. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <libyuv.h>

static double now_ms(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;

    int width = atoi(argv[1]), height = atoi(argv[2]), frames = atoi(argv[3]);
    size_t pixels = (size_t)width * height;
    uint8_t *source = aligned_alloc(64, 2 * pixels);
    uint8_t *volatile target = aligned_alloc(64, 2 * pixels);

    memset(source, 1, 2 * pixels);
    memset(target, 1, 2 * pixels);

    double start = now_ms();
    for (int frame = 0; frame < frames; frame++)
        UYVYToNV12(source, 2 * width, target, width, target + pixels, width, width, height);

    double middle = now_ms();
    for (int frame = 0; frame < frames; frame++)
        memcpy(target, source, pixels * 3 / 2);

    printf("%f %f\n", (middle - start) / frames, (now_ms() - middle) / frames);
    return 0;
}
