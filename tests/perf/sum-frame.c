/* Sums the bytes of a captured VGA frame: a tight loop, which the memory checks slow the most. */

#include <finsh.h>
#include <stdlib.h>
#include <string.h>

#include "drv_vicap.h"

static struct vicap_video_buf frame;

static int grab(void)
{
    rk_device *vicap = rk_find_device("vicap_0");
    eVICAP_workMode mode = VICAP_WORKMODE_FRAME_PINGPONG;
    struct vicap_video_requestbuffers request = {mode, 3};

    rk_device_open(vicap, RT_DEVICE_OFLAG_RDWR);
    rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_SET_WORKMODE, &mode);
    rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_REQBUF, &request);
    for (struct vicap_video_buf buffer = {0}; buffer.index < request.count; buffer.index++)
        rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_QBUF, &buffer);

    rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_STREAM_ON, RK_NULL);
    rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_DQBUF, &frame);

    /* The stop frees the buffers, and leaves the loop as all that the board has to do. */
    frame.addr = memcpy(rt_malloc(frame.bufsize), frame.addr, frame.bufsize);
    return rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_STREAM_OFF, RK_NULL);
}
MSH_CMD_EXPORT(grab, Capture a frame.);

static uint32_t sum_of(const uint8_t *bytes, uint32_t size)
{
    uint32_t sum = 0;

    for (uint32_t i = 0; i < size; i++)
        sum += bytes[i];
    return sum;
}

static int sum(int argc, char **argv)
{
    uint32_t total = 0;

    for (int rounds = atoi(argv[1]); rounds > 0; rounds--)
        total += sum_of(frame.addr, frame.bufsize);

    rt_kprintf("%u bytes, sum %u\n", frame.bufsize, total);
    return 0;
}
MSH_CMD_EXPORT(sum, Sum the frame so many times.);
