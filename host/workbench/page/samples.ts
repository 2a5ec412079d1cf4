import { type Frame, requirePixelFormat } from '../../../shell/capture/frame.js';
import { hexBytes } from '../../../util/text.js';

/** The samples that the buffer holds for one pixel. Empty for a JPEG. */
export function describeSamples(frame: Frame, x: number, y: number): string {
  const { data, bytesPerLine, height } = frame;
  const { encoding, bytesPerPixel } = requirePixelFormat('the format', frame.format);

  const row = y * bytesPerLine;
  const byteAt = (at: number): number => data[at] ?? 0;
  const bytes = [...data.subarray(row + x * bytesPerPixel, row + (x + 1) * bytesPerPixel)];
  const value = bytes.reduceRight((sum, byte) => 256 * sum + byte, 0);

  switch (encoding.kind) {
    case 'semiplanar': {
      const pair = (height + Math.floor(y / encoding.rowsPerChromaRow)) * bytesPerLine + (x & ~1);
      const u = byteAt(pair + encoding.order.indexOf('U'));
      const v = byteAt(pair + encoding.order.indexOf('V'));
      return `Y ${value}  U ${u}  V ${v}`;
    }

    case 'yuv422': {
      const offsetOf = (part: string): number => row + 2 * (x & ~1) + encoding.order.indexOf(part);
      const luma = byteAt(offsetOf('Y') + 2 * (x & 1));
      return `Y ${luma}  U ${byteAt(offsetOf('U'))}  V ${byteAt(offsetOf('V'))}`;
    }

    case 'bayer':
      return `raw ${encoding.order.charAt(2 * (y & 1) + (x & 1))} ${value}`;

    case 'grey':
      return `Y ${value}`;

    case 'jpeg':
      return '';

    default:
      return hexBytes(bytes);
  }
}
