// Reads a .jsonl trace, line by line, so that one of any length takes little memory.

import { FileError } from '../../bsp/files/errors.js';
import { quote } from '../../util/text.js';
import type { DecodedRegister } from '../register-decoding.js';
import { readLines } from '../text-files.js';
import {
  type JsonObject,
  NOT_A_RECORD,
  TRACE_FORMAT,
  TRACE_VERSION,
  isObject,
  parseRecord,
} from './format.js';

/** Far above the longest line, which is an I2C message with a whole firmware in it. */
const MAX_LINE_LENGTH = 1 << 22;

export interface RegisterRecord extends DecodedRegister {
  readonly chip: string;
}

export interface TraceWrite extends RegisterRecord {
  readonly line: number;
  readonly isStreaming: boolean;
}

function isRegisterRecord(record: JsonObject): record is JsonObject & RegisterRecord {
  const { chip, name, address, value, fields = {} } = record;
  if (!isObject(fields)) return false;

  const numbers = [address, value, ...Object.values(fields)];

  return typeof chip === 'string' && typeof name === 'string' && numbers.every(Number.isInteger);
}

export class TraceReader {
  readonly name: string;

  /** The register dump, and when it was taken. Both are filled in while `writes` is read. */
  readonly state: RegisterRecord[] = [];
  when: string | undefined;

  /** From the header. */
  sensor: string | undefined;
  /** The last rate of MCLK before the dump. */
  mclkHz: number | undefined;
  /** Whether the dump is there up to its last register. */
  hasWholeState = false;
  /** Whether the sensor's driver is another ecosystem's. */
  hasLayer = false;

  /** Is called when the pins reset the sensor. */
  onSensorReset: (() => void) | undefined;

  /** Older traces have no records for their beginning and their end. */
  #marksEnd = false;
  #hasEnded = false;

  readonly #chunks: AsyncIterable<Uint8Array>;
  #line = 0;

  constructor(name: string, chunks: AsyncIterable<Uint8Array>) {
    this.name = name;
    this.#chunks = chunks;
  }

  /** It is known once the writes have been read. */
  get isCutShort(): boolean {
    return !this.hasWholeState || (this.#marksEnd && !this.#hasEnded);
  }

  async *writes(): AsyncGenerator<TraceWrite, undefined> {
    let hasHeader = false;

    for await (const text of readLines(this.#chunks, MAX_LINE_LENGTH)) {
      this.#line++;
      if (text.trim() === '') continue;

      const record = parseRecord(text);

      if (!hasHeader) {
        this.#checkHeader(record);
        this.sensor = typeof record?.sensor === 'string' ? record.sensor : undefined;
        hasHeader = true;
        continue;
      }

      if (!record) this.#fail(NOT_A_RECORD);
      yield* this.#readRecord(record);
    }
    if (!hasHeader) this.#checkHeader(undefined);
    if (this.when === 'end' && !this.#marksEnd) this.hasWholeState = true;
  }

  #fail(cause: string): never {
    throw new FileError(this.name, `line ${this.#line}: ${cause}`);
  }

  #checkHeader(header: JsonObject | undefined): void {
    if (header?.format !== TRACE_FORMAT) {
      throw new FileError(
        this.name,
        'it is not a camboard trace: make one with --trace <file>.jsonl',
      );
    }

    if (header.version !== TRACE_VERSION) {
      throw new FileError(
        this.name,
        `it is a trace of version ${quote(header.version)}, and this camboard reads version ${TRACE_VERSION}: upgrade it`,
      );
    }
  }

  /** Returns the register writes in a record. Unknown types and members are ignored. */
  #readRecord(record: JsonObject): TraceWrite[] {
    const place = { line: this.#line, isStreaming: this.when === 'first frame' };

    if (this.when !== undefined && record.type !== 'state') this.hasWholeState = true;
    if (record.type === 'stream') this.when = String(record.when);
    if (record.type === 'begin') this.#marksEnd = true;
    if (record.type === 'begin' && record.layer !== undefined) this.hasLayer = true;
    if (record.type === 'end') this.#hasEnded = true;
    if (record.type === 'pin') this.#readPin(record);
    if (record.type === 'usb') return usbWrites(record).map((write) => ({ ...write, ...place }));
    if (record.type !== 'register' && record.type !== 'state') return [];
    if (!isRegisterRecord(record)) {
      return this.#fail('a register needs a chip, a name, an address and a value');
    }

    if (record.type === 'state') this.state.push(record);
    return record.op === 'write' && record.chip !== 'ram' ? [{ ...record, ...place }] : [];
  }

  #readPin({ name, value }: JsonObject): void {
    if (name === 'reset' && value === 0) this.onSensorReset?.();
    if (name === 'mclk' && value && this.when === undefined) this.mclkHz = Number(value);
  }
}

/** Each byte that is sent to the USB camera counts as a write. */
function usbWrites({ bmRequestType, bRequest, wValue, bytes }: JsonObject): RegisterRecord[] {
  const isRead = (Number(bmRequestType) & 0x80) !== 0;
  if (isRead || !Array.isArray(bytes)) return [];

  return bytes.map((byte, index) => ({
    chip: 'usb',
    name: `request ${Number(bRequest)}, value ${Number(wValue)}, byte ${index}`,
    address: Number(bRequest) * 0x10000 + Number(wValue) * 0x100 + index,
    value: Number(byte),
  }));
}
