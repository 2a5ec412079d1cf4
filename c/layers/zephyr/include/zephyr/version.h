/* Which of Zephyr's video APIs the driver is written for. The build tells from its source. */

#ifndef CAMBOARD_ZEPHYR_VERSION_H
#define CAMBOARD_ZEPHYR_VERSION_H

/* 401 stands for every release up to 4.1, and 402 for those from June 2025 on. */
#ifndef CAMBOARD_ZEPHYR_API
#define CAMBOARD_ZEPHYR_API 402
#endif

#if CAMBOARD_ZEPHYR_API < 300
#error "CAMBOARD_ZEPHYR_API must be 401 for Zephyr up to 4.1, or 402 for a later one"
#endif

#define CAMBOARD_ZEPHYR_HAS_ENDPOINTS (CAMBOARD_ZEPHYR_API < 402)

/* `struct video_ctrl` came a little before the endpoints went. */
#ifndef CAMBOARD_ZEPHYR_HAS_CTRLS
#define CAMBOARD_ZEPHYR_HAS_CTRLS (CAMBOARD_ZEPHYR_API >= 402)
#endif

#define ZEPHYR_VERSION(major, minor, patch) (((major) << 16) + ((minor) << 8) + (patch))
#define KERNEL_VERSION_MAJOR (CAMBOARD_ZEPHYR_API / 100)
#define KERNEL_VERSION_MINOR (CAMBOARD_ZEPHYR_API % 100)
#define KERNEL_VERSION_NUMBER ZEPHYR_VERSION(KERNEL_VERSION_MAJOR, KERNEL_VERSION_MINOR, 0)
#define ZEPHYR_VERSION_CODE KERNEL_VERSION_NUMBER

#endif
