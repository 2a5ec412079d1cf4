#include "sdkconfig.h"

#if CONFIG_OV5640_SUPPORT && CONFIG_CAMERA_AF_SUPPORT

#include "esp_err.h"
#include "esp_timer.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "ov5640_af.h"
#include "sccb.h"

static esp_err_t wait_for(sensor_t *sensor, uint16_t reg, uint8_t value, uint32_t timeout_ms)
{
    int64_t end = esp_timer_get_time() + 1000LL * timeout_ms;

    while (SCCB_Read16(sensor->slv_addr, reg) != value) {
        if (esp_timer_get_time() > end)
            return ESP_ERR_TIMEOUT;
        vTaskDelay(pdMS_TO_TICKS(5));
    }
    return ESP_OK;
}

static int command(sensor_t *sensor, uint8_t code)
{
    SCCB_Write16(sensor->slv_addr, 0x3023, 1);
    SCCB_Write16(sensor->slv_addr, 0x3022, code);
    return wait_for(sensor, 0x3023, 0, 2000);
}

int ov5640_af_init(sensor_t *sensor, uint32_t timeout_ms)
{
    static const uint16_t load[][2] = {
        {0x3004, 0xff}, {0x3000, 0x20}, {0x8000, 0x80}, {0x8001, 0xfe}, {0x3029, 0x7f}, {0x3000, 0},
    };

    for (unsigned i = 0; i < 6; i++)
        SCCB_Write16(sensor->slv_addr, load[i][0], load[i][1]);
    return wait_for(sensor, 0x3029, 0x70, timeout_ms);
}

int ov5640_af_set_mode(sensor_t *sensor, int mode)
{
    return command(sensor, mode == 0 ? 0x04 : 0x08);
}

int ov5640_af_trigger(sensor_t *sensor)
{
    return command(sensor, 0x03);
}

int ov5640_af_get_status(sensor_t *sensor, uint8_t *raw, bool *is_focused, bool *is_busy)
{
    *raw = SCCB_Read16(sensor->slv_addr, 0x3029);
    *is_focused = *raw == 0x10;
    *is_busy = *raw == 0x00;
    return ESP_OK;
}

#endif
