/* What every Zephyr header brings in of the C library. */

#ifndef CAMBOARD_ZEPHYR_TYPES_H
#define CAMBOARD_ZEPHYR_TYPES_H

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#endif
