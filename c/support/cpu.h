/* What the checks share: the words below RAM, and the board's functions that they call. */

#ifndef CAMBOARD_CPU_H
#define CAMBOARD_CPU_H

#include "../include/generated/cpu.h"

#define CAMBOARD_CPU(word) (*(volatile unsigned *)CAMBOARD_CPU_##word)
#define CAMBOARD_HOST(name) __attribute__((import_module("checks"), import_name(#name)))

/* One frame of the shadow call stack: where a running function is, and how often it has looped. */
struct __camboard_frame {
    volatile unsigned site;
    volatile unsigned iterations;
};

CAMBOARD_HOST(trap) _Noreturn void __camboard_trap(int kind, unsigned value);

/* These may switch threads, which no function of the module "checks" does. */
__attribute__((import_module("cpu"), import_name("end_slice"))) void __camboard_end_slice(void);
__attribute__((import_module("cpu"), import_name("end_calls"))) void __camboard_end_calls(void);
__attribute__((import_module("cpu"), import_name("shared_access"))) void __camboard_shared_access(void);

#endif
