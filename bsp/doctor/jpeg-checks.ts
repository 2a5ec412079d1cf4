// Whether VICAP's window suits the lines in which the sensor sends a JPEG.

import type { Finding } from '../../adapter/monitor.js';
import { COUNT_BYTES } from '../../drivers/formats.js';
import { MAX_SIZE } from '../../drivers/vicap/registers.js';
import type { DvpLines } from '../buses/dvp.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import type { BusSensor } from './bus-checks.js';

const JPEG_INPUT = 'FOR.INPUT_MODE 5, which takes any lines';

/** How many bytes of the file a line has room for. */
function capacityOf({ width, countAt }: DvpLines): number {
  return countAt ? width - COUNT_BYTES : width;
}

/** The lines that hold some of the file. Any others are padding. */
export function usedLines(lines: DvpLines): number {
  return Math.ceil(lines.payload / capacityOf(lines));
}

/** The bytes on the bus up to the end of the file, with the counts among them. */
function usedBytes(lines: DvpLines): number {
  const { payload, countAt } = lines;
  if (!countAt) return payload;

  const counts = countAt === 'start' ? usedLines(lines) : usedLines(lines) - 1;
  return payload + COUNT_BYTES * counts;
}

/** Whether camboard's driver finds a way to store this frame in the buffer behind the window. */
export function fitsOwnDriver(lines: DvpLines, { input, window }: FrameSettings): boolean {
  const { width, height, lastWidth } = lines;
  const bufferBytes = window.width * window.height * (input === 'jpeg' ? 2 : 1);
  const rows = Math.min(MAX_SIZE, Math.floor(bufferBytes / width));
  const areEven = height > 1 && lastWidth === width && width < MAX_SIZE;

  // While it stores rows of another length, it has yet to try JPEG input.
  if (input !== 'jpeg') return width !== window.width || lastWidth !== width;
  return areEven && usedLines(lines) <= rows;
}

function describeFraming(sensor: BusSensor): string[] {
  const { jpeg } = sensor.fields;
  return sensor.history.describeAll([jpeg?.mode, jpeg?.lineLength]);
}

/** Plain lines that are as long as the window is wide, if the sensor has them, or else JPEG input. */
function framingAdvice(sensor: BusSensor, { window }: FrameSettings): string {
  const { history, fields } = sensor;
  if (!fields.jpeg) return `Capture with ${JPEG_INPUT}`;

  const { mode, paddedMode, lineLength } = fields.jpeg;
  const wanted = [
    { field: mode, value: paddedMode },
    { field: lineLength, value: window.width },
  ];
  const changes = wanted
    .filter(({ field, value }) => history.chip.peek(field) !== value)
    .map(({ field, value }) => `${history.name(field)} to ${value}`);
  return `Set ${changes.join(' and ')}, or capture with ${JPEG_INPUT}`;
}

/** A sensor that sends a fixed number of lines drops the part of the file that does not fit. */
export function checkLineCount(sensor: BusSensor, lines: DvpLines): Finding | undefined {
  const needed = usedLines(lines);
  if (needed <= lines.height) return undefined;

  const { jpeg } = sensor.fields;
  const count = jpeg ? sensor.history.name(jpeg.lineCount) : 'its line count';

  return {
    code: 'jpeg-framing',
    cause: `the JPEG has ${lines.payload} bytes, and the ${sensor.name} sends only ${lines.height} lines of ${lines.width}, so its end marker is lost`,
    fix: `Raise ${count} to at least ${needed}, or compress harder`,
    details: sensor.history.describeAll([jpeg?.lineCount, jpeg?.lineLength, jpeg?.mode]),
  };
}

/** RAW input stores each line as a row of the window. */
export function checkLineLength(
  sensor: BusSensor,
  lines: DvpLines,
  settings: FrameSettings,
): Finding | undefined {
  const { x, y, width } = settings.window;

  if (x + y > 0) {
    return {
      code: 'jpeg-framing',
      cause: `VICAP's window starts at ${x},${y}, so the start of the JPEG is lost`,
      fix: 'Set CROP to 0: a JPEG cannot be cropped',
    };
  }
  if (lines.width === width || usedBytes(lines) <= Math.min(width, lines.width)) return undefined;

  const isLonger = lines.width > width;
  const effect = isLonger
    ? 'the end of each line is lost'
    : 'each line raises PIX_ERR and leaves a gap in the file';
  const sent = lines.height === 1 ? 'one line' : 'lines';

  return {
    code: 'jpeg-framing',
    cause: `the ${sensor.name} sends its JPEG in ${sent} of ${lines.width} bytes, and VICAP's window has rows of ${width}, so ${effect}`,
    fix: framingAdvice(sensor, settings),
    details: describeFraming(sensor),
  };
}

export function checkFits(
  sensor: BusSensor,
  lines: DvpLines,
  { input, window }: FrameSettings,
): Finding | undefined {
  const room = window.width * window.height;
  const fits = input === 'jpeg' ? usedBytes(lines) <= room : usedLines(lines) <= window.height;
  if (fits) return undefined;

  const scale = sensor.fields.jpegScale;
  const how = scale ? ` with a higher ${sensor.history.name(scale)}` : '';
  const sizes =
    input === 'jpeg'
      ? `takes ${usedBytes(lines)} bytes, and VICAP's JPEG input stores ${room}, each in 16 bits`
      : `comes as ${usedLines(lines)} lines of ${lines.width} bytes, and VICAP stores ${window.height} of ${window.width}`;

  return {
    code: 'jpeg-overflow',
    cause: `the JPEG ${sizes}, so its end marker is lost`,
    fix: `Size the buffer and VICAP's window for the worst scene, or compress harder${how}`,
    details: sensor.history.describeAll([scale]),
  };
}

/** The file is whole, so this is a note: a driver may know to ignore that PIX_ERR. */
export function checkLastLine(
  sensor: BusSensor,
  lines: DvpLines,
  settings: FrameSettings,
): Finding | undefined {
  const { width } = settings.window;
  if (lines.lastWidth >= width) return undefined;

  return {
    code: 'jpeg-framing',
    severity: 'note',
    cause: `the JPEG's last line has ${lines.lastWidth} bytes, and VICAP's window has rows of ${width}, so a whole frame ends with PIX_ERR`,
    fix: framingAdvice(sensor, settings),
    details: describeFraming(sensor),
  };
}

/** This is a note, since the driver may remove them. */
export function checkCounts(
  sensor: BusSensor,
  { countAt }: DvpLines,
  { window, input }: FrameSettings,
): Finding | undefined {
  if (!countAt) return undefined;

  const { jpeg } = sensor.fields;
  const plain = jpeg
    ? `Set ${sensor.history.name(jpeg.mode)} to ${jpeg.paddedMode}`
    : 'Have the sensor send plain lines';
  const where = input === 'jpeg' ? 'among the words' : `in each row of ${window.width} bytes`;

  return {
    code: 'jpeg-framing',
    severity: 'note',
    cause: `each line of the JPEG has a 2-byte count at its ${countAt}, which VICAP stores ${where} as if it were part of the file`,
    fix: `${plain}, or have the driver remove the counts`,
    details: describeFraming(sensor),
  };
}

/** Whether `buffer` still has the first line's count, in the midst of the file. */
export function hasCountIn(buffer: DataView, lines: DvpLines): boolean {
  const capacity = capacityOf(lines);
  const offset = lines.countAt === 'start' ? 0 : capacity;
  if (offset >= lines.payload || offset + COUNT_BYTES > buffer.byteLength) return false;

  return buffer.getUint16(offset) === Math.min(capacity, lines.payload);
}
