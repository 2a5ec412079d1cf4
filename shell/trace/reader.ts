// Reads a .jsonl trace, line by line, so that one of any length takes little memory.

import { FileError } from '../../bsp/files/errors.js';
import { quote } from '../../util/text.js';
import type { Decoded } from '../register-decoding.js';
import { readLines } from '../text-files.js';
import { TRACE_FORMAT, TRACE_VERSION } from './jsonl.js';

/** Far above the longest line, which is an I2C message with a whole firmware in it. */
const MAX_LINE_LENGTH = 1 << 22;

export interface RegisterRecord extends Decoded {
  readonly chip: string;
}

export interface TraceWrite extends RegisterRecord {
  readonly line: number;
  readonly isStreaming: boolean;
}

type Members = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Members => typeof value === 'object' && value !== null;

function isRegisterRecord(record: Members): record is Members & RegisterRecord {
  const { chip, name, address, value, fields = {} } = record;
  const numbers = isObject(fields) ? [address, value, ...Object.values(fields)] : [undefined];

  return typeof chip === 'string' && typeof name === 'string' && numbers.every(Number.isInteger);
}

export class TraceReader {
  readonly name: string;

  /** The registers as streaming started, and what was taken for that moment. Both fill in as it reads. */
  readonly state: RegisterRecord[] = [];
  when: string | undefined;

  readonly #chunks: AsyncIterable<Uint8Array>;
  #line = 0;

  constructor(name: string, chunks: AsyncIterable<Uint8Array>) {
    this.name = name;
    this.#chunks = chunks;
  }

  async *writes(): AsyncGenerator<TraceWrite, undefined> {
    let hasHeader = false;

    for await (const text of readLines(this.#chunks, MAX_LINE_LENGTH)) {
      this.#line++;
      if (text.trim() === '') continue;

      if (hasHeader)
        yield* this.#take(
          this.#parse(text) ??
            this.#refuse('it is not a JSON object: was the trace edited, or cut short?'),
        );
      else this.#checkHeader(this.#parse(text));
      hasHeader = true;
    }
    if (!hasHeader) this.#checkHeader(undefined);
  }

  #parse(text: string): Members | undefined {
    try {
      const record: unknown = JSON.parse(text.trim());
      return isObject(record) ? record : undefined;
    } catch {
      return undefined;
    }
  }

  #refuse(cause: string): never {
    throw new FileError(this.name, `line ${this.#line}: ${cause}`);
  }

  #checkHeader(header: Members | undefined): void {
    if (header?.format !== TRACE_FORMAT)
      throw new FileError(
        this.name,
        'it is not a camboard trace: make one with --trace <file>.jsonl',
      );

    if (header.version !== TRACE_VERSION) {
      throw new FileError(
        this.name,
        `it is a trace of version ${quote(header.version)}, and this camboard reads version ${TRACE_VERSION}: upgrade it`,
      );
    }
  }

  /** Types and members that are not known are passed over. */
  #take(record: Members): TraceWrite[] {
    const place = { line: this.#line, isStreaming: this.when === 'first frame' };

    if (record.type === 'stream') this.when = String(record.when);
    if (record.type === 'usb') return usbWrites(record).map((write) => ({ ...write, ...place }));
    if (record.type !== 'register' && record.type !== 'state') return [];
    if (!isRegisterRecord(record))
      return this.#refuse('a register needs a chip, a name, an address and a value');

    if (record.type === 'state') this.state.push(record);
    return record.op === 'write' && record.chip !== 'ram' ? [{ ...record, ...place }] : [];
  }
}

/** Each byte that is sent to the USB camera counts as a write. */
function usbWrites({ bmRequestType, bRequest, wValue, bytes }: Members): RegisterRecord[] {
  if (Number(bmRequestType) & 0x80 || !Array.isArray(bytes)) return [];

  return bytes.map((byte, index) => ({
    chip: 'usb',
    name: `request ${Number(bRequest)}, value ${Number(wValue)}, byte ${index}`,
    address: Number(bRequest) * 0x10000 + Number(wValue) * 0x100 + index,
    value: Number(byte),
  }));
}
