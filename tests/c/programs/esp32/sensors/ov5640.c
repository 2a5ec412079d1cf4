/* A stand-in for an esp32-camera driver. The controls that leave the picture alone log their calls. */

#include <string.h>

#include "sccb.h"
#include "xclk.h"
#include "sensor.h"
#include "ov5640_af.h"
#include "ov5640_settings.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "esp_log.h"
#include "esp_timer.h"

#if defined(CONFIG_IDF_TARGET_ESP32) || defined(ARDUINO_ARCH_ESP32) || defined(REG_DEBUG_ON)
#error "these switches must be off"
#endif

static const char *TAG = "ov5640";

static int write_reg(sensor_t *sensor, uint16_t reg, uint8_t value)
{
    return SCCB_Write16(sensor->slv_addr, reg, value);
}

static int write_pair(sensor_t *sensor, uint16_t reg, uint16_t value)
{
    return write_reg(sensor, reg, value >> 8) || write_reg(sensor, reg + 1, value);
}

static int write_bits(sensor_t *sensor, uint16_t reg, uint8_t mask, bool on)
{
    uint8_t value = SCCB_Read16(sensor->slv_addr, reg);

    return write_reg(sensor, reg, on ? value | mask : value & ~mask);
}

static int reset(sensor_t *sensor)
{
    assert(sensor->xclk_freq_hz == 20000000);
    assert(strcmp(esp_err_to_name(ESP_ERR_TIMEOUT), "ESP_ERR_TIMEOUT") == 0);

    if (xclk_timer_conf(0, 24000000) != ESP_OK || write_reg(sensor, 0x3008, 0x82) != 0)
        return ESP_FAIL;

    int64_t start = esp_timer_get_time();

    vTaskDelay(5 / portTICK_PERIOD_MS);
    assert(esp_timer_get_time() - start >= 5000);

    for (unsigned i = 0; i < sizeof(base_table) / sizeof(base_table[0]); i++) {
        if (write_reg(sensor, base_table[i][0], base_table[i][1]) != 0)
            return ESP_FAIL;
    }

    ESP_LOGI(TAG, "is reset");
    ESP_LOGD(TAG, "MCLK is %.1f MHz", 24.0);
    return ESP_OK;
}

/* As in Espressif's, it is this that turns JPEG on, from the format that the host has stored. */
static int set_framesize(sensor_t *sensor, framesize_t size)
{
    if (size > FRAMESIZE_SVGA) {
        ESP_LOGE(TAG, "%.2f megapixels are too many",
                 resolution[size].width * resolution[size].height / 1e6);
        return -1;
    }

    return write_pair(sensor, 0x3808, resolution[size].width) ||
           write_pair(sensor, 0x380a, resolution[size].height) ||
           write_bits(sensor, 0x3821, 0x20, sensor->pixformat == PIXFORMAT_JPEG);
}

static int set_pixformat(sensor_t *sensor, pixformat_t format)
{
    static const uint8_t settings[][2] = {
        [PIXFORMAT_JPEG] = {0x30, 0},   [PIXFORMAT_RAW] = {0x00, 1},
        [PIXFORMAT_RGB888] = {0x61, 1}, [PIXFORMAT_GRAYSCALE] = {0x10, 0},
        [PIXFORMAT_RGB565] = {0x61, 1}, [PIXFORMAT_YUV422] = {0x30, 0},
    };

    return write_reg(sensor, 0x4300, settings[format][0]) ||
           write_reg(sensor, 0x501f, settings[format][1]);
}

static int init_status(sensor_t *sensor)
{
    sensor->status.awb = 1;
    sensor->status.aec = 1;
    sensor->status.agc = 1;
    sensor->status.gainceiling = 248;
    return 0;
}

static int set_hmirror(sensor_t *sensor, int on)
{
    return write_bits(sensor, 0x3821, 0x06, !on);
}

static int set_vflip(sensor_t *sensor, int on)
{
    return write_bits(sensor, 0x3820, 0x06, on);
}

static int set_colorbar(sensor_t *sensor, int on)
{
    return write_bits(sensor, 0x503d, 0x80, on);
}

static int set_quality(sensor_t *sensor, int scale)
{
    return write_reg(sensor, 0x4407, scale);
}

#define LOGGED_CONTROLS(X) \
    X(whitebal) X(awb_gain) X(gain_ctrl) X(exposure_ctrl) X(aec2) X(dcw) X(bpc) X(wpc) \
    X(raw_gma) X(lenc) X(brightness) X(contrast) X(sharpness) X(saturation) X(ae_level) \
    X(denoise) X(agc_gain) X(aec_value) X(gainceiling) X(special_effect) X(wb_mode)

#define DEFINE(name)                                   \
    static int set_##name(sensor_t *sensor, int value) \
    {                                                  \
        ESP_LOGW(TAG, "set_" #name "(%d)", value);     \
        return 0;                                      \
    }
LOGGED_CONTROLS(DEFINE)

int esp32_camera_ov5640_detect(int address, sensor_id_t *id)
{
    uint16_t pid = SCCB_Read16(address, 0x300a) << 8 | SCCB_Read16(address, 0x300b);

    if (pid != 0x5640)
        return 0;

    id->PID = pid;
    return pid;
}

int esp32_camera_ov5640_init(sensor_t *sensor)
{
    sensor->reset = reset;
    sensor->init_status = init_status;
    sensor->set_framesize = set_framesize;
    sensor->set_pixformat = set_pixformat;
    sensor->set_hmirror = set_hmirror;
    sensor->set_vflip = set_vflip;
    sensor->set_colorbar = set_colorbar;
    sensor->set_quality = set_quality;

#define ASSIGN(name) sensor->set_##name = set_##name;
    LOGGED_CONTROLS(ASSIGN)

#if CONFIG_CAMERA_AF_SUPPORT
    sensor->af_init = ov5640_af_init;
    sensor->af_set_mode = ov5640_af_set_mode;
    sensor->af_trigger = ov5640_af_trigger;
    sensor->af_get_status = ov5640_af_get_status;
#endif
    return 0;
}
