/* The types of the file calls. */

#ifndef CAMBOARD_SYS_TYPES_H
#define CAMBOARD_SYS_TYPES_H

#include <stddef.h>

typedef long ssize_t;
typedef long off_t;
typedef unsigned int mode_t;

#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

#endif
