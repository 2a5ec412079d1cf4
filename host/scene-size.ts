import type { Size } from '../drivers/formats.js';

/** The largest sensor array. A scene needs no finer detail. */
const LARGEST_SENSOR: Size = { width: 2592, height: 1944 };

/** Every sensor's aspect ratio is in this range, so the rest of a picture is never seen. */
const ASPECT = { min: 1, max: 2 };

/** The size to which a picture can be cropped and scaled down, with no loss to any sensor. */
export function sceneSize(picture: Size): Size {
  // Crop an even number of pixels, so that the centre does not move.
  const trim = (side: number, limit: number): number =>
    side - 2 * Math.floor(Math.max(0, side - limit) / 2);

  const width = trim(picture.width, picture.height * ASPECT.max);
  const height = trim(picture.height, picture.width / ASPECT.min);
  const scale = Math.min(1, Math.max(LARGEST_SENSOR.width / width, LARGEST_SENSOR.height / height));

  return { width: Math.round(width * scale), height: Math.round(height * scale) };
}
