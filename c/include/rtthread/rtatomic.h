/* The spin locks and atomic words of later versions. On one core they are critical sections. */

#ifndef CAMBOARD_RTATOMIC_H
#define CAMBOARD_RTATOMIC_H

#include <rtthread.h>

rt_base_t rt_hw_interrupt_disable(void);
void rt_hw_interrupt_enable(rt_base_t level);

struct rt_spinlock {
    rt_ubase_t lock;
};

#define rt_spin_lock_init(lock) ((void)(lock))
#define rt_spin_lock(lock) ((void)(lock), rt_enter_critical())
#define rt_spin_unlock(lock) ((void)(lock), rt_exit_critical())
#define rt_spin_lock_irqsave(lock) ((void)(lock), rt_hw_interrupt_disable())
#define rt_spin_unlock_irqrestore(lock, level) ((void)(lock), rt_hw_interrupt_enable(level))

rt_inline rt_atomic_t rt_atomic_load(volatile rt_atomic_t *word)
{
    return *word;
}

rt_inline void rt_atomic_store(volatile rt_atomic_t *word, rt_atomic_t value)
{
    *word = value;
}

/* Each of these returns what the word held before. */
#define CAMBOARD_ATOMIC(name, result)                                         \
    rt_inline rt_atomic_t name(volatile rt_atomic_t *word, rt_atomic_t value) \
    {                                                                         \
        rt_base_t level = rt_hw_interrupt_disable();                          \
        rt_atomic_t old = *word;                                              \
                                                                              \
        *word = (result);                                                     \
        rt_hw_interrupt_enable(level);                                        \
        return old;                                                           \
    }

CAMBOARD_ATOMIC(rt_atomic_exchange, value)
CAMBOARD_ATOMIC(rt_atomic_add, old + value)
CAMBOARD_ATOMIC(rt_atomic_sub, old - value)
CAMBOARD_ATOMIC(rt_atomic_and, old & value)
CAMBOARD_ATOMIC(rt_atomic_or, old | value)
CAMBOARD_ATOMIC(rt_atomic_xor, old ^ value)

#define rt_atomic_flag_test_and_set(word) rt_atomic_exchange(word, 1)
#define rt_atomic_flag_clear(word) rt_atomic_store(word, 0)

/* Stores `value` if the word holds `*expected`. If not, it sets `*expected` and returns 0. */
rt_inline rt_atomic_t rt_atomic_compare_exchange_strong(volatile rt_atomic_t *word,
                                                        rt_atomic_t *expected, rt_atomic_t value)
{
    rt_base_t level = rt_hw_interrupt_disable();
    rt_bool_t is_equal = *word == *expected;

    if (is_equal)
        *word = value;
    else
        *expected = *word;

    rt_hw_interrupt_enable(level);
    return is_equal;
}

#endif
