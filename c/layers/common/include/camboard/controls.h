/* For the ecosystems whose controls have no V4L2 numbers: the parts of a `rk_offered_control`. */

#ifndef CAMBOARD_CONTROLS_H
#define CAMBOARD_CONTROLS_H

#define CAMBOARD_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define CAMBOARD_RANGE(least, most) .min = (least), .max = (most)
#define CAMBOARD_MENU(names) .menu = (names), .max = CAMBOARD_COUNT(names) - 1
#define CAMBOARD_SWITCH CAMBOARD_MENU(camboard_off_on)

/* V4L2 finds a control that our own drivers have by its name. Any other needs a number. */
#define CAMBOARD_CID_AUTO_WHITE_BALANCE 0x98090c
#define CAMBOARD_CID_EXPOSURE 0x980911
#define CAMBOARD_CID_AUTOGAIN 0x980912
#define CAMBOARD_CID_SHARPNESS 0x98091b
#define CAMBOARD_CID_PRIVATE(n) (0x981900 + (n))

static const char *const camboard_off_on[] = {"off", "on"};

/* Our names for what vendors call auto, sunny, cloudy, office and home. */
static const char *const camboard_lights[] = {
    "auto", "daylight", "cloudy", "fluorescent", "incandescent",
};

#endif
