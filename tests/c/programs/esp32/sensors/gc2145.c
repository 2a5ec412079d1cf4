/* A stand-in for a driver of an older release, whose entry points have no prefix. */

#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "sccb.h"
#include "sensor.h"

#if !CONFIG_GC_SENSOR_SUBSAMPLE_MODE
#error "FreeRTOS.h must bring in sdkconfig.h"
#endif

#define WRITE_ALL(sensor, table) write_all(sensor, table, sizeof(table) / sizeof(table[0]))

static int write_all(sensor_t *sensor, const uint8_t (*table)[2], unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (SCCB_Write(sensor->slv_addr, table[i][0], table[i][1]) != 0)
            return ESP_FAIL;
    }
    return ESP_OK;
}

/* The whole view, at 800x600. */
static int reset(sensor_t *sensor)
{
    static const uint8_t table[][2] = {
        {0xfe, 0xf0}, {0xfc, 0x06}, {0xf7, 0x1d}, {0xf8, 0x84}, {0xfa, 0x00}, {0xfd, 0x03},
        {0xfe, 0x00}, {0x05, 0x01}, {0x06, 0x56}, {0x08, 0x32}, {0x0c, 0x00}, {0x0d, 0x04},
        {0x0e, 0xc0}, {0x0f, 0x06}, {0x10, 0x50}, {0x17, 0x14}, {0x18, 0x42}, {0x80, 0x7f},
        {0x82, 0xfa}, {0x86, 0x03}, {0x90, 0x01}, {0xb6, 0x01}, {0xfe, 0x01}, {0x13, 0x7b},
        {0xfe, 0x02}, {0xd1, 0x20}, {0xd2, 0x20}, {0xfe, 0x00},
    };

    return WRITE_ALL(sensor, table);
}

/* It keeps so many of every five rows and columns. */
static int set_framesize(sensor_t *sensor, framesize_t size)
{
    static const uint8_t kept[][2] = {
        [FRAMESIZE_QQVGA] = {0x00, 0x00},
        [FRAMESIZE_QVGA] = {0x02, 0x00},
        [FRAMESIZE_VGA] = {0x01, 0x23},
        [FRAMESIZE_SVGA] = {0x12, 0x34},
    };
    const resolution_info_t out = resolution[size];
    const uint8_t table[][2] = {
        {0x95, out.height >> 8}, {0x96, out.height},    {0x97, out.width >> 8},
        {0x98, out.width},       {0x99, 0x55},          {0x9b, kept[size][0]},
        {0x9c, kept[size][1]},   {0x9f, kept[size][0]}, {0xa0, kept[size][1]},
    };

    return WRITE_ALL(sensor, table);
}

static int set_pixformat(sensor_t *sensor, pixformat_t format)
{
    if (format == PIXFORMAT_RAW)
        return -1;

    return SCCB_Write(sensor->slv_addr, 0x84, format == PIXFORMAT_RGB565 ? 0x06 : 0x02);
}

static int init_status(sensor_t *sensor)
{
    return 0;
}

static int refuse(sensor_t *sensor, int value)
{
    return -1;
}

int gc2145_detect(int address, sensor_id_t *id)
{
    id->PID = SCCB_Read(address, 0xf0) << 8 | SCCB_Read(address, 0xf1);
    return id->PID == 0x2145 ? id->PID : 0;
}

int gc2145_init(sensor_t *sensor)
{
    sensor->reset = reset;
    sensor->init_status = init_status;
    sensor->set_framesize = set_framesize;
    sensor->set_pixformat = set_pixformat;
    sensor->set_contrast = refuse;
    return 0;
}
