/* What Rockchip's kernels add for sensor drivers. The layer never sends these ioctls. */

#pragma once

#include <camboard/linux.h>

#define RKMODULE_CAMERA_MODULE_INDEX "rockchip,camera-module-index"
#define RKMODULE_CAMERA_MODULE_FACING "rockchip,camera-module-facing"
#define RKMODULE_CAMERA_MODULE_NAME "rockchip,camera-module-name"
#define RKMODULE_CAMERA_LENS_NAME "rockchip,camera-module-lens-name"

#define RKMODULE_GET_MODULE_INFO 0x56c0
#define RKMODULE_AWB_CFG 0x56c1
#define RKMODULE_SET_QUICK_STREAM 0x56c2

struct rkmodule_inf {
    struct {
        char sensor[32];
        char module[32];
        char lens[32];
    } base;
};
