// What the drivers of the OV7670 and the OV7725 share.

import {
  CAMERA_MBUS_BT601,
  MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
  MEDIA_BUS_FLAGS_VSYNC_POLA_LOW,
} from '../../camera/api.js';
import type { SensorDriver } from '../../camera/sensor-driver.js';
import { YUV_ORDERS, busFormat } from '../../formats.js';
import { MCLK_HZ } from './mode.js';

/** The datasheets ask for 1 ms after either reset. */
export const RESET_MS = 2;

export const VGA_FAMILY_DRIVER = {
  power: { mclkHz: MCLK_HZ, resetMs: 1, startMs: RESET_MS },

  busConfig: {
    mbus_type: CAMERA_MBUS_BT601,
    flags: MEDIA_BUS_FLAGS_VSYNC_POLA_LOW | MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
    std_id: 0,
  },

  formats: [
    ...YUV_ORDERS.map((order) => busFormat(`${order}8_2X8`)),
    busFormat('RGB565_2X8_LE'),
    busFormat('RGB565_2X8_BE'),
    busFormat('RGB555_2X8_PADHI_LE'),
    busFormat('RGB555_2X8_PADHI_BE'),
    busFormat('RGB444_2X8_PADHI_LE'),
    busFormat('RGB444_2X8_PADHI_BE'),
    busFormat('SBGGR8_1X8'),
  ],

  defaultMode: { width: 640, height: 480, format: busFormat('UYVY8_2X8') },
} satisfies Partial<SensorDriver>;
