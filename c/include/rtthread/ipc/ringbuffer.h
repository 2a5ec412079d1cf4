/*
 * A FIFO of bytes, with no lock. Puts and gets return how many bytes they have moved.
 * One writer and one reader may share it, since each changes only its own position.
 */

#ifndef CAMBOARD_IPC_RINGBUFFER_H
#define CAMBOARD_IPC_RINGBUFFER_H

#include <rtthread.h>

/* The positions run up to twice the size, which tells a full buffer from an empty one. */
struct rt_ringbuffer {
    rt_uint8_t *buffer_ptr;
    rt_uint16_t read_position;
    rt_uint16_t write_position;
    rt_int16_t buffer_size;
};

rt_inline void rt_ringbuffer_reset(struct rt_ringbuffer *ring)
{
    ring->read_position = 0;
    ring->write_position = 0;
}

rt_inline void rt_ringbuffer_init(struct rt_ringbuffer *ring, rt_uint8_t *pool, rt_int16_t size)
{
    RT_ASSERT(size > 0);

    ring->buffer_ptr = pool;
    ring->buffer_size = RT_ALIGN_DOWN(size, RT_ALIGN_SIZE);
    rt_ringbuffer_reset(ring);
}

rt_inline struct rt_ringbuffer *rt_ringbuffer_create(rt_uint16_t size)
{
    rt_size_t pool_size = RT_ALIGN_DOWN(size, RT_ALIGN_SIZE);
    struct rt_ringbuffer *ring = rt_malloc(sizeof *ring + pool_size);

    if (ring != RT_NULL)
        rt_ringbuffer_init(ring, (rt_uint8_t *)(ring + 1), size);
    return ring;
}

rt_inline void rt_ringbuffer_destroy(struct rt_ringbuffer *ring)
{
    rt_free(ring);
}

rt_inline rt_uint16_t rt_ringbuffer_get_size(struct rt_ringbuffer *ring)
{
    return ring->buffer_size;
}

rt_inline rt_size_t rt_ringbuffer_data_len(struct rt_ringbuffer *ring)
{
    int length = ring->write_position - ring->read_position;

    return length < 0 ? length + 2 * ring->buffer_size : length;
}

rt_inline rt_size_t rt_ringbuffer_space_len(struct rt_ringbuffer *ring)
{
    return ring->buffer_size - rt_ringbuffer_data_len(ring);
}

/* Returns the byte at a position, and moves that on. */
rt_inline rt_uint8_t *camboard_ring_step(struct rt_ringbuffer *ring, rt_uint16_t *position)
{
    rt_uint8_t *byte = &ring->buffer_ptr[*position % ring->buffer_size];

    *position = (*position + 1) % (2 * ring->buffer_size);
    return byte;
}

/* It drops what does not fit. Bytes are copied, not read, as they may be a struct's padding. */
rt_inline rt_size_t rt_ringbuffer_put(struct rt_ringbuffer *ring, const rt_uint8_t *bytes,
                                      rt_uint16_t count)
{
    rt_size_t space = rt_ringbuffer_space_len(ring);
    rt_size_t moved = count < space ? count : space;
    rt_uint16_t position = ring->write_position;

    for (rt_size_t i = 0; i < moved; i++)
        __builtin_memcpy(camboard_ring_step(ring, &position), &bytes[i], 1);

    ring->write_position = position;
    return moved;
}

/* It drops the oldest bytes to make room. */
rt_inline rt_size_t rt_ringbuffer_put_force(struct rt_ringbuffer *ring, const rt_uint8_t *bytes,
                                            rt_uint16_t count)
{
    rt_size_t kept = count < ring->buffer_size ? count : ring->buffer_size;

    while (rt_ringbuffer_space_len(ring) < kept)
        camboard_ring_step(ring, &ring->read_position);
    return rt_ringbuffer_put(ring, bytes + count - kept, kept);
}

rt_inline rt_size_t rt_ringbuffer_get(struct rt_ringbuffer *ring, rt_uint8_t *bytes,
                                      rt_uint16_t count)
{
    rt_size_t length = rt_ringbuffer_data_len(ring);
    rt_size_t moved = count < length ? count : length;
    rt_uint16_t position = ring->read_position;

    for (rt_size_t i = 0; i < moved; i++)
        __builtin_memcpy(&bytes[i], camboard_ring_step(ring, &position), 1);

    ring->read_position = position;
    return moved;
}

rt_inline rt_size_t rt_ringbuffer_putchar(struct rt_ringbuffer *ring, rt_uint8_t byte)
{
    return rt_ringbuffer_put(ring, &byte, 1);
}

rt_inline rt_size_t rt_ringbuffer_putchar_force(struct rt_ringbuffer *ring, rt_uint8_t byte)
{
    return rt_ringbuffer_put_force(ring, &byte, 1);
}

rt_inline rt_size_t rt_ringbuffer_getchar(struct rt_ringbuffer *ring, rt_uint8_t *byte)
{
    return rt_ringbuffer_get(ring, byte, 1);
}

#endif
