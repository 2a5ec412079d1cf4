/* Numbers as the bytes of a message. */

#ifndef CAMBOARD_BYTES_H
#define CAMBOARD_BYTES_H

#include <stdbool.h>
#include <stdint.h>

static inline uint64_t camboard_get_bytes(const uint8_t *from, int count, bool is_big_endian)
{
    uint64_t value = 0;

    for (int i = 0; i < count; i++)
        value |= (uint64_t)from[i] << 8 * (is_big_endian ? count - 1 - i : i);
    return value;
}

static inline void camboard_put_bytes(uint64_t value, uint8_t *to, int count, bool is_big_endian)
{
    for (int i = 0; i < count; i++)
        to[i] = value >> 8 * (is_big_endian ? count - 1 - i : i);
}

#endif
