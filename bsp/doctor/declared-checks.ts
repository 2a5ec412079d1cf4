// Whether the bus, and VICAP's registers, are as the drivers have declared.

import type { DeclaredBus, DeclaredCapture } from '../../adapter/monitor.js';
import {
  type PixelFormat,
  findBusFormat,
  findPixelFormat,
  shiftBayer,
} from '../../drivers/formats.js';
import { nameOf } from '../../drivers/registers.js';
import * as reg from '../../drivers/vicap/registers.js';
import type { DvpSignal } from '../buses/dvp.js';
import type { Need } from '../chips/sensors/model.js';
import { rowBytesOf } from '../chips/vicap/planes.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import type { Mismatch } from './evidence/mismatch.js';

const { FOR, SET_SIZE, VIR_LINE_WIDTH } = reg.VICAP_DVP;

/** A mismatch that these values of VICAP's fields mend. */
export function vicapMismatch(code: string, cause: string, vicapNeeds: readonly Need[]): Mismatch {
  const settings = vicapNeeds.map(
    ([field, value]) => `${nameOf(reg.VICAP_DVP, field)} to ${value}`,
  );
  return { code, cause, fix: `Set ${settings.join(', and ')}`, vicapNeeds };
}

/** A crop that starts on an odd column or row moves the mosaic. */
function storedOrder(
  { format }: DvpSignal,
  settings: FrameSettings | undefined,
): string | undefined {
  const { encoding } = format;
  if (encoding.kind !== 'bayer' || !settings) return encoding.order;

  return shiftBayer(encoding.order, settings.window.x % 2 === 1, settings.window.y % 2 === 1);
}

export function isDeclaredFormat(
  signal: DvpSignal,
  { pixelcode }: DeclaredBus,
  settings?: FrameSettings,
): boolean {
  const declared = findBusFormat(pixelcode);
  if (!declared) return true;

  return (
    declared.encoding.kind === signal.format.encoding.kind &&
    declared.encoding.order === storedOrder(signal, settings) &&
    declared.sampleBits <= signal.format.sampleBits
  );
}

/**
 * In RAW mode VICAP stores the bytes unchanged, so they must be in the format that the camera
 * declares.
 */
export function checkDeclaredFormat(
  signal: DvpSignal,
  settings: FrameSettings,
  bus: DeclaredBus | undefined,
): Mismatch | undefined {
  if (!bus || settings.input !== 'raw' || isDeclaredFormat(signal, bus, settings)) return undefined;

  const { format } = signal;
  const declared = findBusFormat(bus.pixelcode);
  const sharedKind = declared?.encoding.kind === format.encoding.kind && format.encoding.kind;
  const order = storedOrder(signal, settings);

  if (sharedKind === 'bayer' && order !== declared?.encoding.order) {
    const cause = `the stored mosaic is ${order}, and the camera declares ${declared?.encoding.order}`;
    const { x, y } = settings.window;
    const { START_X, START_Y } = reg.VICAP_DVP.CROP;
    const starts: Need[] = [
      [START_X, x],
      [START_Y, y],
    ];
    const evenStarts = starts.flatMap(([field, at]): Need[] => (at % 2 ? [[field, at - 1]] : []));

    if (isDeclaredFormat(signal, bus)) return vicapMismatch('bayer-order', cause, evenStarts);
    return {
      code: 'bayer-order',
      cause,
      fix: `Declare the new order, ${order}`,
      aspects: ['format'],
      sensorAdvice: 'first',
    };
  }

  return {
    code: sharedKind === 'yuv422' ? 'yuv-order' : 'format-mismatch',
    cause: `the sensor sends ${format.name}, and its camera declares ${declared?.name}`,
    fix: `Declare ${format.name}`,
    aspects: ['format'],
    sensorAdvice: 'first',
  };
}

/** A camera that leaves its size at 0 declares none. */
export function differsInSize(signal: DvpSignal, bus: DeclaredBus | undefined): boolean {
  if (!bus?.width || !bus.height) return false;
  return signal.width !== bus.width || signal.height !== bus.height;
}

export function checkDeclaredSize(
  signal: DvpSignal,
  bus: DeclaredBus | undefined,
): Mismatch | undefined {
  if (!bus || !differsInSize(signal, bus)) return undefined;

  const size = `${signal.width}x${signal.height}`;
  return {
    code: 'size-mismatch',
    cause: `the sensor sends ${size}, and its camera declares ${bus.width}x${bus.height}`,
    fix: `Declare ${size}`,
    aspects: ['width', 'height'],
    sensorAdvice: 'first',
  };
}

/** Each field that decides the layout of `format` in memory and is wrong, with its right value. */
function layoutNeeds(
  { encoding, bytesPerPixel, sampleBits }: PixelFormat,
  signal: DvpSignal,
  settings: FrameSettings,
): Need[] {
  const { input, lumaOnly, chromaParity, vFirst, rawBits, rawIsBigEndian } = settings;
  const isGrey = encoding.kind === 'grey' && bytesPerPixel === 1;
  const isSplit =
    signal.format.encoding.kind === 'yuv422' && (encoding.kind === 'semiplanar' || isGrey);
  const needs: Need[] = [];

  if (!isSplit) {
    if (input !== 'raw') return [[FOR.INPUT_MODE, reg.VICAP_INPUTMODE_RAW]];
    if (sampleBits === 8) return [];

    const bits = signal.format.sampleBits;
    if (rawBits !== bits) needs.push([FOR.RAW_WIDTH, reg.VICAP_RAW_WIDTHS.indexOf(bits)]);
    if (rawIsBigEndian) needs.push([FOR.RAW_END, 0]);
    return needs;
  }

  if (input === 'raw') return [[FOR.INPUT_MODE, reg.VICAP_INPUTMODE_YUV]];
  if (lumaOnly !== isGrey) needs.push([FOR.ONLY_Y_MODE, Number(isGrey)]);
  if (encoding.kind !== 'semiplanar') return needs;

  const is420 = encoding.rowsPerChromaRow === 2;
  if (is420 !== (chromaParity !== undefined)) needs.push([FOR.OUTPUT_420, Number(is420)]);
  if (vFirst !== (encoding.order === 'VU')) needs.push([FOR.UV_STORE_ORDER, Number(!vFirst)]);
  return needs;
}

/** Whether VICAP stores the picture that its driver has promised. A JPEG has no fixed layout. */
export function checkDeclaredCapture(
  signal: DvpSignal,
  settings: FrameSettings,
  capture: DeclaredCapture | undefined,
): Mismatch | undefined {
  const format = capture && findPixelFormat(capture.pixelformat);
  if (!capture || !format || format.encoding.kind === 'jpeg') return undefined;

  const layout = layoutNeeds(format, signal, settings);
  if (layout.length > 0) {
    const cause = `VICAP's driver declares ${format.fourcc}, and VICAP is set to store another format`;
    return vicapMismatch('format-mismatch', cause, layout);
  }

  // The RAW path counts samples, of which a pixel may have several.
  const { window, stride } = settings;
  const samplesPerPixel = (format.bytesPerPixel * window.width) / rowBytesOf(settings);
  const {
    width = window.width / samplesPerPixel,
    height = window.height,
    bytesperline = stride,
  } = capture;
  const size: Need[] = [];

  if (window.width !== width * samplesPerPixel) {
    size.push([SET_SIZE.SET_WIDTH, width * samplesPerPixel]);
  }
  if (window.height !== height) size.push([SET_SIZE.SET_HEIGHT, height]);
  if (size.length > 0) {
    const cause = `VICAP stores ${window.width / samplesPerPixel}x${window.height}, and its driver declares ${width}x${height}`;
    return vicapMismatch('size-mismatch', cause, size);
  }

  if (stride === bytesperline) return undefined;
  return vicapMismatch(
    stride < rowBytesOf(settings) ? 'stride-too-small' : 'stride-mismatch',
    `VICAP stores rows ${stride} bytes apart, and its driver declares ${bytesperline}, so the picture is sheared`,
    [[VIR_LINE_WIDTH, bytesperline]],
  );
}
