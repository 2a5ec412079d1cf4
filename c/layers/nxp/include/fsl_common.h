/* What the video components take from the MCUXpresso SDK's common header. */

#pragma once

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef int32_t status_t;

enum {
    kStatus_Success = 0,
    kStatus_Fail = 1,
    kStatus_ReadOnly = 2,
    kStatus_OutOfRange = 3,
    kStatus_InvalidArgument = 4,
    kStatus_Timeout = 5,
};

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#endif

extern uint32_t SystemCoreClock;

/* The board times the delay, so the clock's rate does not matter. */
void SDK_DelayAtLeastUs(uint32_t us, uint32_t core_clock_hz);
