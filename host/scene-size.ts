import type { Size } from '../drivers/formats.js';

/** The largest sensor array. A scene needs no finer detail. */
const FINEST: Size = { width: 2592, height: 1944 };

/** No array is narrower or wider than these, so a lens never sees what lies beyond. */
const ASPECT = { min: 1, max: 2 };

/** The size at which to keep a picture: its centre, scaled down to cover this, loses nothing. */
export function sceneSize(picture: Size): Size {
  // What is cut off is even, so that the centre stays where it was.
  const trim = (side: number, limit: number): number =>
    side - 2 * Math.floor(Math.max(0, side - limit) / 2);

  const width = trim(picture.width, picture.height * ASPECT.max);
  const height = trim(picture.height, picture.width / ASPECT.min);
  const scale = Math.min(1, Math.max(FINEST.width / width, FINEST.height / height));

  return { width: Math.round(width * scale), height: Math.round(height * scale) };
}
