/* An application with the later numbers, and the SDK's other names that a camera driver may use. */

#include <finsh.h>

#include "drv_clock.h"
#include "drv_vicap.h"

__WEAK int twice(int value)
{
    return 2 * value;
}

__STATIC_INLINE rk_device *find(const char *name)
{
    return rk_strncmp(name, "sensor", 6) == 0 ? rk_find_device(name) : RK_NULL;
}

__STATIC_FORCEINLINE int is_on(int id)
{
    struct clk_gate *gate = get_clk_gate_from_id(id);
    int result = clk_is_enabled(gate);

    put_clk_gate(gate);
    return result;
}

static void gates(void)
{
    clk_enable_by_id(ACLK_CIF_GATE);
    rt_kprintf("gate %d", is_on(ACLK_CIF_GATE));
    clk_disable_by_id(ACLK_CIF_GATE);
    rt_kprintf(", then %d\n", is_on(ACLK_CIF_GATE));
}
MSH_CMD_EXPORT(gates, Open and close a gate.);

static void describe(void)
{
    struct rk_camera_device *camera = (struct rk_camera_device *)find("sensor_0");
    struct rk_vicap_dev *vicap = (struct rk_vicap_dev *)rk_find_device("vicap_0");
    struct rk_camera_mbus_framefmt format = {.width = 320, .height = 240, .pixelcode = 0x2006};
    uint32_t exposure = 7;

    rk_device_init(&camera->parent);
    rt_kprintf("%s on %s, for %s\n", camera->name, camera->i2c_name, vicap->name);
    rt_kprintf("bus type %d\n", camera->info.mbus_config.mbus_type);

    rk_device_control(&camera->parent, RK_DEVICE_CTRL_CAMERA_SET_FORMAT, &format);
    memset(&format, 0, sizeof(format));
    rk_device_control(&camera->parent, RK_DEVICE_CTRL_CAMERA_GET_FORMAT, &format);
    rt_kprintf("format %dx%d\n", format.width, format.height);

    int code = rk_device_control(&camera->parent, RK_DEVICE_CTRL_CAMERA_GET_AEC, &exposure);

    rt_kprintf("GET_AEC gives %d, and leaves %d\n", code, exposure);
}
MSH_CMD_EXPORT(describe, Use the later commands.);
