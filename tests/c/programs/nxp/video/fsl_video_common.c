#include "fsl_video_common.h"

#ifdef SDK_OS_FREE_RTOS
#error "this switch must be off"
#endif

void VIDEO_DelayMs(uint32_t ms)
{
    while (ms-- > 0)
        SDK_DelayAtLeastUs(1000, SystemCoreClock);
}
