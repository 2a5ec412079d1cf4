// A picture as a file. The host compresses it, unless the format is only a header and the pixels.

import type { Host, PictureFormat } from '../../bsp/host-interface.js';
import type { Picture } from '../../bsp/scenes/scene.js';

const BMP_HEADER_BYTES = 54;
const BMP_INFO_BYTES = 40;

function withHeader(header: string, samples: Uint8Array): Uint8Array[] {
  return [new TextEncoder().encode(header), samples];
}

export function toPpm({ width, height }: Picture, rgb: Uint8Array): Uint8Array[] {
  return withHeader(`P6\n${width} ${height}\n255\n`, rgb);
}

/** BT.601's luma. */
function toPgm({ width, height, data }: Picture): Uint8Array[] {
  const luma = new Uint8Array(width * height).map((_, pixel) => {
    const [red = 0, green = 0, blue = 0] = [
      data[4 * pixel],
      data[4 * pixel + 1],
      data[4 * pixel + 2],
    ];
    return Math.round(0.299 * red + 0.587 * green + 0.114 * blue);
  });
  return withHeader(`P5\n${width} ${height}\n255\n`, luma);
}

/** Rows of blue, green and red from the bottom up, each padded to four bytes. */
function toBmp({ width, height, data }: Picture): Uint8Array[] {
  const stride = 4 * Math.ceil((3 * width) / 4);
  const file = new Uint8Array(BMP_HEADER_BYTES + stride * height);
  const header = new DataView(file.buffer);

  file.set(new TextEncoder().encode('BM'));
  header.setUint32(2, file.length, true);
  header.setUint32(10, BMP_HEADER_BYTES, true);
  header.setUint32(14, BMP_INFO_BYTES, true);
  header.setUint32(18, width, true);
  header.setUint32(22, height, true);
  header.setUint16(26, 1, true); // planes
  header.setUint16(28, 24, true); // bits a pixel

  for (let y = 0; y < height; y++) {
    const row = BMP_HEADER_BYTES + (height - 1 - y) * stride;

    for (let x = 0; x < width; x++) {
      for (let channel = 0; channel < 3; channel++) {
        file[row + 3 * x + channel] = data[4 * (y * width + x) + 2 - channel] ?? 0;
      }
    }
  }
  return [file];
}

export type PictureEncoder = (
  picture: Picture,
  host: Pick<Host, 'encodePicture'>,
) => Uint8Array[] | Promise<Uint8Array[]>;

function compressedAs(format: PictureFormat): PictureEncoder {
  return async (picture, host) => [await host.encodePicture(picture, format)];
}

function rgbaToPpm(picture: Picture): Uint8Array[] {
  return toPpm(picture, new Uint8Array(picture.data.filter((_, index) => index % 4 !== 3)));
}

/** By extension. */
export const PICTURE_ENCODERS: Readonly<Record<string, PictureEncoder>> = {
  '.png': compressedAs('png'),
  '.jpg': compressedAs('jpeg'),
  '.jpeg': compressedAs('jpeg'),
  '.webp': compressedAs('webp'),
  '.tif': compressedAs('tiff'),
  '.tiff': compressedAs('tiff'),
  '.gif': compressedAs('gif'),
  '.avif': compressedAs('avif'),
  '.bmp': toBmp,
  '.pgm': toPgm,
  '.ppm': rgbaToPpm,
  '.pnm': rgbaToPpm,
};
