#include <stddef.h>

#include "sensor.h"

const resolution_info_t resolution[FRAMESIZE_INVALID] = {
    {320, 240}, {160, 120}, {640, 480}, {800, 600}, {1600, 1200}, {2592, 1944},
};

static camera_sensor_info_t chips[] = {
    {"OV5640", 0x5640, FRAMESIZE_UXGA, true},
    {"GC2145", 0x2145, FRAMESIZE_SVGA, false},
};

camera_sensor_info_t *esp_camera_sensor_get_info(sensor_id_t *id)
{
    for (unsigned i = 0; i < sizeof(chips) / sizeof(chips[0]); i++) {
        if (chips[i].pid == id->PID)
            return &chips[i];
    }
    return NULL;
}
