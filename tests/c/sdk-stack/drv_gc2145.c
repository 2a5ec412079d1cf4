/* A GC2145 driver with the SDK driver's habits: no waits, no error checks and an endless probe. */

#include "camera.h"
#include "drv_clock.h"
#include "board.h"

#ifdef RT_USING_GC2145

#define ADDRESS 0x3c
#define SENSOR_ID 0x2145
#define REG_END 0x00
#define WORD(reg, value) {reg, (value) >> 8}, {reg + 1, (value) & 0xff}

struct sensor_reg {
    uint8_t reg, value;
};

struct mclk {
    struct clk_gate *gate;
    eCLOCK_Name name;
};

static struct gc2145 {
    struct rk_camera_device parent;
    struct rt_mutex lock;
    struct mclk mclk;
} gc2145;

/* The pads come on part-way through, while the size is still 1600x1200. */
static const struct sensor_reg start_up[] = {
    {0xfe, 0xf0}, {0xfe, 0xf0}, {0xfe, 0xf0}, {0xfc, 0x06}, {0xf6, 0x00}, {0xf7, 0x1d},
    {0xf8, 0x82}, {0xfa, 0x00}, {0xf9, 0xfe}, {0xf2, 0x00}, {0xfe, 0x00},
    WORD(0x09, 0), WORD(0x0b, 0), WORD(0x0d, 1216), WORD(0x0f, 1616), {0x12, 46}, {0x17, 0x14},
    {0x80, 0x7f}, {0x82, 0xfa}, {0x84, 0x00}, {0x86, 0x02},
    {0x90, 0x01}, WORD(0x95, 1200), WORD(0x97, 1600), {0xf2, 0x0f},
    {0xfe, 0x01}, {0x13, 0x78}, WORD(0x25, 300), WORD(0x27, 1500), WORD(0x29, 1500),
    {0xfe, 0x02}, {0xd1, 0x20}, {0xd2, 0x20},
    {0xfe, 0x00}, {0xb6, 0x01}, {REG_END},
};

static const struct sensor_reg svga[] = {
    {0xfd, 0x03}, {0x18, 0x42}, {0x99, 0x11}, {0x9a, 0x06},
    WORD(0x95, 600), WORD(0x97, 800), WORD(0x05, 342), WORD(0x07, 284), {REG_END},
};

static const struct sensor_reg pads_on[] = {{0xf2, 0x0f}, {REG_END}};
static const struct sensor_reg pads_off[] = {{0xf2, 0x00}, {REG_END}};

static void write_table(const struct sensor_reg *entry)
{
    for (; entry->reg != REG_END; entry++) {
        rt_uint8_t bytes[] = {entry->reg, entry->value};
        struct rt_i2c_msg message = {ADDRESS, RT_I2C_WR, 2, bytes};

        rt_i2c_transfer(gc2145.parent.i2c_bus, &message, 1);
    }
}

static uint8_t read_register(rt_uint8_t reg)
{
    rt_uint8_t value = 0;
    struct rt_i2c_msg messages[] = {{ADDRESS, RT_I2C_WR, 1, &reg}, {ADDRESS, RT_I2C_RD, 1, &value}};

    rt_i2c_transfer(gc2145.parent.i2c_bus, messages, 2);
    return value;
}

#define DRIVE(pin, level)                                                            \
    do {                                                                             \
        HAL_PINCTRL_SetIOMUX(pin##_GPIO_BANK, pin##_GPIO_PIN, PIN_CONFIG_MUX_FUNC0); \
        HAL_GPIO_SetPinDirection(pin##_GPIO_GROUP, pin##_GPIO_PIN, GPIO_OUT);        \
        HAL_GPIO_SetPinLevel(pin##_GPIO_GROUP, pin##_GPIO_PIN, level);               \
    } while (0)

static void power_up(void)
{
    clk_set_rate(gc2145.mclk.name, 24000000);
    clk_enable(gc2145.mclk.gate);
    DRIVE(CAMERA_PWDN, GPIO_LOW);
    DRIVE(CAMERA_RST, GPIO_HIGH);
}

static void power_down(void)
{
    DRIVE(CAMERA_PWDN, GPIO_HIGH);
    DRIVE(CAMERA_RST, GPIO_LOW);
    clk_disable(gc2145.mclk.gate);
}

void GC2145_detect(void)
{
    power_up();
    while ((read_register(0xf0) << 8 | read_register(0xf1)) != SENSOR_ID)
        HAL_DelayUs(1000);
    rt_kprintf("[GC2145]:found 0x%x\n", SENSOR_ID);
    power_down();
}

static ret_err_t gc2145_init(struct rk_camera_device *camera)
{
    camera->info.mbus_fmt.width = 800;
    camera->info.mbus_fmt.height = 600;
    camera->info.mbus_fmt.pixelcode = MEDIA_BUS_FMT_UYVY8_2X8;
    camera->info.mbus_config.mbus_type = CAMERA_MBUS_BT601;
    camera->info.mbus_config.flags = MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT;
    GC2145_detect();
    return RET_SYS_EOK;
}

static ret_err_t gc2145_open(struct rk_camera_device *camera, uint16_t mode) { return RET_SYS_EOK; }
static ret_err_t gc2145_close(struct rk_camera_device *camera) { return RET_SYS_EOK; }

/* Any other command, GET_FORMAT too, succeeds and does nothing. */
static ret_err_t gc2145_control(struct rk_camera_device *camera, dt_cmd_t cmd, void *arg)
{
    struct gc2145 *sensor = (struct gc2145 *)camera;

    rt_mutex_take(&sensor->lock, RT_WAITING_FOREVER);
    if (cmd == RK_DEVICE_CTRL_CAMERA_STREAM_ON) {
        power_up();
        write_table(start_up);
        write_table(svga);
        write_table(pads_on);
    } else if (cmd == RK_DEVICE_CTRL_CAMERA_STREAM_OFF) {
        write_table(pads_off);
        power_down();
    }
    rt_mutex_release(&sensor->lock);
    return RET_SYS_EOK;
}

static const struct rk_camera_ops gc2145_ops = {
    gc2145_init, gc2145_open, gc2145_close, gc2145_control, RT_NULL,
};

int rk_camera_gc2145_init(void)
{
    struct rk_camera_device *camera = &gc2145.parent;

    /* Neither copy takes the terminator: the struct's zeros supply it. */
    rt_strncpy(camera->name, "sensor_0", rt_strlen("sensor_0"));
    rt_strncpy(camera->i2c_name, "i2c0", rt_strlen("i2c0"));
    camera->ops = &gc2145_ops;
    camera->i2c_bus = (struct rt_i2c_bus_device *)rt_device_find(camera->i2c_name);
    RT_ASSERT(camera->i2c_bus != RT_NULL);

    gc2145.mclk = (struct mclk){get_clk_gate_from_id(CLK_CIFOUT_GATE), CLK_CIFOUT};
    RT_ASSERT(gc2145.mclk.gate->gate_id == CLK_CIFOUT_GATE);

    rt_mutex_init(&gc2145.lock, "gc2145_mutex", RT_IPC_FLAG_FIFO);
    RT_ASSERT(rt_object_get_type(&gc2145.lock.parent.parent) == RT_Object_Class_Mutex);

    return rk_camera_register(camera, camera->name, &gc2145);
}
INIT_DEVICE_EXPORT(rk_camera_gc2145_init);

#ifdef RT_USING_FINSH
#include <finsh.h>
MSH_CMD_EXPORT(GC2145_detect, check the chip id. e.g: GC2145_detect);
#endif

#endif
