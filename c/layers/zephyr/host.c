/* Does for the driver what a Zephyr board and its application do: init, formats, rates, stream. */

#include <stdio.h>

#include <camboard/modes.h>

#include "glue.h"

/* Its address is NULL if the driver has defined no device. */
extern const struct device camboard_zephyr_sensor __attribute__((__weak__));

static const struct device *const sensor = &camboard_zephyr_sensor;

#if CAMBOARD_ZEPHYR_HAS_ENDPOINTS
#define OUTPUT sensor, VIDEO_EP_OUT
#else
#define OUTPUT sensor
#endif

/* What is offered of a range of rates. */
static const uint8_t usual_rates[] = { 120, 90, 60, 50, 30, 25, 20, 15, 10, 5 };

/* What the driver is in after its init. The interval is 0/0 if it does not tell. */
static struct video_format first_format;
static struct video_frmival first_interval;
static struct rk_offered_mode present_mode;

static struct video_format make_format(uint32_t pixelformat, uint32_t width, uint32_t height)
{
    struct video_format format = { .pixelformat = pixelformat, .width = width, .height = height };

#if CAMBOARD_ZEPHYR_HAS_ENDPOINTS
    format.pitch = width * video_pix_fmt_bpp(pixelformat);
#else
    format.type = VIDEO_BUF_TYPE_OUTPUT;
#endif
    return format;
}

static bool is_same_picture(const struct video_format *a, const struct video_format *b)
{
    return a->pixelformat == b->pixelformat && a->width == b->width && a->height == b->height;
}

static uint32_t fps_of(struct video_frmival interval)
{
    return interval.numerator ? DIV_ROUND_CLOSEST(interval.denominator, interval.numerator) : 0;
}

/* Rates */

static void add_range_of_rates(struct camboard_rates *rates, const struct video_frmival_stepwise *range)
{
    camboard_add_rate(rates, fps_of(range->min));

    ARRAY_FOR_EACH(usual_rates, i) {
        struct video_frmival nearest;

        video_closest_frmival_stepwise(range, &(struct video_frmival){ 1, usual_rates[i] }, &nearest);
        camboard_add_rate(rates, fps_of(nearest));
    }
    camboard_add_rate(rates, fps_of(range->max));
}

static void list_rates(struct camboard_rates *rates, const struct video_format *format)
{
    const struct video_driver_api *api = api_of(sensor);

    /* A driver may have its intervals for another bus, and refuse them on this one. */
    if (!api->set_frmival || (api->get_frmival && first_interval.numerator == 0))
        return;

    for (uint32_t index = 0; index < CAMBOARD_MAX_RATES; index++) {
        struct video_frmival_enum entry = { .index = index, .format = format };

        if (video_enum_frmival(OUTPUT, &entry) != 0)
            return;

        if (entry.type == VIDEO_FRMIVAL_TYPE_STEPWISE)
            add_range_of_rates(rates, &entry.stepwise);
        else
            camboard_add_rate(rates, fps_of(entry.discrete));
    }
}

/* The board's rates are whole numbers, so the driver is asked which interval it has meant. */
static int set_rate(const struct video_format *format, uint32_t fps)
{
    struct video_frmival interval = { 1, fps };

    for (uint32_t index = 0; index < CAMBOARD_MAX_RATES; index++) {
        struct video_frmival_enum entry = { .index = index, .format = format };

        if (video_enum_frmival(OUTPUT, &entry) != 0)
            break;
        if (entry.type != VIDEO_FRMIVAL_TYPE_STEPWISE && fps_of(entry.discrete) == fps)
            interval = entry.discrete;
    }

    int code = video_set_frmival(OUTPUT, &interval);

    if (code != 0 || fps_of(interval) == fps)
        return code;

    camboard_log_error("the driver lists %u fps, but set_frmival has chosen %u", fps, fps_of(interval));
    return -EINVAL;
}

/* Modes */

static void offer_size(uint32_t pixelformat, uint32_t width, uint32_t height)
{
    struct video_format format = make_format(pixelformat, width, height);
    struct rk_offered_mode mode = { width, height, camboard_zephyr_pixelcode(pixelformat) };
    struct camboard_rates rates = { .preferred = fps_of(first_interval) };
    bool is_present = is_same_picture(&format, &first_format);

    list_rates(&rates, &format);
    if (is_present)
        camboard_add_rate(&rates, fps_of(first_interval));

    /* A row without a rate, for a driver that does not tell which one it is at. */
    if (rates.count > 0 && is_present && fps_of(first_interval) == 0)
        camboard_add_mode(mode);

    camboard_add_mode_at_rates(mode, &rates);
}

static bool is_on_step(uint32_t value, uint32_t min, uint32_t max, uint32_t step)
{
    return IN_RANGE(value, min, max) && (value - min) % MAX(step, 1) == 0;
}

static bool holds(const struct video_format_cap *cap, uint32_t width, uint32_t height)
{
    return is_on_step(width, cap->width_min, cap->width_max, cap->width_step) &&
           is_on_step(height, cap->height_min, cap->height_max, cap->height_step);
}

/* A size may be offered twice. The board lists it once. */
static void offer_cap(const struct video_format_cap *cap)
{
    offer_size(cap->pixelformat, cap->width_min, cap->height_min);

    if (cap->width_min == cap->width_max && cap->height_min == cap->height_max)
        return;

    ARRAY_FOR_EACH(camboard_usual_sizes, i) {
        if (holds(cap, camboard_usual_sizes[i][0], camboard_usual_sizes[i][1]))
            offer_size(cap->pixelformat, camboard_usual_sizes[i][0], camboard_usual_sizes[i][1]);
    }
    offer_size(cap->pixelformat, cap->width_max, cap->height_max);

    if (cap->pixelformat == first_format.pixelformat &&
        holds(cap, first_format.width, first_format.height))
        offer_size(cap->pixelformat, first_format.width, first_format.height);
}

static int set_format(struct video_format wanted)
{
    struct video_format format = wanted;
    int code = video_set_format(OUTPUT, &format);

    if (code != 0) {
        camboard_log_error("set_format has refused %ux%u %s, which get_caps lists", wanted.width,
                           wanted.height, VIDEO_FOURCC_TO_STR(wanted.pixelformat));
        return code;
    }

    code = video_get_format(OUTPUT, &format);
    if (code == 0 && is_same_picture(&format, &wanted))
        return 0;

    camboard_log_error("set_format has taken %ux%u %s, but get_format does not give that back",
                       wanted.width, wanted.height, VIDEO_FOURCC_TO_STR(wanted.pixelformat));
    return code != 0 ? code : -EINVAL;
}

static int apply_mode(const struct rk_offered_mode *mode)
{
    struct video_format format =
        make_format(camboard_zephyr_pixelformat(mode->pixelcode), mode->width, mode->height);
    int code = set_format(format);

    if (code != 0 || mode->fps == 0 || !api_of(sensor)->set_frmival)
        return code;

    return set_rate(&format, mode->fps);
}

/* The driver may have taken the format before it refuses the rate, so a failure is undone. */
static int set_mode(const struct rk_offered_mode *mode)
{
    int code = apply_mode(mode);

    if (code == 0)
        present_mode = *mode;
    else
        apply_mode(&present_mode);

    return code;
}

/* The probe */

/* Returns the first entry that VICAP can take, and names the formats that it cannot. */
static const struct video_format_cap *check_caps(const struct video_format_cap *caps)
{
    const struct video_format_cap *usable = NULL;

    for (const struct video_format_cap *cap = caps; cap->pixelformat != 0; cap++) {
        bool is_new = cap == caps || cap->pixelformat != cap[-1].pixelformat;

        if (camboard_zephyr_pixelcode(cap->pixelformat) != 0)
            usable = usable ? usable : cap;
        else if (is_new)
            printf("The driver's format %s is left out: VICAP's parallel bus cannot carry it.\n",
                   VIDEO_FOURCC_TO_STR(cap->pixelformat));
    }
    return usable;
}

/* Like an application, it sets the driver's default format, or else the first that it can use. */
static int start_modes(void)
{
    struct video_caps caps = { .type = VIDEO_BUF_TYPE_OUTPUT };
    int code = video_get_caps(OUTPUT, &caps);

    if (code != 0 || !caps.format_caps) {
        camboard_log_error("the driver's get_caps has given no list of formats");
        return code != 0 ? code : -EINVAL;
    }

    const struct video_format_cap *usable = check_caps(caps.format_caps);
    size_t index;

    if (!usable) {
        camboard_log_error("the driver has no format that VICAP can take");
        return -ENOTSUP;
    }

    first_format = make_format(0, 0, 0);
    if (video_get_format(OUTPUT, &first_format) != 0 ||
        video_format_caps_index(caps.format_caps, &first_format, &index) != 0 ||
        camboard_zephyr_pixelcode(first_format.pixelformat) == 0)
        first_format = make_format(usable->pixelformat, usable->width_min, usable->height_min);

    code = set_format(first_format);
    if (code != 0)
        return code;

    if (video_get_frmival(OUTPUT, &first_interval) != 0)
        first_interval = (struct video_frmival){ 0, 0 };

    for (const struct video_format_cap *cap = usable; cap->pixelformat != 0; cap++) {
        if (camboard_zephyr_pixelcode(cap->pixelformat) != 0)
            offer_cap(cap);
    }

    present_mode = (struct rk_offered_mode){
        .width = first_format.width,
        .height = first_format.height,
        .pixelcode = camboard_zephyr_pixelcode(first_format.pixelformat),
        .fps = fps_of(first_interval),
    };
    camboard_tell_mode(present_mode.width, present_mode.height, present_mode.pixelcode);
    return 0;
}

static int check_device(void)
{
    if (!sensor) {
        camboard_log_error("the driver defines no device: it needs DT_DRV_COMPAT, and a "
                           "DEVICE_DT_INST_DEFINE for instance 0");
        return -ENODEV;
    }

    const struct video_driver_api *api = api_of(sensor);

    if (api && api->get_caps && api->get_format && api->set_format)
        return 0;

    camboard_log_error("the driver's video_driver_api needs get_caps, get_format and set_format");
    return -ENOSYS;
}

static int probe(void)
{
    int code = check_device();

    if (code == 0)
        code = camboard_zephyr_power_up();
    if (code != 0)
        return code;

    camboard_zephyr_forget_controls();

    code = sensor->init ? sensor->init(sensor) : 0;
    if (code != 0) {
        camboard_log_error("the init function of %s has failed", sensor->name);
        camboard_zephyr_explain_reset();
        return code;
    }

    camboard_zephyr_offer_controls(sensor);
    return start_modes();
}

/* A driver with no such operation has a chip that streams from its init on. */
static int set_stream(bool on)
{
    const struct video_driver_api *api = api_of(sensor);

#if CAMBOARD_ZEPHYR_HAS_ENDPOINTS
    int (*start_or_stop)(const struct device *dev) = on ? api->stream_start : api->stream_stop;

    if (start_or_stop)
        return start_or_stop(sensor);
    return api->set_stream ? api->set_stream(sensor, on) : 0;
#else
    return api->set_stream ? api->set_stream(sensor, on, VIDEO_BUF_TYPE_OUTPUT) : 0;
#endif
}

const struct camboard_layer camboard_layer = {
    .probe = probe,
    .set_mode = set_mode,
    .set_stream = set_stream,
    .set_control = camboard_zephyr_set_control,
    .get_control = camboard_zephyr_get_control,
};
