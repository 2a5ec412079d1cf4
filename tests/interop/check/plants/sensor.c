/* A GC2145 driver with two modes and three controls. It is right, unless a mistake is planted. */

#include "camera.h"
#include "camera_offer.h"
#include "plant.h"
#include "rk_port.h"

#define ADDRESS 0x3c
#define WORD(reg, value) {reg, (value) >> 8}, {(reg) + 1, (value) & 0xff}

#define TRY(call)                \
    do {                         \
        ret_err_t code = (call); \
        if (code != RET_SYS_EOK) \
            return code;         \
    } while (0)

static const uint8_t table[][2] = {
    {0xfe, 0xf0}, {0xf2, 0x00}, {0xfc, 0x06}, {0xf7, 0x1d}, {0xf8, 0x82}, {0xfa, 0x00}, {0xf9, 0xfe},
    {0xfe, 0}, {0xfd, 0x03}, {0x18, 0x42}, {0x90, 0x01},
    WORD(0x0d, 1216), WORD(0x0f, 1616), WORD(0x11, 46), WORD(0x05, 342), WORD(0x07, 284),
    {0xfe, 1}, {0x13, 0x78}, WORD(0x25, 300), WORD(0x27, 1500), WORD(0x29, 1500),
    {0xfe, 2}, {0xd1, 0x20}, {0xd2, 0x20},
    {0xfe, 0}, {0xb6, 0x01},
};

enum { MIRROR, FLIP, BRIGHTNESS };

static struct rk_offered_mode modes[] = {
    {800, 600, MEDIA_BUS_FMT_UYVY8_2X8, 20},
    {640, 480, MEDIA_BUS_FMT_YUYV8_2X8, 20},
};

static const struct rk_offered_control controls[] = {
    {"mirror", 0, 1, 0, .key = MIRROR},
    {"flip", 0, 1, 0, .key = FLIP},
    {"brightness", -64, 64, 0, .key = BRIGHTNESS},
};

static struct rk_camera_device camera;
static int32_t values[3];
static bool is_powered;
static bool has_table;

static ret_err_t write_register(uint8_t reg, uint8_t value)
{
    uint8_t bytes[] = {reg, value};
    struct rk_i2c_msg message = {ADDRESS, RK_I2C_WR, sizeof(bytes), bytes};

    if (rk_i2c_transfer(camera.i2c_bus, &message, 1) < 0 && !planted("errors-ignored"))
        return RET_SYS_EIO;
    return RET_SYS_EOK;
}

static ret_err_t write_word(uint8_t reg, uint16_t value)
{
    TRY(write_register(reg, value >> 8));
    return write_register(reg + 1, value & 0xff);
}

static ret_err_t detect(void)
{
    uint8_t reg = 0xf0;
    uint8_t id[2];
    struct rk_i2c_msg messages[] = {{ADDRESS, RK_I2C_WR, 1, &reg}, {ADDRESS, RK_I2C_RD, 2, id}};

    while (rk_i2c_transfer(camera.i2c_bus, messages, 2) < 0) {
        if (!planted("endless-probe"))
            return RET_SYS_EIO;
        rk_thread_mdelay(10);
    }
    return (id[0] << 8 | id[1]) == 0x2145 || planted("id-unchecked") ? RET_SYS_EOK : RET_SYS_ERROR;
}

static void set_power(bool is_on)
{
    if (is_on == is_powered)
        return;

    is_powered = is_on;
    rk_clk_set_rate(CAMERA_MCLK, 24000000);
    (is_on ? rk_clk_enable : rk_clk_disable)(rk_get_clk_gate_from_id(CAMERA_MCLK_GATE));

    rk_pin_write(CAMERA_PWDN_PIN, !is_on);
    rk_pin_mode(CAMERA_PWDN_PIN, PIN_MODE_OUTPUT);
    rk_pin_write(CAMERA_RST_PIN, is_on);
    rk_pin_mode(CAMERA_RST_PIN, PIN_MODE_OUTPUT);
    rk_thread_mdelay(42);
}

static ret_err_t write_control(uintptr_t key)
{
    int32_t brightness = planted("control-backwards") ? -values[BRIGHTNESS] : values[BRIGHTNESS];
    uint8_t turn = values[MIRROR] | values[FLIP] << 1;

    if (planted("mirror-undoes-flip") && key == MIRROR)
        turn = values[MIRROR];
    if (planted("mirror-and-flip-exchanged"))
        turn = values[FLIP] | values[MIRROR] << 1;
    if (key != BRIGHTNESS)
        return write_register(0x17, 0x14 | turn);

    TRY(write_register(0xfe, 2));
    TRY(write_register(0xd5, brightness));
    return write_register(0xfe, 0);
}

static ret_err_t stream_on(void)
{
    const struct rk_camera_mbus_framefmt *mode = &camera.info.mbus_fmt;
    uint8_t order = mode->pixelcode == MEDIA_BUS_FMT_UYVY8_2X8 ? 0x00 : 0x02;
    bool is_narrow = planted("wrong-width") && mode->width == 640;

    if (planted("leak"))
        rk_malloc(64);

    set_power(true);
    for (size_t i = 0; i < HAL_ARRAY_SIZE(table) && !has_table; i++)
        TRY(write_register(table[i][0], table[i][1]));
    has_table = planted("table-loaded-once");

    TRY(write_word(0x95, mode->height));
    TRY(write_word(0x97, mode->width - (is_narrow ? 8 : 0)));
    TRY(write_register(0x84, planted("u-and-v-exchanged") ? order | 1 : order));
    TRY(write_register(0x86, planted("wrong-polarity") ? 0x03 : 0x02));

    for (uintptr_t key = MIRROR; key <= BRIGHTNESS; key++)
        TRY(write_control(key));
    return write_register(0xf2, 0x0f);
}

static int set_mode(const struct rk_offered_mode *mode)
{
    camera.info.mbus_fmt.width = mode->width;
    camera.info.mbus_fmt.height = mode->height;
    camera.info.mbus_fmt.pixelcode = mode->pixelcode;
    return 0;
}

static int set_control(const struct rk_offered_control *control, int32_t value)
{
    values[control->key] = value;
    return is_powered ? write_control(control->key) : 0;
}

static ret_err_t sensor_init(struct rk_camera_device *device)
{
    set_power(true);
    ret_err_t code = detect();

    set_power(false);
    return code;
}

static ret_err_t sensor_control(struct rk_camera_device *device, dt_cmd_t cmd, void *arg)
{
    switch (cmd) {
    case RK_DEVICE_CTRL_CAMERA_STREAM_ON:
        return stream_on();

    case RK_DEVICE_CTRL_CAMERA_STREAM_OFF:
        set_power(is_powered && planted("stop-does-nothing"));
        return RET_SYS_EOK;

    default:
        return planted("empty-success") ? RET_SYS_EOK : RET_SYS_ENOSYS;
    }
}

static int sensor_register(void)
{
    static const struct rk_camera_ops ops = {.init = sensor_init, .control = sensor_control};
    static const struct rk_camera_offer offer = {modes, 2, controls, 3, set_mode, set_control};

    read_plant();
    if (planted("wrong-rate"))
        modes[1].fps = 30;

    camera.ops = &ops;
    camera.i2c_bus = rk_i2c_bus_find(CAMERA_I2C_BUS);
    camera.info.mbus_config.mbus_type = CAMERA_MBUS_BT601;
    camera.info.mbus_config.flags = MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT;
    set_mode(&modes[0]);

    rk_camera_register(&camera, "sensor_0", &camera);
    rk_camera_offer(&camera, &offer);
    return 0;
}
INIT_DEVICE_EXPORT(sensor_register);
