/* The SDK's adapter_type.h includes rtdef.h with nothing before it. */

#include <rtdef.h>

_Static_assert(sizeof(((struct rt_object *)0)->name) == 8, "a name has RT_NAME_MAX bytes");

struct rt_mutex embedded_mutex;
struct rt_device embedded_device = {.type = RT_Device_Class_Miscellaneous};

rt_inline rt_err_t check_size(rt_size_t size) { return RT_ALIGN(size, 4) ? RT_EOK : -RT_EINVAL; }

static int hook(void) { return check_size(RT_NULL); }
INIT_DEVICE_EXPORT(hook);
