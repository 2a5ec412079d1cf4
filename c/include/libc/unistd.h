/* File descriptors, and sleeping. */

#ifndef CAMBOARD_UNISTD_H
#define CAMBOARD_UNISTD_H

#include <sys/types.h>

#define STDOUT_FILENO 1
#define STDERR_FILENO 2

ssize_t read(int fd, void *data, size_t size);
ssize_t write(int fd, const void *data, size_t size);
off_t lseek(int fd, off_t offset, int whence);
int fsync(int fd);
int close(int fd);
int unlink(const char *path);

unsigned int sleep(unsigned int seconds);
int usleep(unsigned long us);

#endif
