/*
 * A GC2145 driver: 800x600 UYVY at 20 fps. It makes the same writes as the TypeScript one.
 *
 *     camboard capture --csrc examples/c/drv_gc2145.c -o photo.png
 */

#include "board.h"
#include "camera.h"

#define GC2145_ADDRESS 0x3c
#define GC2145_CHIP_ID 0x2145
#define GC2145_MCLK_HZ 24000000

/* The datasheet names no wait after reset. Linux found that a real board needs this much. */
#define GC2145_START_MS 41

#define REG_CHIP_ID 0xf0
#define REG_PADS 0xf2
#define REG_PAGE 0xfe

/* A register, and the bytes for it and those that follow. */
struct setting {
    uint8_t length;
    uint8_t bytes[5];
};

#define SET(...) {sizeof((uint8_t[]){__VA_ARGS__}), {__VA_ARGS__}}
#define WORD(value) (value) >> 8, (value) & 0xff

static const struct setting svga_uyvy[] = {
    SET(REG_PAGE, 0xf0), /* Soft reset */
    SET(REG_PADS, 0x00), /* They are on out of reset, and the mode is not set yet */
    SET(0xfc, 0x06),     /* Analog power */
    SET(0xf6, 0x00),     /* No pull on the pads */
    SET(0xf7, 0x1d),     /* PLL on */
    SET(0xfa, 0x00),     /* No divider */
    SET(0xf9, 0xfe),     /* Clock gates */
    SET(REG_PAGE, 0),
    SET(0x11, WORD(46)), /* Sample-and-hold delay */
    SET(0x80, 0x7f),     /* ISP blocks */

    /* The whole array, halved by the scaler and by skipping rows */
    SET(0xfd, 0x03),
    SET(0x18, 0x42),
    SET(0x09, WORD(0)),
    SET(0x0b, WORD(0)),
    SET(0x0d, WORD(1216)),
    SET(0x0f, WORD(1616)),

    /* No subsampling */
    SET(0x99, 0x11),
    SET(0x9a, 0x06),
    SET(0x9b, 0, 0, 0, 0),
    SET(0x9f, 0, 0, 0, 0),

    /* The crop: y, x, height and width */
    SET(0x90, 0x01),
    SET(0x91, WORD(0)),
    SET(0x93, WORD(0)),
    SET(0x95, WORD(600)),
    SET(0x97, WORD(800)),

    /* 72 MHz, and the blanking that makes 20 fps of it */
    SET(0xf8, 0x82),
    SET(0x05, WORD(342)),
    SET(0x07, WORD(284)),

    SET(0x84, 0x00), /* UYVY */
    SET(0x86, 0x02), /* VSYNC low and HREF high while data flows */

    /* Upright. From here on each group selects its page, so that it can be moved. */
    SET(REG_PAGE, 0),
    SET(0x17, 0x14),

    /* Automatic exposure: its target, the step for 50 Hz light, and no longer than a frame */
    SET(REG_PAGE, 1),
    SET(0x13, 0x78),
    SET(0x25, WORD(300)),
    SET(0x27, WORD(1500)),
    SET(0x29, WORD(1500)),
    SET(REG_PAGE, 0),
    SET(0xb6, 0x01),

    /* Automatic white balance */
    SET(REG_PAGE, 0),
    SET(0x82, 0xfa),
    SET(0xb3, 0x40, 0x40, 0x40),

    /* Neutral saturation, contrast and brightness */
    SET(REG_PAGE, 2),
    SET(0xd1, 0x20),
    SET(0xd2, 0x20),
    SET(0xd3, 0x40),
    SET(0xd5, 0x00),
    SET(REG_PAGE, 0),

    /* No effect */
    SET(REG_PAGE, 0),
    SET(0x83, 0x00),

    /* No test pattern */
    SET(REG_PAGE, 0),
    SET(0x8c, 0x00, 0x01),
};

static const struct setting pads_on = SET(REG_PADS, 0x0f);
static const struct setting pads_off = SET(REG_PADS, 0x00);

static struct rk_camera_device gc2145;
static bool clock_is_on;

static ret_err_t gc2145_write(const struct setting *setting)
{
    rt_size_t sent =
        rt_i2c_master_send(gc2145.i2c_bus, GC2145_ADDRESS, 0, setting->bytes, setting->length);

    return sent == setting->length ? RET_SYS_EOK : RET_SYS_EIO;
}

static ret_err_t gc2145_detect(void)
{
    uint8_t reg = REG_CHIP_ID;
    uint8_t id[2];
    struct rt_i2c_msg messages[] = {
        {.addr = GC2145_ADDRESS, .flags = RT_I2C_WR, .len = 1, .buf = &reg},
        {.addr = GC2145_ADDRESS, .flags = RT_I2C_RD, .len = 2, .buf = id},
    };

    if (rt_i2c_transfer(gc2145.i2c_bus, messages, 2) != 2) {
        rk_kprintf("[gc2145]:no answer at 0x%02x\n", GC2145_ADDRESS);
        return RET_SYS_EIO;
    }

    if ((id[0] << 8 | id[1]) != GC2145_CHIP_ID) {
        rk_kprintf("[gc2145]:the chip's id is 0x%02x%02x\n", id[0], id[1]);
        return RET_SYS_ERROR;
    }
    return RET_SYS_EOK;
}

/* The level goes first, so that the pin does not glitch as it becomes an output. */
static void drive_pin(struct GPIO_REG *bank, uint32_t pin, eGPIO_pinLevel level)
{
    HAL_GPIO_SetPinLevel(bank, pin, level);
    HAL_GPIO_SetPinDirection(bank, pin, GPIO_OUT);
}

static void gc2145_start_mclk(void)
{
    rk_clk_set_rate(CLK_CIFOUT, GC2145_MCLK_HZ);
    rk_clk_enable(rk_get_clk_gate_from_id(CLK_CIFOUT_GATE));
    clock_is_on = true;
}

static void gc2145_power_down(void)
{
    drive_pin(CAMERA_PWDN_GPIO_GROUP, CAMERA_PWDN_GPIO_PIN, GPIO_HIGH);
    drive_pin(CAMERA_RST_GPIO_GROUP, CAMERA_RST_GPIO_PIN, GPIO_LOW);

    if (clock_is_on)
        rk_clk_disable(rk_get_clk_gate_from_id(CLK_CIFOUT_GATE));
    clock_is_on = false;
}

/* Leaves the chip at its reset values, and checks that it is there. */
static ret_err_t gc2145_power_up(void)
{
    gc2145_power_down();
    gc2145_start_mclk();
    drive_pin(CAMERA_PWDN_GPIO_GROUP, CAMERA_PWDN_GPIO_PIN, GPIO_LOW);
    drive_pin(CAMERA_RST_GPIO_GROUP, CAMERA_RST_GPIO_PIN, GPIO_HIGH);
    rt_thread_mdelay(GC2145_START_MS);

    return gc2145_detect();
}

static ret_err_t gc2145_stream_on(void)
{
    ret_err_t code = gc2145_power_up();

    for (size_t i = 0; code == RET_SYS_EOK && i < HAL_ARRAY_SIZE(svga_uyvy); i++)
        code = gc2145_write(&svga_uyvy[i]);

    if (code == RET_SYS_EOK)
        code = gc2145_write(&pads_on);
    if (code != RET_SYS_EOK)
        gc2145_power_down();
    return code;
}

static ret_err_t gc2145_stream_off(void)
{
    /* A chip that is powered down does not answer. */
    ret_err_t code = clock_is_on ? gc2145_write(&pads_off) : RET_SYS_EOK;

    gc2145_power_down();
    return code;
}

static ret_err_t gc2145_init(struct rk_camera_device *camera)
{
    camera->i2c_bus = rt_i2c_bus_device_find("i2c0");
    camera->info = (struct rk_camera_info){
        .mbus_fmt = {.width = 800, .height = 600, .pixelcode = MEDIA_BUS_FMT_UYVY8_2X8},
        .mbus_config.mbus_type = CAMERA_MBUS_BT601,
        .mbus_config.flags = MEDIA_BUS_FLAGS_VSYNC_POLA_LOW | MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
    };

    ret_err_t code = gc2145_power_up();

    gc2145_power_down();
    return code;
}

static ret_err_t gc2145_open(struct rk_camera_device *camera, uint16_t oflag)
{
    return RET_SYS_EOK;
}

static ret_err_t gc2145_close(struct rk_camera_device *camera)
{
    return RET_SYS_EOK;
}

static ret_err_t gc2145_control(struct rk_camera_device *camera, dt_cmd_t cmd, void *arg)
{
    switch (cmd) {
    case RK_DEVICE_CTRL_DEVICE_INIT:
        return gc2145_init(camera);

    case RK_DEVICE_CTRL_CAMERA_STREAM_ON:
        return gc2145_stream_on();

    case RK_DEVICE_CTRL_CAMERA_STREAM_OFF:
        return gc2145_stream_off();

    case RK_DEVICE_CTRL_CAMERA_GET_FORMAT:
        *(struct rk_camera_mbus_framefmt *)arg = camera->info.mbus_fmt;
        return RET_SYS_EOK;

    default:
        return RET_SYS_ENOSYS;
    }
}

static const struct rk_camera_ops gc2145_ops = {
    .init = gc2145_init,
    .open = gc2145_open,
    .close = gc2145_close,
    .control = gc2145_control,
};

static int gc2145_register(void)
{
    gc2145.ops = &gc2145_ops;
    return rk_camera_register(&gc2145, "sensor_0", &gc2145);
}
INIT_DEVICE_EXPORT(gc2145_register);
