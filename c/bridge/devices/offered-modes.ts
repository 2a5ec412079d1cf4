// Chooses among the modes that a C sensor offers, as our own drivers choose among theirs.

import type { rk_camera_mode } from '../../../drivers/camera/api.js';
import { DriverError } from '../../../drivers/errors.js';
import { busFormatName } from '../../../drivers/formats.js';
import { oneOf } from '../../../util/text.js';
import type { ModeRow } from './offer.js';

/** So that 29.97 finds a mode of 30. */
const FPS_TOLERANCE = 0.01;

const sizeOf = ({ width, height }: rk_camera_mode): string => `${width}x${height}`;
const areaOf = ({ width, height }: rk_camera_mode): number => width * height;
const listOf = (values: readonly (string | number)[]): string => oneOf([...new Set(values)]);

export function describeMode(row: ModeRow): string {
  const rate = row.fps > 0 ? ` at ${row.fps} fps` : '';
  return `${sizeOf(row)} ${busFormatName(row.pixelcode)}${rate}`;
}

export function isSamePicture(a: rk_camera_mode, b: rk_camera_mode): boolean {
  return a.width === b.width && a.height === b.height && a.pixelcode === b.pixelcode;
}

/** One row for each size and format, at its default rate. */
export function atDefaultRates(rows: readonly ModeRow[]): ModeRow[] {
  return rows.filter((row) => rows.find((each) => isSamePicture(each, row)) === row);
}

/** The smallest mode that holds the size. */
export function chooseMode(rows: readonly ModeRow[], request: rk_camera_mode): ModeRow {
  const { width, height, pixelcode, fps } = request;

  const inFormat = rows.filter((row) => row.pixelcode === pixelcode);
  if (inFormat.length === 0) {
    const names = listOf(rows.map((row) => busFormatName(row.pixelcode)));
    throw new DriverError('EINVAL', `its driver offers ${names}, not ${busFormatName(pixelcode)}`);
  }

  const [smallest] = inFormat
    .filter((row) => row.width >= width && row.height >= height)
    .sort((a, b) => areaOf(a) - areaOf(b));
  if (!smallest) {
    const sizes = listOf(inFormat.map(sizeOf));
    throw new DriverError('EINVAL', `no mode holds ${sizeOf(request)}: its driver offers ${sizes}`);
  }
  if (!fps) return smallest;

  const rates = inFormat.filter((row) => row.fps > 0 && isSamePicture(row, smallest));
  const atRate = rates.find((row) => Math.abs(row.fps / fps - 1) <= FPS_TOLERANCE);
  if (atRate) return atRate;

  const offered =
    rates.length > 0 ? `at ${listOf(rates.map((row) => row.fps))} fps` : 'at a rate of its own';
  throw new DriverError(
    'EINVAL',
    `its driver offers ${sizeOf(smallest)} ${offered}, not at ${fps}`,
  );
}
