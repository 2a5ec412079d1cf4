/*
 * A GC2145 driver for both systems: 800x600 UYVY at 20 fps. It uses nothing but rk_*.
 *
 *     camboard capture --csrc examples/c/portable_gc2145.c -o photo.png
 *     camboard capture --csrc examples/c/portable_gc2145.c -o photo.png --os rkos
 */

#include "camera.h"
#include "rk_port.h"

#define GC2145_ADDRESS 0x3c
#define GC2145_CHIP_ID 0x2145
#define GC2145_MCLK_HZ 24000000
#define GC2145_START_MS 41

#define REG_CHIP_ID 0xf0
#define REG_PADS 0xf2
#define REG_PAGE 0xfe

#define WORD(reg, value) {reg, (value) >> 8}, {(reg) + 1, (value) & 0xff}

static const uint8_t svga_uyvy[][2] = {
    {REG_PAGE, 0xf0}, /* Soft reset */
    {REG_PADS, 0x00},
    {0xfc, 0x06}, /* Analog power */
    {0xf7, 0x1d}, /* PLL on */
    {0xf8, 0x82}, /* 72 MHz */
    {0xfa, 0x00},
    {0xf9, 0xfe},
    {REG_PAGE, 0},

    /* The whole array, halved, and the blanking that makes 20 fps of it */
    {0xfd, 0x03},
    {0x18, 0x42},
    WORD(0x0d, 1216),
    WORD(0x0f, 1616),
    WORD(0x11, 46),
    WORD(0x05, 342),
    WORD(0x07, 284),

    /* The crop's height and width */
    {0x90, 0x01},
    WORD(0x95, 600),
    WORD(0x97, 800),

    {0x17, 0x14}, /* Upright */
    {0x84, 0x00}, /* UYVY */
    {0x86, 0x02}, /* VSYNC low and HREF high while data flows */

    /* Automatic exposure: its target, the step for 50 Hz light, and no longer than a frame */
    {REG_PAGE, 1},
    {0x13, 0x78},
    WORD(0x25, 300),
    WORD(0x27, 1500),
    WORD(0x29, 1500),
    {REG_PAGE, 0},
    {0xb6, 0x01},

    /* Neutral saturation */
    {REG_PAGE, 2},
    {0xd1, 0x20},
    {0xd2, 0x20},
    {REG_PAGE, 0},

    {REG_PADS, 0x0f},
};

static struct rk_camera_device gc2145;
static bool is_powered;

/* Success is a count of messages on RT-Thread and of bytes on RKOS, so only the sign is portable. */
static ret_err_t gc2145_transfer(const struct rk_i2c_msg *messages, uint32_t count)
{
    return rk_i2c_transfer(gc2145.i2c_bus, messages, count) < 0 ? RET_SYS_EIO : RET_SYS_EOK;
}

static ret_err_t gc2145_write(uint8_t reg, uint8_t value)
{
    uint8_t bytes[] = {reg, value};
    struct rk_i2c_msg message = {GC2145_ADDRESS, RK_I2C_WR, sizeof(bytes), bytes};

    return gc2145_transfer(&message, 1);
}

static ret_err_t gc2145_detect(void)
{
    uint8_t reg = REG_CHIP_ID;
    uint8_t id[2];
    struct rk_i2c_msg messages[] = {
        {GC2145_ADDRESS, RK_I2C_WR, 1, &reg},
        {GC2145_ADDRESS, RK_I2C_RD, 2, id},
    };

    if (gc2145_transfer(messages, 2) == RET_SYS_EOK && (id[0] << 8 | id[1]) == GC2145_CHIP_ID)
        return RET_SYS_EOK;

    rk_kprintf("[gc2145]:there is no GC2145 at 0x%02x\n", GC2145_ADDRESS);
    return RET_SYS_EIO;
}

/* The level goes first, so that the pin does not glitch as it becomes an output. */
static void drive_pin(int pin, int level)
{
    rk_pin_write(pin, level);
    rk_pin_mode(pin, PIN_MODE_OUTPUT);
}

static void gc2145_power_up(void)
{
    if (is_powered)
        return;

    rk_clk_set_rate(CAMERA_MCLK, GC2145_MCLK_HZ);
    rk_clk_enable(rk_get_clk_gate_from_id(CAMERA_MCLK_GATE));
    drive_pin(CAMERA_PWDN_PIN, PIN_LOW);
    drive_pin(CAMERA_RST_PIN, PIN_HIGH);
    is_powered = true;

    /* rk_thread_mdelay rounds down on RKOS. This rounds up, and allows for a tick that is nearly over. */
    rk_thread_delay(rk_tick_from_millisecond(GC2145_START_MS) + 1);
}

static ret_err_t gc2145_stream_on(void)
{
    ret_err_t code = RET_SYS_EOK;

    gc2145_power_up();
    for (size_t i = 0; code == RET_SYS_EOK && i < HAL_ARRAY_SIZE(svga_uyvy); i++)
        code = gc2145_write(svga_uyvy[i][0], svga_uyvy[i][1]);
    return code;
}

/* RT-Thread calls this once. RKOS asks for it at every open, so it must not disturb a stream. */
static ret_err_t gc2145_init(struct rk_camera_device *camera)
{
    gc2145_power_up();
    return gc2145_detect();
}

static ret_err_t gc2145_control(struct rk_camera_device *camera, dt_cmd_t cmd, void *arg)
{
    switch (cmd) {
    case RK_DEVICE_CTRL_DEVICE_INIT:
        return gc2145_init(camera);

    case RK_DEVICE_CTRL_CAMERA_STREAM_ON:
        return gc2145_stream_on();

    case RK_DEVICE_CTRL_CAMERA_STREAM_OFF:
        return gc2145_write(REG_PADS, 0x00);

    default:
        return RET_SYS_ENOSYS;
    }
}

/* RKOS never calls open or close, so nothing may depend on them. */
static const struct rk_camera_ops gc2145_ops = {
    .init = gc2145_init,
    .control = gc2145_control,
};

static int gc2145_probe(void)
{
    gc2145 = (struct rk_camera_device){
        .name = "sensor_0",
        .ops = &gc2145_ops,
        .i2c_bus = rk_i2c_bus_find(CAMERA_I2C_BUS),
        .info.mbus_fmt = {.width = 800, .height = 600, .pixelcode = MEDIA_BUS_FMT_UYVY8_2X8},
        .info.mbus_config.mbus_type = CAMERA_MBUS_BT601,
        .info.mbus_config.flags = MEDIA_BUS_FLAGS_VSYNC_POLA_LOW | MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
    };

    /* Its result is not passed on: on RKOS the SDK's camera.c returns -1 even when it succeeds. */
    rk_camera_register(&gc2145, gc2145.name, &gc2145);
    return RET_SYS_EOK;
}
RK_CAMERA_PROBE(gc2145_probe);
