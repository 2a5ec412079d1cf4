// Binary .ppm and .pgm files, which camboard writes and sharp cannot read.

const HEADER = /^P([56])(?:\s|#.*\n)+(\d+)(?:\s|#.*\n)+(\d+)(?:\s|#.*\n)+(\d+)\s/;
const MAX_HEADER_BYTES = 1024;

export interface RawPicture {
  readonly samples: Uint8Array;
  readonly raw: { width: number; height: number; channels: 1 | 3 };
}

function headerOf(file: Buffer): RegExpExecArray | null {
  return HEADER.exec(file.toString('latin1', 0, MAX_HEADER_BYTES));
}

export function isNetpbm(head: Buffer): boolean {
  return headerOf(head) !== null;
}

/** Samples of any depth become 8 bits. */
export function parseNetpbm(file: Buffer): RawPicture {
  const [header = '', ...numbers] = headerOf(file) ?? [];
  const [kind, width = 0, height = 0, white = 0] = numbers.map(Number);
  const channels = kind === 6 ? 3 : 1;

  const sampleBytes = white > 255 ? 2 : 1;
  const count = width * height * channels;
  const body = file.subarray(header.length);

  if (count === 0 || white === 0) throw new Error('its header has a 0');
  if (body.length < count * sampleBytes) throw new Error('it ends before its last pixel');

  const samples =
    white === 255
      ? body.subarray(0, count)
      : new Uint8Array(count).map((_, index) =>
          Math.round((255 * body.readUIntBE(index * sampleBytes, sampleBytes)) / white),
        );
  return { samples, raw: { width, height, channels } };
}
