// These have the same values on Linux and BSD, except EAGAIN and ENODATA, which are Linux's.
// A call returns them negated.

export const EINTR = 4;
export const EIO = 5;
export const ENXIO = 6;
export const EBADF = 9;
export const EAGAIN = 11;
export const ENOMEM = 12;
export const EACCES = 13;
export const EFAULT = 14;
export const EBUSY = 16;
export const ENODEV = 19;
export const EINVAL = 22;
export const ENOTTY = 25;
export const ERANGE = 34;
export const ENODATA = 61;
