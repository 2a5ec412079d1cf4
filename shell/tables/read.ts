// Reads a table or a capture. Its form is told by its content, and never by its name.

import { FileError } from '../../bsp/files/errors.js';
import { decodeText, lineBatches, splitLines } from '../text-files.js';
import { isTraceHeader } from '../trace/format.js';
import { Columns } from './captures/csv.js';
import { Logic2Reader, isLogic2Header } from './captures/logic2.js';
import type { CaptureReader, CaptureSink } from './captures/message.js';
import { SaleaeReader, isSaleaeHeader } from './captures/saleae.js';
import { SigrokReader, isSigrokLine } from './captures/sigrok.js';
import { StepCollector } from './captures/steps.js';
import { traceReader } from './captures/trace.js';
import { VcdReader } from './captures/vcd.js';
import type { TableSpec } from './spec.js';
import { type Chip, LineError, type Table } from './table.js';
import { readTextTable } from './text-tables.js';

const MB = 2 ** 20;

const MAX_CAPTURE_BYTES = 512 * MB;
const MAX_TEXT_LENGTH = 8 * MB;
const MAX_LINE_LENGTH = 4 * MB;

/** So much of a file is looked at to tell its form. */
const HEAD_LENGTH = 1 << 16;

/** A header row may have a title above it. */
const MAX_HEADER_LINE = 10;

export interface TableFile {
  /** In bytes. It is 0 for a pipe. */
  readonly size: number;
  readonly chunks: AsyncIterable<Uint8Array>;
}

interface CaptureForm {
  /** The lines before its rows. */
  readonly skipped: number;
  createReader(sink: CaptureSink): CaptureReader;
}

function captureFormOf(head: string): CaptureForm | undefined {
  const lines = splitLines(head).map((line) => line.slice(0, 1000));
  const first = lines.find((line) => line.trim() !== '') ?? '';

  if (isTraceHeader(first)) {
    return { skipped: 0, createReader: traceReader };
  }
  if (/^\s{0,20}\$(var|enddefinitions)\b/im.test(head)) {
    return { skipped: 0, createReader: (sink) => new VcdReader(sink) };
  }

  for (const [index, line] of lines.slice(0, MAX_HEADER_LINE).entries()) {
    const columns = new Columns(line);
    const skipped = index + 1;

    if (isSaleaeHeader(columns)) {
      return { skipped, createReader: (sink) => new SaleaeReader(sink, columns) };
    }
    if (isLogic2Header(columns)) {
      return { skipped, createReader: (sink) => new Logic2Reader(sink, columns) };
    }
  }

  // A table may have such words in a comment.
  const isSigrok = lines.some((line) => isSigrokLine(line) && !/[;#*]|\/\//.test(line));
  return isSigrok ? { skipped: 0, createReader: (sink) => new SigrokReader(sink) } : undefined;
}

async function readCapture(
  pieces: AsyncIterable<string>,
  form: CaptureForm,
  path: string,
  chip: Chip,
): Promise<Table> {
  const steps = new StepCollector(chip);
  const reader = form.createReader(steps);
  let line = 0;
  let length = 0;

  for await (const lines of lineBatches(pieces, MAX_LINE_LENGTH)) {
    for (const text of lines) {
      line++;
      length += text.length + 1;

      if (text.length > MAX_LINE_LENGTH) throw new LineError(line, 'the line has no end');
      if (line > form.skipped) reader.readLine(text, line);
    }
    if (length > MAX_CAPTURE_BYTES) throw tooLarge(path, 'capture', MAX_CAPTURE_BYTES);
  }

  reader.end();
  return steps.toTable(path);
}

function tooLarge(path: string, what: string, limit: number): FileError {
  return new FileError(path, `it is too large: a ${what} may have up to ${limit / MB} MB`);
}

/** Takes at least `length` characters, or all that there are. */
async function take(pieces: AsyncIterator<string>, length: number): Promise<string> {
  let text = '';

  while (text.length < length) {
    const next = await pieces.next();
    if (next.done) break;

    text += next.value;
  }
  return text;
}

async function readAnyForm(
  pieces: AsyncIterator<string>,
  spec: TableSpec,
  chip: Chip,
): Promise<Table> {
  const { path } = spec;
  const head = await take(pieces, HEAD_LENGTH);
  const form = captureFormOf(head);

  if (head.includes('\0')) {
    throw new FileError(
      path,
      'it is not text. Save a spreadsheet as CSV, and export a capture as CSV or VCD',
    );
  }

  if (!form) {
    const text = head + (await take(pieces, MAX_TEXT_LENGTH));
    if (text.length > MAX_TEXT_LENGTH) throw tooLarge(path, 'table', MAX_TEXT_LENGTH);

    return readTextTable(text, spec, chip);
  }

  if (spec.name ?? spec.columns ?? spec.radix) {
    throw new FileError(path, 'it is a capture, which takes nothing after a #');
  }

  async function* all(): AsyncIterable<string> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => pieces };
  }
  return readCapture(all(), form, path, chip);
}

export async function readTable(
  { size, chunks }: TableFile,
  spec: TableSpec,
  chip: Chip,
): Promise<Table> {
  if (size > MAX_CAPTURE_BYTES) throw tooLarge(spec.path, 'capture', MAX_CAPTURE_BYTES);

  const pieces = decodeText(chunks)[Symbol.asyncIterator]();

  try {
    return await readAnyForm(pieces, spec, chip);
  } catch (error) {
    throw error instanceof LineError ? error.inFile(spec.path) : error;
  } finally {
    await pieces.return?.();
  }
}
