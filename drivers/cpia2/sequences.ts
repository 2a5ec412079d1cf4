// The message sequences that wake, probe and reset a CPiA2 camera.

import { hex } from '../../adapter/index.js';
import type { Controls } from '../camera/controls.js';
import { DriverError } from '../errors.js';
import { VVL } from '../sensors/vvl/registers.js';
import type { Cpia2Bus } from './bus.js';
import {
  type Camera,
  type Cpia2Format,
  compressorWrites,
  rateCodeOf,
  userModeOf,
} from './modes.js';
import {
  CPIA2,
  CPIA2_ASIC_ID,
  CPIA2_BLOCK,
  CPIA2_SENSOR_ADDRESS,
  CPIA2_SENSOR_FLAGS,
  STV0672,
  STV0676,
  VP4,
  VP5,
} from './registers.js';

const WAKE_ATTEMPTS = 51;
const SETTLE_MS = 100;

/** The original driver reads a register this often as a delay. */
const DELAY_READS = 50;

const AUDIO_REGULATOR_OFF = 0x10;
const COMPILE_EXPOSURE = 0x10;

/**
 * A patch file is a load address followed by code. ST's cannot be redistributed, and the model does
 * not run it, so this is a stand-in of the same 824 bytes: the address 0x0100, 821 NOPs and a RET.
 */
const VP4_PATCH = Uint8Array.of(0x01, 0x00, ...new Uint8Array(821), 0x22);

export async function wake(bus: Cpia2Bus): Promise<void> {
  const { SYSTEM_CONTROL } = CPIA2;

  for (let attempt = 0; attempt < WAKE_ATTEMPTS; attempt++) {
    if (await bus.read(SYSTEM_CONTROL.SERIAL_ERROR)) await bus.write(SYSTEM_CONTROL, 0x80);

    await bus.write(SYSTEM_CONTROL, 0x01);
    if (await bus.read(CPIA2.VP_STATE.ALIVE)) return;
  }
  throw new DriverError('EIO', `the video processor did not wake in ${WAKE_ATTEMPTS} tries`);
}

export function powerDown(bus: Cpia2Bus): Promise<void> {
  return bus.write(CPIA2.SYSTEM_CONTROL, 0x00);
}

export interface Identity extends Camera {
  readonly vendor: number;
  readonly product: number;
  readonly firmware: number;
  readonly asicId: number;
}

/** The chip's type comes from its registers, and not from its USB descriptor. */
export async function probe(bus: Cpia2Bus): Promise<Identity> {
  await wake(bus);

  const firmware = await bus.read(CPIA2.DEVICE);
  const vendor = await bus.read(CPIA2.USB_VENDOR);
  const product = await bus.read(CPIA2.USB_PRODUCT);
  const asicId = await bus.read(CPIA2.ASIC_ID);
  const flags = await bus.read(CPIA2.SENSOR_FLAGS);

  await bus.write(CPIA2.MP_DIR, 0);
  await bus.write(CPIA2.MP_DATA, 0);
  await powerDown(bus);

  if (asicId !== CPIA2_ASIC_ID) {
    throw new DriverError('ENODEV', `the ASIC ID is ${hex(asicId)}, not ${hex(CPIA2_ASIC_ID)}`);
  }
  if (flags === 0) throw new DriverError('EIO', 'the camera reports no sensor');

  const chip = product === STV0672.product ? STV0672 : STV0676;
  return {
    chip,
    sensor: flags === CPIA2_SENSOR_FLAGS[500] ? 500 : 410,
    vendor,
    product,
    firmware,
    asicId,
  };
}

async function loadPatch(bus: Cpia2Bus, file: Uint8Array): Promise<void> {
  const setLoadAddress = async (): Promise<void> => {
    await bus.writeRepeated(CPIA2.RAM_ADDRESS_HIGH, file.subarray(0, 1));
    await bus.writeRepeated(CPIA2.RAM_ADDRESS_LOW, file.subarray(1, 2));
  };

  await setLoadAddress();
  await bus.writeRepeated(CPIA2.RAM_DATA, file.subarray(2));
  await setLoadAddress();
  await bus.writeRepeated(CPIA2.DO_CALL, Uint8Array.of(1));
}

/** Opens up the luma range, and pokes the two bytes of RAM that let QVGA reach 30 fps. */
function tuneVp5(bus: Cpia2Bus): Promise<void> {
  return bus.writeRandom([
    [VP5.BLACK_LEVEL, 0x00],
    [VP5.Y_RANGE, 0x92],
    [VP5.Y_CEILING, 0xff],
    [VP5.SATURATION, 0xff],
    [VP5.ANTI_FLICKER, 0x80],
    [CPIA2.RAM_ADDRESS_HIGH, 0x01],
    [CPIA2.RAM_ADDRESS_LOW, 0xe3],
    [CPIA2.RAM_DATA, 0x02],
    [CPIA2.RAM_DATA, 0xfc],
  ]);
}

/** For the 672 with the 500: no boost in low light. */
async function tuneLowLight(bus: Cpia2Bus): Promise<void> {
  await bus.writeBlock(CPIA2.RAM_ADDRESS_HIGH.address, [0x00, 0x59, 0x00]);
  await bus.write(CPIA2.RAM_DATA, 0x06);
  await bus.write(VP4.REHASH, 1);
}

/** The VP's housekeeping is stopped while block 2 is bridged to the sensor. */
async function stopSensorAudio(bus: Cpia2Bus, { chip }: Camera): Promise<void> {
  const { VP_CONTROL, DEVICE_CONFIG } = CPIA2;
  const control = await bus.read(VP_CONTROL);
  const config = await bus.read(DEVICE_CONFIG);

  await bus.writeRandom([
    [VP_CONTROL, control & ~0x02],
    [DEVICE_CONFIG, config | 0x01],
  ]);
  await bus.write(CPIA2.SERIAL_ADDRESS, CPIA2_SENSOR_ADDRESS);
  await bus.writeBlock(CPIA2_BLOCK.VP * 0x100 + VVL.CR1.address, [AUDIO_REGULATOR_OFF]);
  await bus.write(CPIA2.SERIAL_ADDRESS, chip.vpAddress);

  // On the VP5 this register has mirror and flip too, which a plain write would wipe.
  if (!chip.isVp4) {
    const effects = await bus.read(VP5.USER_EFFECTS);
    await bus.write(VP5.USER_EFFECTS, effects | COMPILE_EXPOSURE);
  }
  await bus.writeRandom([
    [DEVICE_CONFIG, config & ~0x01],
    [VP_CONTROL, control | 0x02],
  ]);
}

async function resetCompressor(
  bus: Cpia2Bus,
  { width, height }: Cpia2Format,
  values: Readonly<Record<string, number>>,
): Promise<void> {
  const { quality = 100, huffman_tables = 1 } = values;
  const kbAtOneBitPerPixel = Math.floor((width * height) / 8192);
  const targetKb = Math.max(1, Math.floor((kbAtOneBitPerPixel * quality) / 100));

  await bus.write(CPIA2.VC_CTRL.NO_HUFFMAN, 1 - huffman_tables);
  await bus.writeRandom([[CPIA2.TARGET_KB, targetKb]]);

  for (let read = 0; read < DELAY_READS; read++) await bus.read(CPIA2.PW_CTRL);
  await bus.write(CPIA2.PW_CTRL.VC_RESET_N, 0);
  await bus.write(CPIA2.PW_CTRL.VC_RESET_N, 1);

  // The squeeze (ST's name for the quantiser scale) is loaded while its automatic control is off.
  await bus.writeRandom([
    [CPIA2.JPEG_OPT, 0x01],
    [CPIA2.USER_SQUEEZE, 20],
    [CPIA2.CREEP_PERIOD, 2],
    [CPIA2.JPEG_OPT, 0x05],
  ]);
}

/** Brings the camera from any state to a format. It is run at each open, start and change of size. */
export async function reset(
  bus: Cpia2Bus,
  camera: Camera,
  format: Cpia2Format,
  controls: Controls<Camera, Cpia2Bus>,
): Promise<void> {
  const { chip } = camera;

  await bus.writeRandom(compressorWrites(camera, format));
  await bus.writeRandom([
    [CPIA2.ST_CTRL, 0x40], // Empty the FIFO
    [CPIA2.ST_CTRL, 0x60], // Enable it
  ]);

  await wake(bus);
  if (chip.isVp4) await bus.writeRandom([[CPIA2.INT_PACKET_CTRL, 0x01]]);
  await bus.sleep(SETTLE_MS);

  if (chip.isVp4) await loadPatch(bus, VP4_PATCH);
  else await tuneVp5(bus);
  await bus.sleep(SETTLE_MS);

  await bus.write(chip.vp.USER_MODE, userModeOf(camera, format));
  await bus.write(chip.vp.FRAMERATE, rateCodeOf(camera, format.fps));
  await bus.sleep(SETTLE_MS);

  await controls.writeAll(bus, camera);
  await bus.write(CPIA2.WAKEUP, 0);
  if (chip.isVp4 && camera.sensor === 500) await tuneLowLight(bus);

  await stopSensorAudio(bus, camera);
  await resetCompressor(bus, format, controls.values);
}
