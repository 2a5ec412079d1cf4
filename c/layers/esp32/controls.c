/* The `set_` functions of `sensor_t`, as controls. A driver refuses what it does not have. */

#include <camboard/controls.h>

#include "controls.h"

#define FOCUS_TIMEOUT_MS 2000
#define FOCUS_POLL_MS 10

typedef int (*setter_t)(sensor_t *sensor, int value);

static sensor_t *const sensor = &camboard_esp32_sensor;

static const char *const patterns[] = {"off", "bars"};
static const char *const effects[] = {"none", "negative", "grey", "red", "green", "blue", "sepia"};

/* The compiler defines this if the user's sensor.h has the autofocus functions. */
#ifdef CAMBOARD_HAS_AUTOFOCUS

enum { FOCUS_OFF, FOCUS_ONCE, FOCUS_CONTINUOUS };
enum { AF_AUTO, AF_MANUAL };

static const char *const focus_modes[] = {"off", "once", "continuous"};

static int focus_once(void)
{
    int code = sensor->af_trigger(sensor);

    for (unsigned ms = 0; code == 0 && ms < FOCUS_TIMEOUT_MS; ms += FOCUS_POLL_MS) {
        uint8_t status;
        bool is_focused;
        bool is_busy = false;

        code = sensor->af_get_status(sensor, &status, &is_focused, &is_busy);
        if (!is_busy)
            return code;

        camboard_delay_us(FOCUS_POLL_MS * 1000);
    }
    return code != 0 ? code : -1;
}

static int set_focus(sensor_t *unused, int value)
{
    static bool has_firmware;

    if (!has_firmware && value == FOCUS_OFF)
        return 0;

    int code = has_firmware ? 0 : sensor->af_init(sensor, FOCUS_TIMEOUT_MS);

    if (code != 0)
        return code;

    has_firmware = true;
    code = sensor->af_set_mode(sensor, value == FOCUS_CONTINUOUS ? AF_AUTO : AF_MANUAL);
    return code == 0 && value == FOCUS_ONCE ? focus_once() : code;
}

static void add_focus(void)
{
    if (!sensor->af_init || !sensor->af_set_mode || !sensor->af_trigger || !sensor->af_get_status)
        return;

    camboard_add_control((struct rk_offered_control){
        .name = "focus",
        CAMBOARD_MENU(focus_modes),
        .summary = "af_set_mode and af_trigger",
        .key = (uintptr_t)set_focus,
    });
}

#else

static void add_focus(void)
{
}

#endif

/* A status may be a register's own value, outside the API's range, which then grows to hold it. */
static void add(const struct rk_offered_control *row, setter_t setter, int32_t status)
{
    if (!setter)
        return;

    struct rk_offered_control *control = camboard_add_control(*row);

    control->key = (uintptr_t)setter;
    control->initial = row->menu && status > row->max ? row->max : status;

    if (control->initial > row->max)
        control->max = control->initial;
    if (control->initial < row->min)
        control->min = control->initial;
}

/* The summary names the driver's function, so that a porter can find it. */
#define ADD(name, setter, status, ...)                                                        \
    do {                                                                                      \
        static const struct rk_offered_control row = {name, __VA_ARGS__, .summary = #setter}; \
        add(&row, (setter_t)sensor->setter, status);                                          \
    } while (0)

#define ID(name) .v4l2_id = CAMBOARD_CID_##name

/* The ranges are the widest that a driver takes. An automatic control comes before its manual one. */
void camboard_esp32_add_controls(void)
{
    const typeof(sensor->status) *status = &sensor->status;

    ADD("mirror", set_hmirror, status->hmirror, CAMBOARD_SWITCH);
    ADD("flip", set_vflip, status->vflip, CAMBOARD_SWITCH);
    ADD("test_pattern", set_colorbar, status->colorbar, CAMBOARD_MENU(patterns));

    ADD("auto_exposure", set_exposure_ctrl, status->aec, CAMBOARD_SWITCH);
    ADD("exposure", set_aec_value, status->aec_value, CAMBOARD_RANGE(0, 65535), ID(EXPOSURE));
    ADD("auto_gain", set_gain_ctrl, status->agc, CAMBOARD_SWITCH, ID(AUTOGAIN));
    ADD("gain", set_agc_gain, status->agc_gain, CAMBOARD_RANGE(0, 64));
    ADD("gainceiling", set_gainceiling, status->gainceiling, CAMBOARD_RANGE(0, 6), ID(PRIVATE(0)));
    ADD("ae_level", set_ae_level, status->ae_level, CAMBOARD_RANGE(-5, 5), ID(PRIVATE(1)));
    ADD("aec2", set_aec2, status->aec2, CAMBOARD_SWITCH, ID(PRIVATE(2)));

    ADD("auto_white_balance", set_whitebal, status->awb, CAMBOARD_SWITCH, ID(AUTO_WHITE_BALANCE));
    ADD("awb_gain", set_awb_gain, status->awb_gain, CAMBOARD_SWITCH, ID(PRIVATE(3)));
    ADD("white_balance", set_wb_mode, status->wb_mode, CAMBOARD_MENU(camboard_lights));

    ADD("brightness", set_brightness, status->brightness, CAMBOARD_RANGE(-3, 3));
    ADD("contrast", set_contrast, status->contrast, CAMBOARD_RANGE(-3, 3));
    ADD("saturation", set_saturation, status->saturation, CAMBOARD_RANGE(-4, 4));
    ADD("sharpness", set_sharpness, status->sharpness, CAMBOARD_RANGE(-3, 3), ID(SHARPNESS));
    ADD("denoise", set_denoise, status->denoise, CAMBOARD_RANGE(0, 8), ID(PRIVATE(4)));
    ADD("effect", set_special_effect, status->special_effect, CAMBOARD_MENU(effects));

    /* V4L2's own JPEG quality runs the other way. */
    ADD("quality", set_quality, DEFAULT_QUALITY, CAMBOARD_RANGE(0, 63), ID(PRIVATE(5)));

    ADD("dcw", set_dcw, status->dcw, CAMBOARD_SWITCH, ID(PRIVATE(6)));
    ADD("bpc", set_bpc, status->bpc, CAMBOARD_SWITCH, ID(PRIVATE(7)));
    ADD("wpc", set_wpc, status->wpc, CAMBOARD_SWITCH, ID(PRIVATE(8)));
    ADD("raw_gma", set_raw_gma, status->raw_gma, CAMBOARD_SWITCH, ID(PRIVATE(9)));
    ADD("lenc", set_lenc, status->lenc, CAMBOARD_SWITCH, ID(PRIVATE(10)));

    add_focus();
}

int camboard_esp32_set_control(const struct rk_offered_control *control, int32_t value)
{
    return ((setter_t)control->key)(sensor, value);
}
