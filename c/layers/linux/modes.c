/* Lists a subdev's formats, sizes and rates as the board's modes, and sets one. */

#include <camboard/modes.h>

#include "glue.h"

/* A list that goes on for longer has no end. */
#define MAX_ENTRIES 64

#define sd camboard_linux_subdev

/* Calls a pad operation as V4L2's core does: with the state that it applies to, locked. */
#define CALL_PAD(name, whence, argument)                                  \
    ({                                                                    \
        struct v4l2_subdev_state *state = lock_state(whence);             \
        int result = v4l2_subdev_call(sd, pad, name, state, argument);    \
                                                                          \
        v4l2_subdev_unlock_state(state);                                  \
        result;                                                           \
    })

#define ACTIVE V4L2_SUBDEV_FORMAT_ACTIVE
#define TRY V4L2_SUBDEV_FORMAT_TRY

static struct v4l2_subdev_state trial_state;

/* The mode that was set last. Its key is the driver's own code. */
static struct rk_offered_mode present;

static uint32_t first_fps;
static unsigned transfers_before_listing;

/* A driver without an active state keeps its format itself, and does not look at the argument. */
static struct v4l2_subdev_state *lock_state(u32 whence)
{
    struct v4l2_subdev_state *state =
        whence == ACTIVE && sd->active_state ? sd->active_state : &trial_state;

    mutex_lock(state->lock);
    return state;
}

/* What the parallel bus carries for one of the driver's codes, or 0. */
static uint32_t pixelcode_of(u32 code)
{
    if (!camboard_linux_is_mipi())
        return camboard_can_capture(code) ? code : 0;

    switch (code) {
    case MEDIA_BUS_FMT_UYVY8_1X16:
        return MEDIA_BUS_FMT_UYVY8_2X8;
    case MEDIA_BUS_FMT_VYUY8_1X16:
        return MEDIA_BUS_FMT_VYUY8_2X8;
    case MEDIA_BUS_FMT_YUYV8_1X16:
        return MEDIA_BUS_FMT_YUYV8_2X8;
    case MEDIA_BUS_FMT_YVYU8_1X16:
        return MEDIA_BUS_FMT_YVYU8_2X8;
    case MEDIA_BUS_FMT_RGB565_1X16:
        return MEDIA_BUS_FMT_RGB565_2X8_LE;
    default:
        return camboard_can_capture(code) ? code : 0;
    }
}

/* The driver takes the nearest size, and writes back what it has taken. */
static int set_format(struct v4l2_mbus_framefmt *format)
{
    struct v4l2_subdev_format call = { .which = ACTIVE, .format = *format };
    int code = CALL_PAD(set_fmt, ACTIVE, &call);

    *format = call.format;
    return code == -ENOIOCTLCMD ? 0 : code;
}

/* Rates. Older kernels have the two calls among the video operations. */

static uint32_t fps_of(struct v4l2_fract interval)
{
    return interval.numerator ? DIV_ROUND_CLOSEST(interval.denominator, interval.numerator) : 0;
}

static uint32_t get_fps(void)
{
    struct v4l2_subdev_frame_interval call = { .which = ACTIVE };
    int code = CALL_PAD(get_frame_interval, ACTIVE, &call);

    if (code == -ENOIOCTLCMD)
        code = v4l2_subdev_call(sd, video, g_frame_interval, &call);
    return code == 0 ? fps_of(call.interval) : 0;
}

static int set_fps(uint32_t fps)
{
    struct v4l2_subdev_frame_interval call = { .which = ACTIVE, .interval = { 1, fps } };
    int code = CALL_PAD(set_frame_interval, ACTIVE, &call);

    if (code == -ENOIOCTLCMD)
        code = v4l2_subdev_call(sd, video, s_frame_interval, &call);
    return code == -ENOIOCTLCMD ? 0 : code;
}

/* Listing */

/*
 * A driver may list rates that it then refuses. Only setting them shows which, so that is done
 * for as long as it makes the driver send nothing to the chip.
 */
static bool can_try_rates(void)
{
    return camboard_linux_transfer_count() == transfers_before_listing;
}

static void offer_size(u32 code, u32 width, u32 height)
{
    struct rk_offered_mode mode = { width, height, pixelcode_of(code), .key = code };
    struct v4l2_mbus_framefmt format = { width, height, code, V4L2_FIELD_NONE };
    struct camboard_rates rates = { .preferred = first_fps };
    bool is_set = first_fps != 0 && can_try_rates() && set_format(&format) == 0;

    for (u32 index = 0; index < MAX_ENTRIES; index++) {
        struct v4l2_subdev_frame_interval_enum entry = {
            .index = index, .code = code, .width = width, .height = height, .which = ACTIVE,
        };

        if (CALL_PAD(enum_frame_interval, ACTIVE, &entry) != 0)
            break;

        /* Rockchip's drivers list the intervals of all sizes at once, and say which each is for. */
        if (entry.width != width || entry.height != height)
            continue;

        uint32_t fps = fps_of(entry.interval);

        if (!is_set || !can_try_rates() || set_fps(fps) == 0)
            camboard_add_rate(&rates, fps);
    }
    camboard_add_mode_at_rates(mode, &rates);
}

/* Offers the size only if the driver would take it as it is. */
static void offer_if_exact(u32 code, u32 width, u32 height)
{
    struct v4l2_subdev_format call = { .which = TRY, .format = { width, height, code } };

    if (CALL_PAD(set_fmt, TRY, &call) == 0 && call.format.code == code &&
        call.format.width == width && call.format.height == height)
        offer_size(code, width, height);
}

static void offer_usual_sizes(u32 code)
{
    for (unsigned i = 0; i < ARRAY_SIZE(camboard_usual_sizes); i++)
        offer_if_exact(code, camboard_usual_sizes[i][0], camboard_usual_sizes[i][1]);
}

static void offer_code(u32 code)
{
    for (u32 index = 0; index < MAX_ENTRIES; index++) {
        struct v4l2_subdev_frame_size_enum size = { .index = index, .code = code, .which = ACTIVE };
        int result = CALL_PAD(enum_frame_size, ACTIVE, &size);

        if (result == -ENOIOCTLCMD)
            offer_usual_sizes(code);
        if (result != 0)
            return;

        if (size.min_width < size.max_width || size.min_height < size.max_height)
            offer_usual_sizes(code);
        offer_size(code, size.max_width, size.max_height);
    }
}

/* Returns the first code that the bus can carry, or 0. */
static u32 offer_codes(void)
{
    u32 first = 0;

    for (u32 index = 0; index < MAX_ENTRIES; index++) {
        struct v4l2_subdev_mbus_code_enum entry = { .index = index, .which = ACTIVE };

        if (CALL_PAD(enum_mbus_code, ACTIVE, &entry) != 0)
            break;
        if (pixelcode_of(entry.code) == 0)
            continue;

        offer_code(entry.code);
        first = first ? first : entry.code;
    }
    return first;
}

/* Setting */

static int apply(const struct rk_offered_mode *mode)
{
    struct v4l2_mbus_framefmt format = { mode->width, mode->height, mode->key, V4L2_FIELD_NONE };
    int code = set_format(&format);

    if (code != 0)
        return code;

    if (format.width != mode->width || format.height != mode->height || format.code != mode->key) {
        camboard_log_error("the driver lists %ux%u in format 0x%04x, but set_fmt has chosen %ux%u in 0x%04x",
                           mode->width, mode->height, (unsigned)mode->key, format.width,
                           format.height, format.code);
        return -EINVAL;
    }

    /* The rate comes second, since a new size may reset it. */
    return mode->fps ? set_fps(mode->fps) : 0;
}

int camboard_linux_set_mode_again(void)
{
    return apply(&present);
}

/* The driver may have taken the format before it refused the rate, so a failure is undone. */
int camboard_linux_set_mode(const struct rk_offered_mode *mode)
{
    int code = apply(mode);

    if (code == 0)
        present = *mode;
    else
        apply(&present);
    return code;
}

/* Like a bridge driver, it starts from the subdev's own format, or else from one that it can use. */
int camboard_linux_offer_modes(void)
{
    struct v4l2_subdev_format first = { .which = ACTIVE };
    int code = camboard_linux_init_state(sd, &trial_state);

    if (code == 0)
        code = CALL_PAD(get_fmt, ACTIVE, &first);
    if (code != 0) {
        camboard_log_error("the driver's get_fmt does not tell its format");
        return code;
    }

    struct v4l2_mbus_framefmt *format = &first.format;

    first_fps = get_fps();
    transfers_before_listing = camboard_linux_transfer_count();

    u32 usable_code = offer_codes();

    if (pixelcode_of(format->code) == 0)
        format->code = usable_code;
    if (format->code == 0) {
        camboard_log_error("the driver has no format that VICAP's parallel bus can carry");
        return -EINVAL;
    }

    code = set_format(format);
    if (code == 0 && get_fps() != first_fps)
        code = set_fps(first_fps);

    present = (struct rk_offered_mode){
        format->width, format->height, pixelcode_of(format->code), first_fps, format->code,
    };

    camboard_tell_mode(present.width, present.height, present.pixelcode);
    return code;
}
