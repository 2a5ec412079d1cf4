/* The export macros come with the kernel's header. Programs rely on the others too. */

#include <rtthread.h>

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
