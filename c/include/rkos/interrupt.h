/* The CPU's mask, and the interrupt controller. */

#ifndef CAMBOARD_RKOS_INTERRUPT_H
#define CAMBOARD_RKOS_INTERRUPT_H

/* These do not nest: the first enable unmasks, unless it comes inside a critical section. */
void rk_interrupt_disable(void);
void rk_interrupt_enable(void);

void rk_interrupt_register(int irq, void *handler);
void rk_interrupt_mask(int irq);
void rk_interrupt_unmask(int irq);
void rk_interrupt_pending_clear(int irq);

#endif
