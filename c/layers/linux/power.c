/* The clock, the pins and the supplies. In Linux it is the driver that works them. */

#include "glue.h"

#ifndef CAMBOARD_LINUX_MCLK_HZ
#define CAMBOARD_LINUX_MCLK_HZ 24000000
#endif

/* The OV7725's driver takes 1 on this pin to mean "running", so its devicetree must invert it. */
#ifndef CAMBOARD_LINUX_PWDN_ACTIVE_LOW
#define CAMBOARD_LINUX_PWDN_ACTIVE_LOW (strcmp(camboard_chip_name(), "ov7725") == 0)
#endif

/* What a chip gets after its power-up, when it is the board and not the driver that gives that. */
#define START_UP_MS 20

struct clk {
    bool is_in_use;
    unsigned long hz;
    unsigned users;
};

struct gpio_desc {
    bool is_in_use;
    bool is_active_low;
    void (*drive)(bool high);
};

static struct clk mclk;
static struct gpio_desc pwdn;
static struct gpio_desc resetb;

void camboard_linux_reset_power(void)
{
    mclk = (struct clk){ .hz = CAMBOARD_LINUX_MCLK_HZ };
    pwdn = (struct gpio_desc){ false, CAMBOARD_LINUX_PWDN_ACTIVE_LOW, camboard_drive_pwdn };
    resetb = (struct gpio_desc){ false, true, camboard_drive_resetb };

    camboard_enable_mclk(false);
    camboard_set_mclk(mclk.hz);
}

/* Where a driver asks for no clock or no pin, its board has an oscillator or a resistor. */
void camboard_linux_tie_unused_inputs(void)
{
    if (mclk.is_in_use && pwdn.is_in_use && resetb.is_in_use)
        return;

    if (!mclk.is_in_use)
        clk_enable(&mclk);
    if (!pwdn.is_in_use)
        camboard_drive_pwdn(false);
    if (!resetb.is_in_use)
        camboard_drive_resetb(true);

    mclk.is_in_use = true;
    pwdn.is_in_use = true;
    resetb.is_in_use = true;
    msleep(START_UP_MS);
}

/* Unlike clk_get, it leaves the clock to the board. */
unsigned long camboard_linux_mclk_hz(void)
{
    return mclk.hz;
}

/* The clock. As in Linux, a null one does nothing. */

struct clk *clk_get(struct device *dev, const char *name)
{
    mclk.is_in_use = true;
    return &mclk;
}

static void stop_clock(void *clk)
{
    clk_disable(clk);
}

struct clk *devm_clk_get_enabled(struct device *dev, const char *name)
{
    struct clk *clk = clk_get(dev, name);

    clk_enable(clk);
    return devm_add_action_or_reset(dev, stop_clock, clk) == 0 ? clk : ERR_PTR(-ENOMEM);
}

int clk_enable(struct clk *clk)
{
    if (clk && clk->users++ == 0)
        camboard_enable_mclk(true);
    return 0;
}

void clk_disable(struct clk *clk)
{
    if (IS_ERR_OR_NULL(clk) || WARN(clk->users == 0, "the clock is disabled already\n"))
        return;

    if (--clk->users == 0)
        camboard_enable_mclk(false);
}

unsigned long clk_get_rate(struct clk *clk)
{
    return clk ? clk->hz : 0;
}

int clk_set_rate(struct clk *clk, unsigned long hz)
{
    if (!clk)
        return 0;
    if (camboard_set_mclk(hz) != 0)
        return -EINVAL;

    clk->hz = hz;
    return 0;
}

/* Pins */

static struct gpio_desc *find_pin(const char *name)
{
    if (!name)
        return NULL;
    if (strcmp(name, "powerdown") == 0 || strcmp(name, "pwdn") == 0)
        return &pwdn;
    if (strcmp(name, "reset") == 0 || strcmp(name, "resetb") == 0)
        return &resetb;

    return NULL;
}

struct gpio_desc *gpiod_get_optional(struct device *dev, const char *name, enum gpiod_flags flags)
{
    struct gpio_desc *pin = find_pin(name);

    if (pin)
        pin->is_in_use = true;
    if (flags == GPIOD_OUT_LOW || flags == GPIOD_OUT_HIGH)
        gpiod_set_value(pin, flags == GPIOD_OUT_HIGH);

    return pin;
}

struct gpio_desc *gpiod_get(struct device *dev, const char *name, enum gpiod_flags flags)
{
    struct gpio_desc *pin = gpiod_get_optional(dev, name, flags);

    return pin ? pin : ERR_PTR(-ENOENT);
}

void gpiod_set_value(struct gpio_desc *pin, int value)
{
    if (!IS_ERR_OR_NULL(pin))
        pin->drive((value != 0) != pin->is_active_low);
}

int gpiod_direction_output(struct gpio_desc *pin, int value)
{
    gpiod_set_value(pin, value);
    return PTR_ERR_OR_ZERO(pin);
}

/* Supplies */

int devm_regulator_bulk_get(struct device *dev, int count, struct regulator_bulk_data *supplies)
{
    return 0;
}

int regulator_bulk_enable(int count, struct regulator_bulk_data *supplies)
{
    return 0;
}

int regulator_bulk_disable(int count, struct regulator_bulk_data *supplies)
{
    return 0;
}
