/* Opening the board's files. */

#ifndef CAMBOARD_FCNTL_H
#define CAMBOARD_FCNTL_H

#include <sys/stat.h>

#define O_RDONLY 0x000
#define O_WRONLY 0x001
#define O_RDWR 0x002
#define O_ACCMODE 0x003
#define O_APPEND 0x008
#define O_CREAT 0x200
#define O_TRUNC 0x400
#define O_EXCL 0x800
#define O_BINARY 0

int open(const char *path, int flags, ...);

#endif
