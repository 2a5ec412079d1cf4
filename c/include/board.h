/* Where the camera's pins are. */

#ifndef CAMBOARD_BOARD_H
#define CAMBOARD_BOARD_H

#include <hal_base.h>

/* High powers the sensor down. */
#define CAMERA_PWDN_GPIO_BANK GPIO_BANK1
#define CAMERA_PWDN_GPIO_GROUP GPIO1
#define CAMERA_PWDN_GPIO_PIN GPIO_PIN_A5

/* Low holds it in reset. */
#define CAMERA_RST_GPIO_BANK GPIO_BANK0
#define CAMERA_RST_GPIO_GROUP GPIO0
#define CAMERA_RST_GPIO_PIN GPIO_PIN_A0

#endif
