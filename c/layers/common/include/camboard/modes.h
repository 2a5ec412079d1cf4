/* For the ecosystems whose drivers list their sizes and rates, or ranges of them. */

#ifndef CAMBOARD_MODES_H
#define CAMBOARD_MODES_H

#include "layer.h"

#define CAMBOARD_MAX_RATES 32

/* What is offered of a range of sizes. */
static const uint16_t camboard_usual_sizes[][2] = {
    { 160, 120 }, { 176, 144 },  { 320, 240 },  { 352, 288 },   { 480, 272 },   { 640, 480 },
    { 800, 600 }, { 1024, 768 }, { 1280, 720 }, { 1280, 1024 }, { 1600, 1200 }, { 1920, 1080 },
};

struct camboard_rates {
    /* If it is among them it goes first, which makes it the default. */
    uint32_t preferred;

    uint32_t fps[CAMBOARD_MAX_RATES];
    unsigned count;
};

static inline void camboard_add_rate(struct camboard_rates *rates, uint32_t fps)
{
    for (unsigned i = 0; i < rates->count; i++) {
        if (rates->fps[i] == fps)
            return;
    }
    if (fps == 0 || rates->count == CAMBOARD_MAX_RATES)
        return;

    unsigned place = rates->count++;

    for (; fps == rates->preferred && place > 0; place--)
        rates->fps[place] = rates->fps[place - 1];
    rates->fps[place] = fps;
}

/* With no rates, the mode is offered at a rate of its own. */
static inline void camboard_add_mode_at_rates(struct rk_offered_mode mode,
                                              const struct camboard_rates *rates)
{
    if (rates->count == 0)
        camboard_add_mode(mode);

    for (unsigned i = 0; i < rates->count; i++) {
        mode.fps = rates->fps[i];
        camboard_add_mode(mode);
    }
}

#endif
