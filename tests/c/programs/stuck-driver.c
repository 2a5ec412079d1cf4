/* A capture driver that masks interrupts and never returns. It makes a file to show that it has started. */

#include <dfs_posix.h>
#include <rthw.h>

static char scratch[1 << 20];

static rt_err_t control(rt_device_t dev, int cmd, void *arg)
{
    close(open("stuck", O_WRONLY | O_CREAT));
    rt_hw_interrupt_disable();

    /* Slow on the host, so that Ctrl-C comes before the limit on endless loops. */
    for (;;) rt_memset(scratch, 0, sizeof scratch);
}

static int register_driver(void)
{
    static struct rt_device device = {.control = control};

    return rt_device_register(&device, "vicap_0", RT_DEVICE_FLAG_RDWR);
}
INIT_DEVICE_EXPORT(register_driver);
