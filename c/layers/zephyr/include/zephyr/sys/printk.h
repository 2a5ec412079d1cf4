/* The console. */

#ifndef CAMBOARD_ZEPHYR_SYS_PRINTK_H
#define CAMBOARD_ZEPHYR_SYS_PRINTK_H

void printk(const char *format, ...) __attribute__((__format__(__printf__, 1, 2)));

#endif
