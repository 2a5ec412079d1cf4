// What the board tells the layers' shared glue in place of a devicetree: c/layers/common/wiring.h.

import * as camera from '../../../drivers/camera/api.js';
import { findBusFormat } from '../../../drivers/formats.js';
import { HAL_VICAP_SetHrefVsynPol } from '../../../drivers/vicap/hal.js';
import * as vicap from '../../../drivers/vicap/registers.js';
import { MICROSECOND } from '../../../kernel/clock.js';
import type { Calls } from '../bridge.js';
import { Offers } from '../devices/offer.js';
import { Trap } from '../errors.js';
import { struct, words } from '../layout.js';

const BUS = struct(words('pixelcode', 'mbus_type', 'flags'));
const TIME = struct(words('low', 'high'));

const HREF_HIGH = camera.MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT;
const VSYNC_HIGH = camera.MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT;

export const LAYER_CALLS: Calls = {
  rk_camera_offer: (c, address, offer) => c.use(Offers).add(address, offer),

  camboard_read_chip({ board, ram }, name, size) {
    ram.setString(name, new TextEncoder().encode(board.sensorName).subarray(0, size - 1));
    return board.circuit.sensor?.model.i2cAddress ?? 0;
  },

  camboard_read_bus({ board, ram }, address) {
    const signal = board.circuit.sensor?.signal;
    if (!signal) return 0;

    const { format, sync } = signal;
    BUS.write(ram, address, {
      pixelcode: format.code,
      mbus_type: sync ? camera.CAMERA_MBUS_BT601 : camera.CAMERA_MBUS_BT656,
      flags: (sync?.hrefHigh ? HREF_HIGH : 0) | (sync?.vsyncHigh ? VSYNC_HIGH : 0),
    });
    return 1;
  },

  camboard_read_time({ kernel, ram }, address) {
    const us = Math.floor(kernel.clock.now / MICROSECOND);
    TIME.write(ram, address, { low: us % 2 ** 32, high: Math.floor(us / 2 ** 32) });
  },

  camboard_match_receiver({ board, os }, flags) {
    if (!board.circuit.vicap.isEnabled) return;

    HAL_VICAP_SetHrefVsynPol(
      os.VICAP,
      flags & HREF_HIGH ? vicap.VICAP_HREF_POL_HIGH_ACTIVE : vicap.VICAP_HREF_POL_LOW_ACTIVE,
      flags & VSYNC_HIGH ? vicap.VICAP_VSYNC_POL_HIGH_ACTIVE : vicap.VICAP_VSYNC_POL_LOW_ACTIVE,
    );
  },

  camboard_can_capture: (_c, pixelcode) => Number(findBusFormat(pixelcode) !== undefined),

  camboard_halt({ ram }, cause) {
    throw new Trap(ram.text(cause));
  },

  camboard_report: ({ os, ram }, device, message) =>
    os.rk_log_error(ram.text(device), ram.text(message)),
};
