/*
 * Between a layer's glue and the board. It includes nothing of the SDK's, and every name has a
 * prefix, so it clashes with no ecosystem. Functions that return an int give 0, or have failed.
 */

#ifndef CAMBOARD_LAYER_H
#define CAMBOARD_LAYER_H

#include <stdbool.h>
#include <stdint.h>

#include "../../../../include/camera_offer.h"

/* What a layer defines. The board makes `sensor_0` of it, and logs each failure with its code. */
struct camboard_layer {
    /*
     * Starts the driver, adds its modes and controls, and tells which mode it is in. Once it has
     * succeeded, it is not called again.
     */
    int (*probe)(void);

    /* Comes only while the stream is off, and only for a change. */
    int (*set_mode)(const struct rk_offered_mode *mode);

    /* May be NULL, for a chip that streams from its probe on. */
    int (*set_stream)(bool on);

    /* As in `struct rk_camera_offer`. */
    int (*set_control)(const struct rk_offered_control *control, int32_t value);
    int (*get_control)(const struct rk_offered_control *control, int32_t *value);

    /* The controls that the user has set are set again after each `set_mode`, even a failed one. */
    bool mode_resets_controls;

    /* The API does not define a format's byte order, so it is taken from the bus after `set_mode`. */
    bool order_is_on_bus;
};

extern const struct camboard_layer camboard_layer;

/* For `probe`. */
void camboard_add_mode(struct rk_offered_mode mode);
void camboard_tell_mode(uint32_t width, uint32_t height, uint32_t pixelcode);

/* Returns the board's copy, whose range the layer may keep current. Strings are not copied. */
struct rk_offered_control *camboard_add_control(struct rk_offered_control control);

/* The chip on the board, as a devicetree would describe it: "ov5640", and 0x3c. */
const char *camboard_chip_name(void);
uint8_t camboard_chip_address(void);

/* The format that the chip is sending, or 0. */
uint32_t camboard_bus_pixelcode(void);

/* Whether VICAP can take a MEDIA_BUS_FMT_*. */
bool camboard_can_capture(uint32_t pixelcode);

/* The levels are those on the wire. A pin floats until it is first driven. */
void camboard_drive_pwdn(bool high);
void camboard_drive_resetb(bool high);

/* The rate may be set while the clock is off. Starting it twice is as starting it once. */
int camboard_set_mclk(uint32_t hz);
void camboard_enable_mclk(bool on);

struct camboard_i2c_message {
    uint16_t address; /* 7 bits */
    bool is_read;
    uint16_t length;
    uint8_t *data;
};

/* One transfer: a repeated START between the messages, and a STOP at the end. */
int camboard_i2c_transfer(const struct camboard_i2c_message *messages, unsigned count);

/* It never returns early, wherever the system's tick falls. */
void camboard_delay_us(uint32_t us);
uint32_t camboard_time_ms(void);
uint64_t camboard_time_us(void);

/* Sets the flag, and returns what it was. No other thread can come in between. */
bool camboard_test_and_set(bool *flag);

/* Stops the program, as an assertion does. */
void camboard_halt(const char *cause);

/* Says on the console why a call fails, as `[sensor_0]:...` and a line end. */
void camboard_log_error(const char *format, ...) __attribute__((__format__(__printf__, 1, 2)));

#endif
