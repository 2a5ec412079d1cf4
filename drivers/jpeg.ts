// Finds the JPEG file in the bytes that a sensor has sent.

import { COUNT_BYTES } from './formats.js';

const MARKER = 0xff;
const START_OF_IMAGE = 0xffd8;
const START_OF_SCAN = 0xffda;
const END_OF_IMAGE = 0xffd9;

const MAX_COUNT = 0xffff;

/** The framing modes that count bytes fill a line up with this. */
const PADDING = 0xff;

/** This many lines with a count that fits are no coincidence, even if the file has no end. */
const CONVINCING_LINES = 4;

/** What a receiver knows about the lines that it has stored, one after the other. */
export interface StoredLines {
  readonly lineBytes: number;
  /** Whether `lineBytes` may be wrong. */
  readonly isGuess?: boolean;
  /** Whether the buffer may have ended in the middle of a line. */
  readonly isCut?: boolean;
}

/** Lines that each have room for `capacity` bytes of the file, and a count of those that are valid. */
interface CountedLines {
  readonly capacity: number;
  readonly isCountFirst: boolean;
}

function wordAt(bytes: Uint8Array, index: number): number {
  return ((bytes[index] ?? 0) << 8) | (bytes[index + 1] ?? 0);
}

/** The length of the JPEG that `bytes` start with, without the padding after it. 0 if truncated. */
function jpegLength(bytes: Uint8Array): number {
  if (wordAt(bytes, 0) !== START_OF_IMAGE) return 0;

  // The header is skipped, since its tables may hold what looks like an end marker.
  let index = 2;
  while (bytes[index] === MARKER && wordAt(bytes, index) !== START_OF_SCAN) {
    index += 2 + wordAt(bytes, index + 2);
  }

  // Searching from the end is quicker. But a count that follows padding can look like a marker too.
  const last = bytes.lastIndexOf(END_OF_IMAGE & 0xff) - 1;
  const isLastSure = wordAt(bytes, last) === END_OF_IMAGE && bytes[last - 1] !== PADDING;
  if (last > index && isLastSure) return last + 2;

  while (index >= 0 && wordAt(bytes, index) !== END_OF_IMAGE) {
    index = bytes.indexOf(MARKER, index + 1);
  }
  return index < 0 ? 0 : index + 2;
}

/** The ways in which the first line could be one with a count. */
function possibleCounts(bytes: Uint8Array, { lineBytes, isGuess }: StoredLines): CountedLines[] {
  const firstWord = wordAt(bytes, 0);
  if (firstWord === 1 || wordAt(bytes, COUNT_BYTES) === START_OF_IMAGE) {
    return [{ capacity: firstWord, isCountFirst: true }];
  }

  // A count at the end of a full line equals its own position.
  const from = isGuess ? 1 : lineBytes - COUNT_BYTES;
  const to = isGuess ? Math.min(bytes.length, MAX_COUNT) : from;
  const found: CountedLines[] = [];

  for (let capacity = from; capacity <= to; capacity++) {
    if (wordAt(bytes, capacity) === capacity) found.push({ capacity, isCountFirst: false });
  }
  return found;
}

/** The valid bytes of each line, for as long as the counts make sense. */
function partsOf(bytes: Uint8Array, lines: CountedLines, stored: StoredLines): Uint8Array[] {
  const { capacity, isCountFirst } = lines;
  const parts: Uint8Array[] = [];

  for (let line = 0; line < bytes.length; line += capacity + COUNT_BYTES) {
    const start = isCountFirst ? line + COUNT_BYTES : line;
    const countAt = isCountFirst ? line : line + capacity;
    const data = bytes.subarray(start, start + capacity);

    // The buffer may end before the last line's count. Its padding then shows where the data ends,
    // but only if the counts so far cannot have been chance.
    const hasCount = countAt + COUNT_BYTES <= bytes.length;
    const areCountsSure = parts.length > 1 || capacity + COUNT_BYTES === stored.lineBytes;
    if (!hasCount && !(stored.isCut && areCountsSure)) break;

    const count = hasCount
      ? wordAt(bytes, countAt)
      : data.findLastIndex((byte) => byte !== PADDING) + 1;
    if (count === 0 || count > capacity) break;

    parts.push(data.subarray(0, count));
    if (count < capacity) break;
  }
  return parts;
}

function endsFile(parts: readonly Uint8Array[]): boolean {
  // The marker may be split between two lines.
  const tail = parts.slice(-2).flatMap((part) => [...part.subarray(-2)]);
  return wordAt(Uint8Array.from(tail), tail.length - 2) === END_OF_IMAGE;
}

/**
 * Turns the lines that a sensor has sent into a file, in place, by removing any byte counts. Returns
 * the file's length, or 0 if it is truncated.
 */
export function unframeJpeg(bytes: Uint8Array, stored: StoredLines): number {
  const parts = possibleCounts(bytes, stored)
    .map((lines) => partsOf(bytes, lines, stored))
    .find((each) => each.length >= CONVINCING_LINES || endsFile(each));
  if (!parts) return jpegLength(bytes);

  let length = 0;
  for (const part of parts) {
    bytes.set(part, length);
    length += part.length;
  }
  return jpegLength(bytes.subarray(0, length));
}
