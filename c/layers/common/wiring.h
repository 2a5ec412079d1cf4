/* What the board tells the shared glue in place of a devicetree. c/bridge/calls/layer.ts has it. */

#ifndef CAMBOARD_WIRING_H
#define CAMBOARD_WIRING_H

#include <stdbool.h>
#include <stdint.h>

struct camboard_bus {
    uint32_t pixelcode;
    uint32_t mbus_type;
    uint32_t flags;
};

/* Returns the chip's I2C address. */
int camboard_read_chip(char *name, unsigned size);

/* Returns false while the chip sends nothing. */
bool camboard_read_bus(struct camboard_bus *bus);

void camboard_read_time(uint64_t *us);

/* Sets the sync polarities of a VICAP that is capturing already. */
void camboard_match_receiver(uint32_t flags);

void camboard_report(const char *device, const char *message);

#endif
