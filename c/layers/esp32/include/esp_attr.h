/* The board has one kind of memory, so these place nothing. */

#pragma once

#define DRAM_ATTR
#define IRAM_ATTR
