/* Byte order, on a little-endian CPU. */

#ifndef CAMBOARD_ZEPHYR_SYS_BYTEORDER_H
#define CAMBOARD_ZEPHYR_SYS_BYTEORDER_H

#include <camboard/bytes.h>
#include <zephyr/sys/util.h>

#define BSWAP_16(x) ((uint16_t)__builtin_bswap16(x))
#define BSWAP_24(x) ((uint32_t)__builtin_bswap32(x) >> 8)
#define BSWAP_32(x) ((uint32_t)__builtin_bswap32(x))

#define sys_be16_to_cpu(x) BSWAP_16(x)
#define sys_cpu_to_be16(x) BSWAP_16(x)
#define sys_le16_to_cpu(x) (x)
#define sys_cpu_to_le16(x) (x)
#define sys_be24_to_cpu(x) BSWAP_24(x)
#define sys_cpu_to_be24(x) BSWAP_24(x)
#define sys_le24_to_cpu(x) (x)
#define sys_cpu_to_le24(x) (x)
#define sys_be32_to_cpu(x) BSWAP_32(x)
#define sys_cpu_to_be32(x) BSWAP_32(x)
#define sys_le32_to_cpu(x) (x)
#define sys_cpu_to_le32(x) (x)

#define sys_get_be16(from) ((uint16_t)camboard_get_bytes(from, 2, true))
#define sys_get_be24(from) ((uint32_t)camboard_get_bytes(from, 3, true))
#define sys_get_be32(from) ((uint32_t)camboard_get_bytes(from, 4, true))
#define sys_get_le16(from) ((uint16_t)camboard_get_bytes(from, 2, false))
#define sys_get_le24(from) ((uint32_t)camboard_get_bytes(from, 3, false))
#define sys_get_le32(from) ((uint32_t)camboard_get_bytes(from, 4, false))

#define sys_put_be16(value, to) camboard_put_bytes(value, to, 2, true)
#define sys_put_be24(value, to) camboard_put_bytes(value, to, 3, true)
#define sys_put_be32(value, to) camboard_put_bytes(value, to, 4, true)
#define sys_put_le16(value, to) camboard_put_bytes(value, to, 2, false)
#define sys_put_le24(value, to) camboard_put_bytes(value, to, 3, false)
#define sys_put_le32(value, to) camboard_put_bytes(value, to, 4, false)

#endif
