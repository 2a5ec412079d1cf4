/* The clock, the pins, the supplies, and runtime power management. */

#ifndef CAMBOARD_LINUX_POWER_H
#define CAMBOARD_LINUX_POWER_H

/* The clock, which is MCLK under any name. The SDK has other functions with these four names. */

#define clk_enable camboard_linux_clk_enable
#define clk_disable camboard_linux_clk_disable
#define clk_get_rate camboard_linux_clk_get_rate
#define clk_set_rate camboard_linux_clk_set_rate

struct clk;

struct clk *clk_get(struct device *dev, const char *name);
struct clk *devm_clk_get_enabled(struct device *dev, const char *name);

int clk_enable(struct clk *clk);
void clk_disable(struct clk *clk);
unsigned long clk_get_rate(struct clk *clk);
int clk_set_rate(struct clk *clk, unsigned long hz);

#define devm_clk_get clk_get
#define devm_clk_get_optional clk_get
#define devm_v4l2_sensor_clk_get clk_get
#define clk_put(clk) ((void)(clk))
#define clk_prepare_enable clk_enable
#define clk_disable_unprepare clk_disable

/* Pins. All values are logical: 1 asserts, which is a low on RESETB. */

enum gpiod_flags { GPIOD_ASIS = 0, GPIOD_IN = 1, GPIOD_OUT_LOW = 3, GPIOD_OUT_HIGH = 7 };

struct gpio_desc;

struct gpio_desc *gpiod_get(struct device *dev, const char *name, enum gpiod_flags flags);
struct gpio_desc *gpiod_get_optional(struct device *dev, const char *name, enum gpiod_flags flags);
int gpiod_direction_output(struct gpio_desc *pin, int value);
void gpiod_set_value(struct gpio_desc *pin, int value);

#define devm_gpiod_get gpiod_get
#define devm_gpiod_get_optional gpiod_get_optional
#define gpiod_put(pin) ((void)(pin))
#define gpiod_set_value_cansleep gpiod_set_value

/* Supplies. The board's rails are on from its boot. */

struct regulator_bulk_data {
    const char *supply;
};

int devm_regulator_bulk_get(struct device *dev, int count, struct regulator_bulk_data *supplies);
int regulator_bulk_enable(int count, struct regulator_bulk_data *supplies);
int regulator_bulk_disable(int count, struct regulator_bulk_data *supplies);

/* Runtime power management: a count of users, and whether the chip is active. */

void pm_runtime_enable(struct device *dev);
void pm_runtime_disable(struct device *dev);
int pm_runtime_set_active(struct device *dev);
int pm_runtime_set_suspended(struct device *dev);
bool pm_runtime_status_suspended(struct device *dev);

int pm_runtime_get_sync(struct device *dev);
int pm_runtime_resume_and_get(struct device *dev);
int pm_runtime_get_if_in_use(struct device *dev);
void pm_runtime_get_noresume(struct device *dev);

int pm_runtime_idle(struct device *dev);
int pm_runtime_put(struct device *dev);
int pm_runtime_put_autosuspend(struct device *dev);
void pm_runtime_put_noidle(struct device *dev);

void pm_runtime_use_autosuspend(struct device *dev);
void pm_runtime_set_autosuspend_delay(struct device *dev, int ms);
void pm_runtime_mark_last_busy(struct device *dev);

#define pm_runtime_put_sync pm_runtime_put
#define pm_runtime_dont_use_autosuspend(dev) pm_runtime_set_autosuspend_delay(dev, 0)

#endif
