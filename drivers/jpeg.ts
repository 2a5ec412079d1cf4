const MARKER = 0xff;
const START_OF_IMAGE = 0xd8;
const END_OF_IMAGE = 0xd9;

/** The length of the JPEG that `bytes` start with, without the padding after it. 0 if truncated. */
export function jpegLength(bytes: Uint8Array): number {
  if (bytes[0] !== MARKER || bytes[1] !== START_OF_IMAGE) return 0;

  const lastByte = bytes.findLastIndex(
    (byte, index) => byte === END_OF_IMAGE && bytes[index - 1] === MARKER,
  );
  return lastByte < 0 ? 0 : lastByte + 1;
}
