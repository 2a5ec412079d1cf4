/* The flags of a pin in a devicetree. */

#ifndef CAMBOARD_ZEPHYR_DT_BINDINGS_GPIO_GPIO_H
#define CAMBOARD_ZEPHYR_DT_BINDINGS_GPIO_GPIO_H

#define GPIO_ACTIVE_HIGH 0
#define GPIO_ACTIVE_LOW 1
#define GPIO_PULL_UP (1 << 4)
#define GPIO_PULL_DOWN (1 << 5)

#endif
