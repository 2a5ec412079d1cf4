/* RT-Thread's header for all the file calls. */

#ifndef CAMBOARD_DFS_POSIX_H
#define CAMBOARD_DFS_POSIX_H

#include <errno.h>
#include <fcntl.h>
#include <rtthread.h>
#include <stdio.h>
#include <unistd.h>

#endif
