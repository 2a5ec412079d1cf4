import type { PixelFormat } from '../formats.js';

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  GREY: '8-bit Greyscale',
  Y16: '16-bit Greyscale',
  RGBP: '16-bit RGB 5-6-5',
  RGBR: '16-bit RGB 5-6-5 BE',
  RGBO: '16-bit A/XRGB 1-5-5-5',
  RGBQ: '16-bit A/XRGB 1-5-5-5 BE',
  R444: '16-bit A/XRGB 4-4-4-4',
  R44X: '16-bit A/XRGB 4-4-4-4 BE',
  RGB3: '24-bit RGB 8-8-8',
  JPEG: 'JFIF JPEG',
  MJPG: 'Motion-JPEG',
};

/** The description that V4L2 prescribes for a format. */
export function descriptionOf({ fourcc, encoding, sampleBits }: PixelFormat): string {
  switch (encoding.kind) {
    case 'yuv422':
      return `${fourcc} 4:2:2`;
    case 'semiplanar':
      return `Y/${encoding.order} ${encoding.rowsPerChromaRow === 2 ? '4:2:0' : '4:2:2'}`;
    case 'bayer':
      // BGGR becomes BGBG/GRGR.
      return `${sampleBits}-bit Bayer ${encoding.order.replace(/(..)(..)/, '$1$1/$2$2')}`;
    default:
      return DESCRIPTIONS[fourcc] ?? fourcc;
  }
}
