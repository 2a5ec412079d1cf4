/* A stand-in for esp32-camera's header. Its orders and values differ, as nothing may rely on them. */

#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PIXFORMAT_JPEG,
    PIXFORMAT_RAW,
    PIXFORMAT_RGB888,
    PIXFORMAT_GRAYSCALE,
    PIXFORMAT_RGB565,
    PIXFORMAT_YUV422,
} pixformat_t;

typedef enum {
    FRAMESIZE_QVGA,
    FRAMESIZE_QQVGA,
    FRAMESIZE_VGA,
    FRAMESIZE_SVGA,
    FRAMESIZE_UXGA,
    FRAMESIZE_5MP,
    FRAMESIZE_INVALID,
} framesize_t;

typedef struct {
    uint16_t PID;
    uint8_t VER, MIDH, MIDL;
} sensor_id_t;

typedef struct {
    const char *name;
    uint16_t pid;
    framesize_t max_size;
    bool support_jpeg;
} camera_sensor_info_t;

typedef struct {
    uint16_t width, height;
} resolution_info_t;

typedef struct {
    framesize_t framesize;
    uint16_t aec_value;
    int8_t brightness, contrast, saturation, sharpness, ae_level;
    uint8_t quality, denoise, special_effect, wb_mode, awb, awb_gain, aec, aec2, agc, agc_gain;
    uint8_t gainceiling, bpc, wpc, raw_gma, lenc, hmirror, vflip, dcw, colorbar;
} camera_status_t;

typedef struct sensor sensor_t;
typedef int (*sensor_setter_t)(sensor_t *sensor, int value);

struct sensor {
    camera_status_t status;
    sensor_id_t id;
    pixformat_t pixformat;
    int xclk_freq_hz;
    uint8_t slv_addr;

    int (*reset)(sensor_t *sensor);
    int (*init_status)(sensor_t *sensor);
    int (*set_framesize)(sensor_t *sensor, framesize_t size);
    int (*set_pixformat)(sensor_t *sensor, pixformat_t format);

    sensor_setter_t set_hmirror, set_vflip, set_colorbar, set_whitebal, set_awb_gain;
    sensor_setter_t set_gain_ctrl, set_exposure_ctrl, set_aec2, set_dcw, set_bpc, set_wpc;
    sensor_setter_t set_raw_gma, set_lenc, set_brightness, set_contrast, set_sharpness;
    sensor_setter_t set_saturation, set_ae_level, set_denoise, set_quality, set_agc_gain;
    sensor_setter_t set_aec_value, set_gainceiling, set_special_effect, set_wb_mode;

    int (*af_init)(sensor_t *sensor, uint32_t timeout_ms);
    int (*af_set_mode)(sensor_t *sensor, int mode);
    int (*af_trigger)(sensor_t *sensor);
    int (*af_get_status)(sensor_t *sensor, uint8_t *raw, bool *is_focused, bool *is_busy);
};

extern const resolution_info_t resolution[];

camera_sensor_info_t *esp_camera_sensor_get_info(sensor_id_t *id);
