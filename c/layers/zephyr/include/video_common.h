/* Register access. It takes the place of the header beside Zephyr's drivers. */

#ifndef CAMBOARD_VIDEO_COMMON_H
#define CAMBOARD_VIDEO_COMMON_H

#include <zephyr/drivers/i2c.h>
#include <zephyr/drivers/video.h>
#include <zephyr/sys/byteorder.h>

/* A register is its address, or'ed with one of the VIDEO_REG_ADDR*_DATA* below. */
#define VIDEO_REG_ADDR_MASK GENMASK(15, 0)
#define VIDEO_REG_DATA_SIZE_MASK GENMASK(19, 16)
#define VIDEO_REG_ADDR_SIZE_MASK GENMASK(23, 20)
#define VIDEO_REG_ENDIANNESS_MASK BIT(24)

#define VIDEO_REG(address_bytes, data_bytes, is_big_endian) \
    ((uint32_t)(is_big_endian) << 24 | (address_bytes) << 20 | (data_bytes) << 16)

#define VIDEO_REG_ADDR8_DATA8 VIDEO_REG(1, 1, false)
#define VIDEO_REG_ADDR8_DATA16_LE VIDEO_REG(1, 2, false)
#define VIDEO_REG_ADDR8_DATA16_BE VIDEO_REG(1, 2, true)
#define VIDEO_REG_ADDR8_DATA24_LE VIDEO_REG(1, 3, false)
#define VIDEO_REG_ADDR8_DATA24_BE VIDEO_REG(1, 3, true)
#define VIDEO_REG_ADDR8_DATA32_LE VIDEO_REG(1, 4, false)
#define VIDEO_REG_ADDR8_DATA32_BE VIDEO_REG(1, 4, true)

#define VIDEO_REG_ADDR16_DATA8 VIDEO_REG(2, 1, false)
#define VIDEO_REG_ADDR16_DATA16_LE VIDEO_REG(2, 2, false)
#define VIDEO_REG_ADDR16_DATA16_BE VIDEO_REG(2, 2, true)
#define VIDEO_REG_ADDR16_DATA24_LE VIDEO_REG(2, 3, false)
#define VIDEO_REG_ADDR16_DATA24_BE VIDEO_REG(2, 3, true)
#define VIDEO_REG_ADDR16_DATA32_LE VIDEO_REG(2, 4, false)
#define VIDEO_REG_ADDR16_DATA32_BE VIDEO_REG(2, 4, true)

struct video_reg {
    uint32_t addr;
    uint32_t data;
};

struct video_reg8 {
    uint8_t addr;
    uint8_t data;
};

struct video_reg16 {
    uint16_t addr;
    uint8_t data;
};

int video_write_cci_reg(const struct i2c_dt_spec *i2c, uint32_t reg, uint32_t value);
int video_read_cci_reg(const struct i2c_dt_spec *i2c, uint32_t reg, uint32_t *value);
int video_modify_cci_reg(const struct i2c_dt_spec *i2c, uint32_t reg, uint32_t mask, uint32_t value);

int video_write_cci_multiregs(const struct i2c_dt_spec *i2c, const struct video_reg *regs,
                              size_t count);
int video_write_cci_multiregs8(const struct i2c_dt_spec *i2c, const struct video_reg8 *regs,
                               size_t count);
int video_write_cci_multiregs16(const struct i2c_dt_spec *i2c, const struct video_reg16 *regs,
                                size_t count);

#endif
