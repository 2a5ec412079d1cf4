/* Error numbers, with the values of the SDK's C library. */

#ifndef CAMBOARD_ERRNO_H
#define CAMBOARD_ERRNO_H

int *__errno(void);
#define errno (*__errno())

#define EPERM 1
#define ENOENT 2
#define EINTR 4
#define EIO 5
#define ENXIO 6
#define E2BIG 7
#define EBADF 9
#define EAGAIN 11
#define ENOMEM 12
#define EACCES 13
#define EFAULT 14
#define EBUSY 16
#define EEXIST 17
#define ENODEV 19
#define ENOTDIR 20
#define EISDIR 21
#define EINVAL 22
#define EMFILE 24
#define ENOTTY 25
#define EFBIG 27
#define ENOSPC 28
#define EDOM 33
#define ERANGE 34
#define ENODATA 61
#define ENOSYS 88
#define ETIMEDOUT 116
#define ENOTSUP 134

#endif
