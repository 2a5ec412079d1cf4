/* A GC2145 driver as RKOS's are written. Its probe has the sensor's name. */

#include "board.h"
#include "driver/camera.h"
#include "driver/drv_clock.h"

#if defined(CAMERA_MODULE_COMPILED) && defined(CONFIG_DRIVER_GC2145)

static const uint8 svga[][2] = {
    {0xfe, 0xf0}, {0xf2, 0x00}, {0xfc, 0x06}, {0xf7, 0x1d}, {0xf8, 0x82}, {0xfa, 0x00},
    {0xf9, 0xfe}, {0xfe, 0x00}, {0xfd, 0x03}, {0x18, 0x42}, {0x0d, 0x04}, {0x0e, 0xc0},
    {0x0f, 0x06}, {0x10, 0x50}, {0x11, 0x00}, {0x12, 0x2e}, {0x05, 0x01}, {0x06, 0x56},
    {0x07, 0x01}, {0x08, 0x1c}, {0x90, 0x01}, {0x95, 0x02}, {0x96, 0x58}, {0x97, 0x03},
    {0x98, 0x20}, {0x17, 0x14}, {0x84, 0x00}, {0x86, 0x02}, {0xfe, 0x01}, {0x13, 0x78},
    {0x25, 0x01}, {0x26, 0x2c}, {0x27, 0x05}, {0x28, 0xdc}, {0x29, 0x05}, {0x2a, 0xdc},
    {0xfe, 0x02}, {0xd1, 0x20}, {0xd2, 0x20}, {0xfe, 0x00}, {0xb6, 0x01}, {0xf2, 0x0f},
};

_ATTR_SYS_BSS_ static struct rk_camera_device gc2145;

/* `speed` and `RWmode` are left unset, as in Rockchip's guides. */
static void aim(I2C_CMD_ARG *arg, uint8 reg)
{
    arg->SlaveAddress = 0x3c;
    arg->RegAddr = reg;
    arg->addr_reg_fmt = I2C_7BIT_ADDRESS_8BIT_REG;
}

COMMON FUN static rk_err_t write_register(uint8 reg, uint8 value)
{
    I2C_CMD_ARG arg;

    aim(&arg, reg);
    return I2cDev_SendData(gc2145.i2c_bus, &value, 1, &arg) == 2 ? RK_SUCCESS : RK_ERROR;
}

static rk_err_t detect(void)
{
    I2C_CMD_ARG arg;
    uint8 id[2];

    aim(&arg, 0xf0);
    if (I2cDev_ReadData(gc2145.i2c_bus, id, 2, &arg) != 2)
        return RK_ERROR;
    return (id[0] << 8 | id[1]) == 0x2145 ? RK_SUCCESS : RK_ERROR;
}

static ret_err_t control(struct rk_camera_device *camera, dt_cmd_t cmd, void *arg)
{
    rk_err_t code = RK_SUCCESS;

    if (cmd == RK_DEVICE_CTRL_DEVICE_INIT)
        return detect();
    if (cmd == RK_DEVICE_CTRL_CAMERA_STREAM_OFF)
        return write_register(0xf2, 0);

    if (cmd == RK_DEVICE_CTRL_CAMERA_STREAM_ON) {
        for (uint32 i = 0; i < HAL_ARRAY_SIZE(svga); i++)
            code |= write_register(svga[i][0], svga[i][1]);
    }
    return code;
}

static const struct rk_camera_ops ops = {.control = control};

static void drive_pin(struct GPIO_REG *bank, uint32_t pin, eGPIO_pinLevel level)
{
    HAL_GPIO_SetPinLevel(bank, pin, level);
    HAL_GPIO_SetPinDirection(bank, pin, GPIO_OUT);
}

INIT API int rk_camera_gc2145_init(void)
{
    uint32 speed = 400;
    CLK_GATE *mclk = GetClkGateFromId(CLK_VIP_PLL_GATE);

    iomux_config_i2c0_m0();
    if (rk_find_device("i2c_0") == RK_NULL)
        rkdev_create(DEV_CLASS_I2C, I2C_DEV0, &speed);
    gc2145.i2c_bus = (rk_i2c_bus_device *)rk_find_device("i2c_0");

    ClkSetRate(CLK_VIP_OUT, 24000000);
    ClkEnable(mclk);
    rk_printf("gate 0x%x, %d Hz\n", mclk->gateId, ClkGetRate(CLK_VIP_OUT));

    drive_pin(CAMERA_PWDN_GPIO_GROUP, CAMERA_PWDN_GPIO_PIN, GPIO_LOW);
    drive_pin(CAMERA_RST_GPIO_GROUP, CAMERA_RST_GPIO_PIN, GPIO_HIGH);
    rkos_sleep(60);
    if (detect() != RK_SUCCESS)
        return RK_ERROR;

    gc2145.ops = &ops;
    gc2145.info = (struct rk_camera_info){
        .mbus_fmt = {.width = 800, .height = 600, .pixelcode = MEDIA_BUS_FMT_UYVY8_2X8},
        .mbus_config.mbus_type = CAMERA_MBUS_BT601,
        .mbus_config.flags = MEDIA_BUS_FLAGS_VSYNC_POLA_LOW | MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
    };

#ifndef NAMELESS
    strcpy(gc2145.name, "sensor_0");
#endif

#ifdef PASSES_RESULT_ON
    return rk_camera_register(&gc2145, "sensor_0", &gc2145);
#else
    rk_camera_register(&gc2145, "sensor_0", &gc2145);
    return RK_SUCCESS;
#endif
}

#endif
