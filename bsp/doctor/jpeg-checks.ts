// Whether VICAP's window suits the lines in which the sensor sends a JPEG.

import type { Finding } from '../../adapter/monitor.js';
import type { Size } from '../../drivers/formats.js';
import type { FrameSettings } from '../chips/vicap/settings.js';

export function checkJpegFits(lines: Size, { input, window }: FrameSettings): Finding | undefined {
  const sentBytes = lines.width * lines.height;
  const windowBytes = window.width * window.height;
  const fits =
    input === 'jpeg'
      ? sentBytes <= windowBytes
      : lines.width <= window.width && lines.height <= window.height;
  if (fits) return undefined;

  return {
    code: 'jpeg-overflow',
    cause: `the JPEG comes as ${lines.height} lines of ${lines.width} bytes, and VICAP stores ${window.height} of ${window.width}, so its end marker is lost`,
    fix: 'Size the buffer for the worst scene, or compress harder',
  };
}
