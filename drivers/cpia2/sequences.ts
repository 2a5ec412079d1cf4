// The message sequences that wake, probe and reset a CPiA2 camera.

import { hex } from '../../adapter/index.js';
import type { Controls } from '../camera/controls.js';
import { DriverError } from '../errors.js';
import { VVL } from '../sensors/vvl/registers.js';
import type { Link } from './link.js';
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

const WAKE_ROUNDS = 51;
const SETTLE_MS = 100;

/** The original driver reads a register this often as a delay. */
const DELAY_READS = 50;

const AUDIO_REGULATOR_OFF = 0x10;
const COMPILE_EXPOSURE = 0x10;

/**
 * A patch file: its load address, and then code. ST's is not ours to give, and the model runs none,
 * so this one is made up: 821 NOPs and a return, which gives the real file's 824 bytes.
 */
const VP4_PATCH = Uint8Array.from(
  { length: 824 },
  (_, index) => ({ 0: 0x01, 823: 0x22 })[index] ?? 0,
);

export async function wake(link: Link): Promise<void> {
  const { SYSTEM_CONTROL } = CPIA2;

  for (let round = 0; round < WAKE_ROUNDS; round++) {
    if (await link.read(SYSTEM_CONTROL.SERIAL_ERROR)) await link.write(SYSTEM_CONTROL, 0x80);

    await link.write(SYSTEM_CONTROL, 0x01);
    if (await link.read(CPIA2.VP_STATE.ALIVE)) return;
  }
  throw new DriverError('EIO', `the video processor did not wake in ${WAKE_ROUNDS} tries`);
}

export function powerDown(link: Link): Promise<void> {
  return link.write(CPIA2.SYSTEM_CONTROL, 0x00);
}

export interface Identity extends Camera {
  readonly vendor: number;
  readonly product: number;
  readonly firmware: number;
  readonly asicId: number;
}

/** The chip's type comes from its registers, and not from its USB descriptor. */
export async function probe(link: Link): Promise<Identity> {
  await wake(link);

  const firmware = await link.read(CPIA2.DEVICE);
  const vendor = await link.read(CPIA2.USB_VENDOR);
  const product = await link.read(CPIA2.USB_PRODUCT);
  const asicId = await link.read(CPIA2.ASIC_ID);
  const flags = await link.read(CPIA2.SENSOR_FLAGS);

  await link.write(CPIA2.MP_DIR, 0);
  await link.write(CPIA2.MP_DATA, 0);
  await powerDown(link);

  if (asicId !== CPIA2_ASIC_ID)
    throw new DriverError('ENODEV', `the ASIC ID is ${hex(asicId)}, not ${hex(CPIA2_ASIC_ID)}`);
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

async function loadPatch(link: Link, file: Uint8Array): Promise<void> {
  const point = async (): Promise<void> => {
    await link.writeRepeated(CPIA2.RAM_ADDRESS_HIGH, file.subarray(0, 1));
    await link.writeRepeated(CPIA2.RAM_ADDRESS_LOW, file.subarray(1, 2));
  };

  await point();
  await link.writeRepeated(CPIA2.RAM_DATA, file.subarray(2));
  await point();
  await link.writeRepeated(CPIA2.DO_CALL, Uint8Array.of(1));
}

/** Opens up the luma range, and pokes the two bytes of RAM that let QVGA reach 30 fps. */
function tuneVp5(link: Link): Promise<void> {
  return link.writeRandom([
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
async function tuneLowLight(link: Link): Promise<void> {
  await link.writeBlock(CPIA2.RAM_ADDRESS_HIGH.address, [0x00, 0x59, 0x00]);
  await link.write(CPIA2.RAM_DATA, 0x06);
  await link.write(VP4.REHASH, 1);
}

/** The VP's housekeeping is stopped while block 2 is bridged to the sensor. */
async function stopSensorAudio(link: Link, { chip }: Camera): Promise<void> {
  const { VP_CONTROL, DEVICE_CONFIG } = CPIA2;
  const control = await link.read(VP_CONTROL);
  const config = await link.read(DEVICE_CONFIG);

  await link.writeRandom([
    [VP_CONTROL, control & ~0x02],
    [DEVICE_CONFIG, config | 0x01],
  ]);
  await link.write(CPIA2.SERIAL_ADDRESS, CPIA2_SENSOR_ADDRESS);
  await link.writeBlock(CPIA2_BLOCK.VP * 0x100 + VVL.CR1.address, [AUDIO_REGULATOR_OFF]);
  await link.write(CPIA2.SERIAL_ADDRESS, chip.vpAddress);

  // On the VP5 this register has mirror and flip too, which a plain write would wipe.
  if (!chip.isVp4)
    await link.write(VP5.USER_EFFECTS, (await link.read(VP5.USER_EFFECTS)) | COMPILE_EXPOSURE);
  await link.writeRandom([
    [DEVICE_CONFIG, config & ~0x01],
    [VP_CONTROL, control | 0x02],
  ]);
}

async function resetCompressor(
  link: Link,
  { width, height }: Cpia2Format,
  values: Readonly<Record<string, number>>,
): Promise<void> {
  const { quality = 100, huffman_tables = 1 } = values;
  const targetKb = Math.max(1, Math.floor((Math.floor((width * height) / 8192) * quality) / 100));

  await link.write(CPIA2.VC_CTRL.NO_HUFFMAN, 1 - huffman_tables);
  await link.writeRandom([[CPIA2.TARGET_KB, targetKb]]);

  for (let read = 0; read < DELAY_READS; read++) await link.read(CPIA2.PW_CTRL);
  await link.write(CPIA2.PW_CTRL.VC_RESET_N, 0);
  await link.write(CPIA2.PW_CTRL.VC_RESET_N, 1);

  // The squeeze is loaded while its automatic control is off.
  await link.writeRandom([
    [CPIA2.JPEG_OPT, 0x01],
    [CPIA2.USER_SQUEEZE, 20],
    [CPIA2.CREEP_PERIOD, 2],
    [CPIA2.JPEG_OPT, 0x05],
  ]);
}

/** Brings the camera from any state to a format. It is run at each open, start and change of size. */
export async function reset(
  link: Link,
  camera: Camera,
  format: Cpia2Format,
  controls: Controls<Camera, Link>,
): Promise<void> {
  const { chip } = camera;

  await link.writeRandom(compressorWrites(camera, format));
  await link.writeRandom([
    [CPIA2.ST_CTRL, 0x40],
    [CPIA2.ST_CTRL, 0x60],
  ]); // Empty the FIFO, and enable it

  await wake(link);
  if (chip.isVp4) await link.writeRandom([[CPIA2.INT_PACKET_CTRL, 0x01]]);
  await link.sleep(SETTLE_MS);

  await (chip.isVp4 ? loadPatch(link, VP4_PATCH) : tuneVp5(link));
  await link.sleep(SETTLE_MS);

  await link.write(chip.vp.USER_MODE, userModeOf(camera, format));
  await link.write(chip.vp.FRAMERATE, rateCodeOf(camera, format.fps));
  await link.sleep(SETTLE_MS);

  await controls.writeAll(link, camera);
  await link.write(CPIA2.WAKEUP, 0);
  if (chip.isVp4 && camera.sensor === 500) await tuneLowLight(link);

  await stopSensorAudio(link, camera);
  await resetCompressor(link, format, controls.values);
}
