// The OV5640's autofocus: firmware on the chip's own MCU, and the handshake with it.

import { menuEntry, controlGroup, menuControl } from '../../camera/controls.js';
import type { SensorBus } from '../../camera/sensor-bus.js';
import { OV5640, OV5640_FOCUS_COMMAND, OV5640_FOCUS_STATUS } from './registers.js';

/**
 * OmniVision's firmware is about 4 KB, and cannot be redistributed. The model takes any bytes, so
 * this is an 8051 program that jumps to itself. A port to silicon needs the real one here.
 */
const FIRMWARE = [0x80, 0xfe];

const START_TIMEOUT_MS = 1000;
const COMMAND_TIMEOUT_MS = 2000;

const MODES = {
  off: OV5640_FOCUS_COMMAND.RELEASE,
  once: OV5640_FOCUS_COMMAND.ONCE,
  continuous: OV5640_FOCUS_COMMAND.CONTINUOUS,
};

async function loadFirmware(bus: SensorBus): Promise<void> {
  await bus.write(OV5640.CLOCKS, 0xff);
  await bus.write(OV5640.RESETS, 0x20);
  await bus.writeBytes(OV5640.FIRMWARE, FIRMWARE);

  // Clears the command, its busy flag and five parameters. The status register follows them.
  const cleared = Array<number>(7).fill(0);
  await bus.writeBytes(OV5640.FOCUS_COMMAND, [...cleared, OV5640_FOCUS_STATUS.NO_FIRMWARE]);
  await bus.write(OV5640.RESETS, 0x00);

  const { IDLE } = OV5640_FOCUS_STATUS;
  await bus.waitFor(OV5640.FOCUS_STATUS, IDLE, START_TIMEOUT_MS, 'start its focus firmware');
}

export const focusControl = controlGroup(
  { focus: menuControl('the handshake only: a scene is always sharp', Object.keys(MODES)) },

  async (bus, { focus }) => {
    const status = await bus.read(OV5640.FOCUS_STATUS);
    if (status === OV5640_FOCUS_STATUS.NO_FIRMWARE) {
      // The lens is at rest already, and loading takes a while.
      if (focus === 0) return;
      await loadFirmware(bus);
    }

    await bus.write(OV5640.FOCUS_BUSY, 1);
    await bus.write(OV5640.FOCUS_COMMAND, menuEntry(MODES, focus));
    await bus.waitFor(OV5640.FOCUS_BUSY, 0, COMMAND_TIMEOUT_MS, 'finish a focus command');
  },
);
