/* Transfers, and registers through SMBus, regmap and CCI. */

#include <camboard/bytes.h>

#include "glue.h"

#define MAX_INDEX_BYTES 2
#define MAX_VALUE_BYTES 8

struct regmap {
    const struct i2c_client *client;
    unsigned index_bytes;
    unsigned value_bytes;
    bool is_sccb;
};

static unsigned transfers;

unsigned camboard_linux_transfer_count(void)
{
    return transfers;
}

int i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
    if (count <= 0)
        return -EINVAL;

    struct camboard_i2c_message converted[count];

    for (int i = 0; i < count; i++) {
        converted[i] = (struct camboard_i2c_message){
            .address = messages[i].addr,
            .is_read = messages[i].flags & I2C_M_RD,
            .length = messages[i].len,
            .data = messages[i].buf,
        };
    }

    transfers++;
    camboard_linux_tie_unused_inputs();
    return camboard_i2c_transfer(converted, count) == 0 ? count : -ENXIO;
}

static int transfer_one(const struct i2c_client *client, u16 flags, u8 *bytes, int count)
{
    struct i2c_msg message = { client->addr, flags, count, bytes };
    int code = i2c_transfer(client->adapter, &message, 1);

    return code < 0 ? code : count;
}

int i2c_master_send(const struct i2c_client *client, const void *bytes, int count)
{
    return transfer_one(client, 0, (u8 *)bytes, count);
}

int i2c_master_recv(const struct i2c_client *client, void *bytes, int count)
{
    return transfer_one(client, I2C_M_RD, bytes, count);
}

/* Registers */

static int write_register(const struct regmap *map, u32 reg, unsigned size, bool is_little_endian,
                          u64 value)
{
    u8 bytes[MAX_INDEX_BYTES + MAX_VALUE_BYTES];

    camboard_put_bytes(reg, bytes, map->index_bytes, true);
    camboard_put_bytes(value, bytes + map->index_bytes, size, !is_little_endian);
    return min(0, i2c_master_send(map->client, bytes, map->index_bytes + size));
}

/* SCCB has no repeated START, so its read is two transfers. */
static int read_register(const struct regmap *map, u32 reg, unsigned size, bool is_little_endian,
                         u64 *value)
{
    const struct i2c_client *client = map->client;
    u8 index[MAX_INDEX_BYTES];
    u8 bytes[MAX_VALUE_BYTES];
    struct i2c_msg messages[] = {
        { client->addr, 0, map->index_bytes, index },
        { client->addr, I2C_M_RD, size, bytes },
    };

    camboard_put_bytes(reg, index, map->index_bytes, true);

    int code = i2c_transfer(client->adapter, messages, map->is_sccb ? 1 : 2);

    if (code >= 0 && map->is_sccb)
        code = i2c_transfer(client->adapter, &messages[1], 1);

    *value = code >= 0 ? camboard_get_bytes(bytes, size, !is_little_endian) : 0;
    return min(0, code);
}

/* SMBus */

static struct regmap smbus_map(const struct i2c_client *client)
{
    return (struct regmap){ client, 1, 1, (client->flags & I2C_CLIENT_SCCB) == I2C_CLIENT_SCCB };
}

s32 i2c_smbus_read_byte_data(const struct i2c_client *client, u8 reg)
{
    struct regmap map = smbus_map(client);
    unsigned value;
    int code = regmap_read(&map, reg, &value);

    return code < 0 ? code : (s32)value;
}

s32 i2c_smbus_write_byte_data(const struct i2c_client *client, u8 reg, u8 value)
{
    struct regmap map = smbus_map(client);

    return regmap_write(&map, reg, value);
}

/* regmap */

struct regmap *devm_regmap_init_i2c(struct i2c_client *client, const struct regmap_config *config)
{
    unsigned index_bytes = config->reg_bits / 8;
    unsigned value_bytes = config->val_bits / 8;

    if (index_bytes < 1 || index_bytes > MAX_INDEX_BYTES || value_bytes < 1 || value_bytes > 4)
        return ERR_PTR(-EINVAL);

    struct regmap *map = devm_kzalloc(&client->dev, sizeof(*map), GFP_KERNEL);

    if (!map)
        return ERR_PTR(-ENOMEM);

    *map = (struct regmap){ client, index_bytes, value_bytes };
    return map;
}

struct regmap *devm_regmap_init_sccb(struct i2c_client *client, const struct regmap_config *config)
{
    struct regmap *map = devm_regmap_init_i2c(client, config);

    if (!IS_ERR(map))
        map->is_sccb = true;
    return map;
}

int regmap_read(struct regmap *map, unsigned int reg, unsigned int *value)
{
    u64 wide;
    int code = read_register(map, reg, map->value_bytes, false, &wide);

    if (code == 0)
        *value = wide;
    return code;
}

int regmap_write(struct regmap *map, unsigned int reg, unsigned int value)
{
    return write_register(map, reg, map->value_bytes, false, value);
}

/* As in Linux, a value that stays the same is not written. */
int regmap_update_bits(struct regmap *map, unsigned int reg, unsigned int mask, unsigned int value)
{
    unsigned old;
    int code = regmap_read(map, reg, &old);

    if (code != 0 || ((old ^ value) & mask) == 0)
        return code;

    return regmap_write(map, reg, (old & ~mask) | (value & mask));
}

/* CCI */

struct regmap *devm_cci_regmap_init_i2c(struct i2c_client *client, int address_bits)
{
    return devm_regmap_init_i2c(client, &(struct regmap_config){ address_bits, 8 });
}

static unsigned width_of(u32 reg)
{
    return FIELD_GET(GENMASK(19, 16), reg);
}

/* The error that keeps an access from being tried, or 0. */
static int refusal_of(u32 reg, const int *error)
{
    if (error && *error)
        return *error;

    return width_of(reg) >= 1 && width_of(reg) <= MAX_VALUE_BYTES ? 0 : -EINVAL;
}

static int keep(int code, int *error)
{
    if (code != 0 && error)
        *error = code;
    return code;
}

int cci_read(struct regmap *map, u32 reg, u64 *value, int *error)
{
    int code = refusal_of(reg, error);

    *value = 0;
    if (code == 0)
        code = read_register(map, (u16)reg, width_of(reg), reg & CCI_REG_LE, value);
    return keep(code, error);
}

int cci_write(struct regmap *map, u32 reg, u64 value, int *error)
{
    int code = refusal_of(reg, error);

    if (code == 0)
        code = write_register(map, (u16)reg, width_of(reg), reg & CCI_REG_LE, value);
    return keep(code, error);
}

int cci_update_bits(struct regmap *map, u32 reg, u64 mask, u64 value, int *error)
{
    u64 old;
    int code = cci_read(map, reg, &old, error);

    return code != 0 ? code : cci_write(map, reg, (old & ~mask) | (value & mask), error);
}

int cci_multi_reg_write(struct regmap *map, const struct cci_reg_sequence *writes,
                        unsigned int count, int *error)
{
    int code = error ? *error : 0;

    for (unsigned i = 0; code == 0 && i < count; i++)
        code = cci_write(map, writes[i].reg, writes[i].val, error);
    return code;
}
