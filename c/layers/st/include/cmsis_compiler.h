/* ST's component drivers take only the integer types from CMSIS. */

#pragma once

#include <stdint.h>
