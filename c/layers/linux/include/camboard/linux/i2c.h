/* I2C clients and drivers, and the two helpers for registers: regmap and CCI. */

#ifndef CAMBOARD_LINUX_I2C_H
#define CAMBOARD_LINUX_I2C_H

#define I2C_M_RD 1
#define I2C_CLIENT_SCCB 0x9000
#define I2C_FUNC_I2C 1
#define I2C_FUNC_SMBUS_BYTE_DATA 0x180000

struct i2c_adapter {
    char name[48];
    struct device dev;
};

struct i2c_client {
    u16 flags;
    u16 addr;
    char name[20];
    struct i2c_adapter *adapter;
    struct device dev;
};

struct i2c_msg {
    u16 addr;
    u16 flags;
    u16 len;
    u8 *buf;
};

/* Drivers fill it by position. */
struct i2c_device_id {
    char name[20];
    kernel_ulong_t driver_data;
};

struct i2c_driver {
    struct device_driver driver;
    const struct i2c_device_id *id_table;

    /* It has no prototype, as older kernels pass an id after the client, and newer ones do not. */
    int (*probe)();
    int (*probe_new)(struct i2c_client *client);

    /* Never called. What it returns differs between kernels. */
    const void *remove;
};

int i2c_add_driver(struct i2c_driver *driver);

#define i2c_del_driver(driver) ((void)(driver))
#define to_i2c_client(device) container_of(device, struct i2c_client, dev)
#define i2c_get_clientdata(client) dev_get_drvdata(&(client)->dev)
#define i2c_set_clientdata(client, data) dev_set_drvdata(&(client)->dev, data)
#define i2c_get_match_data(client) device_get_match_data(&(client)->dev)
#define i2c_check_functionality(adapter, functions) ((void)(adapter), true)

/* These return the count of messages, or of bytes. A NACK gives -ENXIO. */
int i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count);
int i2c_master_send(const struct i2c_client *client, const void *bytes, int count);
int i2c_master_recv(const struct i2c_client *client, void *bytes, int count);

s32 i2c_smbus_read_byte_data(const struct i2c_client *client, u8 reg);
s32 i2c_smbus_write_byte_data(const struct i2c_client *client, u8 reg, u8 value);

/* regmap. It keeps no cache. */

struct regmap;

struct regmap_config {
    int reg_bits;
    int val_bits;
    unsigned int max_register;
};

struct regmap *devm_regmap_init_i2c(struct i2c_client *client, const struct regmap_config *config);
struct regmap *devm_regmap_init_sccb(struct i2c_client *client, const struct regmap_config *config);

int regmap_read(struct regmap *map, unsigned int reg, unsigned int *value);
int regmap_write(struct regmap *map, unsigned int reg, unsigned int value);
int regmap_update_bits(struct regmap *map, unsigned int reg, unsigned int mask, unsigned int value);

/* CCI. A register's number also has its width in bytes, and its byte order. */

#define CAMBOARD_CCI_REG(bytes, address) ((bytes) << 16 | (address))
#define CCI_REG_LE BIT(20)

#define CCI_REG8(address) CAMBOARD_CCI_REG(1, address)
#define CCI_REG16(address) CAMBOARD_CCI_REG(2, address)
#define CCI_REG24(address) CAMBOARD_CCI_REG(3, address)
#define CCI_REG32(address) CAMBOARD_CCI_REG(4, address)
#define CCI_REG64(address) CAMBOARD_CCI_REG(8, address)
#define CCI_REG16_LE(address) (CCI_REG_LE | CCI_REG16(address))
#define CCI_REG24_LE(address) (CCI_REG_LE | CCI_REG24(address))
#define CCI_REG32_LE(address) (CCI_REG_LE | CCI_REG32(address))
#define CCI_REG64_LE(address) (CCI_REG_LE | CCI_REG64(address))

/* Drivers fill it by position. */
struct cci_reg_sequence {
    u32 reg;
    u64 val;
};

struct regmap *devm_cci_regmap_init_i2c(struct i2c_client *client, int address_bits);

/* `error` may be NULL. If it holds an error they do nothing, and a new one is stored there. */
int cci_read(struct regmap *map, u32 reg, u64 *value, int *error);
int cci_write(struct regmap *map, u32 reg, u64 value, int *error);
int cci_update_bits(struct regmap *map, u32 reg, u64 mask, u64 value, int *error);
int cci_multi_reg_write(struct regmap *map, const struct cci_reg_sequence *writes,
                        unsigned int count, int *error);

#endif
