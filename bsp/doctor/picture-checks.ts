// Whether VICAP's registers agree with what is on the bus.

import type { Finding } from '../../adapter/monitor.js';
import { findBusFormat, shiftBayer } from '../../drivers/formats.js';
import { VICAP_YUV_ORDERS } from '../../drivers/vicap/registers.js';
import type { DvpLines, DvpSignal } from '../buses/dvp.js';
import { rowBytesOf } from '../chips/vicap/planes.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import { level } from './sensor-checks.js';

/** The samples in a line, and the lines in a frame or field. */
export type LineSizes = Pick<DvpLines, 'width' | 'height'>;

export function checkSync(
  { sync, embeddedSync }: DvpSignal,
  settings: FrameSettings,
): Finding | undefined {
  if (settings.input === 'bt656') {
    if (embeddedSync) return undefined;
    return {
      code: 'no-sync',
      cause: 'VICAP waits for BT.656 timing codes, and the sensor sends none',
      fix: 'Set FOR.INPUT_MODE to YUV, RAW or JPEG',
    };
  }

  if (!sync) {
    const fix = embeddedSync
      ? 'It sends BT.656: set FOR.INPUT_MODE to PAL or NTSC'
      : "Enable the sensor's sync outputs";
    return {
      code: 'no-sync',
      cause: 'VICAP waits for VSYNC and HREF, and the sensor does not drive them',
      fix,
    };
  }
  if (sync.vsyncHigh === settings.sync.vsyncHigh && sync.hrefHigh === settings.sync.hrefHigh) {
    return undefined;
  }

  const wrong = [
    { pin: 'VSYNC', isHigh: sync.vsyncHigh, expected: settings.sync.vsyncHigh },
    { pin: 'HREF', isHigh: sync.hrefHigh, expected: settings.sync.hrefHigh },
  ].filter(({ isHigh, expected }) => isHigh !== expected);

  return {
    code: 'sync-polarity',
    cause: wrong
      .map(
        ({ pin, isHigh }) =>
          `${pin} is ${level(isHigh)} while data flows, and VICAP takes data while it is ${level(!isHigh)}`,
      )
      .join('; '),
    fix: `Invert ${wrong.map(({ pin }) => `FOR.${pin}_POL`).join(' and ')}, or the sensor's polarity`,
  };
}

function checkInput(
  { format }: DvpSignal,
  { input, yuvOrder, lumaOnly, rawBits }: FrameSettings,
): Finding | undefined {
  const { kind, order = '' } = format.encoding;
  const expectedKind = { yuv: 'yuv422', bt656: 'yuv422', jpeg: 'jpeg', raw: kind }[input];

  if (kind !== expectedKind) {
    return {
      code: 'format-mismatch',
      cause: `the sensor sends ${format.name}, and VICAP reads it as ${input === 'jpeg' ? 'JPEG' : 'YUV'}`,
      fix: 'Derive FOR.INPUT_MODE and the format of the sensor from one bus code',
    };
  }
  if (input === 'raw' && rawBits > 8 && format.sampleBits === 8) {
    return {
      code: 'format-mismatch',
      cause: `the sensor sends ${format.name}, and VICAP stores each sample as ${rawBits} bits in two bytes`,
      fix: 'Set FOR.RAW_WIDTH to 0',
    };
  }
  if (kind !== 'yuv422' || input === 'raw' || order === yuvOrder) return undefined;

  const swapsLuma = order.indexOf('Y') !== yuvOrder.indexOf('Y');
  if (lumaOnly && !swapsLuma) return undefined;

  return {
    code: 'yuv-order',
    cause: `the sensor sends ${order}, and VICAP reads ${yuvOrder}, so ${swapsLuma ? 'luma and chroma' : 'U and V'} are exchanged`,
    fix: `Set FOR.YUV_IN_ORDER to ${VICAP_YUV_ORDERS.findIndex((each) => each === order)}, or the sensor to ${yuvOrder}`,
  };
}

/**
 * In RAW mode VICAP stores the bytes unchanged, so they must be in the format that the camera
 * declares.
 */
function checkDeclaredFormat(
  { format }: DvpSignal,
  { input, window }: FrameSettings,
  pixelcode: number | undefined,
): Finding | undefined {
  if (pixelcode === undefined || input !== 'raw') return undefined;

  const declared = findBusFormat(pixelcode);
  if (!declared) return undefined;

  const { encoding } = format;
  const order =
    encoding.kind === 'bayer'
      ? shiftBayer(encoding.order, window.x % 2 === 1, window.y % 2 === 1)
      : encoding.order;
  if (declared.encoding.kind === encoding.kind && declared.encoding.order === order) {
    return undefined;
  }

  if (declared.encoding.kind === 'bayer' && encoding.kind === 'bayer') {
    return {
      code: 'bayer-order',
      cause: `the stored mosaic is ${order}, and the camera declares ${declared.encoding.order}`,
      fix: 'A mirror, a flip or an odd crop moves the first pixel: declare the new order, or move the window by one',
    };
  }
  const areBothYuv = declared.encoding.kind === 'yuv422' && encoding.kind === 'yuv422';
  return {
    code: areBothYuv ? 'yuv-order' : 'format-mismatch',
    cause: `the sensor sends ${format.name}, and its camera declares ${declared.name}`,
    fix: "Derive the sensor's registers and its pixelcode from one bus code",
  };
}

function checkSize(
  signal: DvpSignal,
  lines: LineSizes,
  { input, window }: FrameSettings,
): Finding | undefined {
  const width = input === 'raw' ? lines.width : lines.width >> 1;
  const height = input === 'bt656' && signal.interlaced ? 2 * lines.height : lines.height;
  if (window.x + window.width <= width && window.y + window.height <= height) return undefined;

  const origin = window.x + window.y > 0 ? ` from ${window.x},${window.y}` : '';
  return {
    code: 'size-mismatch',
    cause: `VICAP wants ${window.width}x${window.height}${origin}, and the sensor sends ${width}x${height}${input === 'raw' ? ' samples' : ''}`,
    fix: 'Stop, give both sides the same size, and allocate again',
  };
}

function checkStride(settings: FrameSettings): Finding | undefined {
  const { stride, input } = settings;
  const rowBytes = rowBytesOf(settings);
  if (stride >= rowBytes || input === 'jpeg') return undefined;

  return {
    code: 'stride-too-small',
    cause: `rows have ${rowBytes} bytes and VIR_LINE_WIDTH is ${stride}, so each overwrites the end of the last`,
    fix: `Set VIR_LINE_WIDTH to at least ${rowBytes}`,
  };
}

/** `pixelcode` is what the camera's driver declares, if one is streaming. */
export function checkPicture(
  signal: DvpSignal,
  lines: LineSizes,
  settings: FrameSettings,
  pixelcode: number | undefined,
): Finding | undefined {
  return (
    checkInput(signal, settings) ??
    (signal.format.encoding.kind === 'jpeg' ? undefined : checkSize(signal, lines, settings)) ??
    checkDeclaredFormat(signal, settings, pixelcode) ??
    checkStride(settings)
  );
}
