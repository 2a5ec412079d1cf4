// The export of Saleae's I2C analyser, which KingstVIS writes too. It has a row for each byte of
// data, and no start or stop.

import { quote } from '../../../util/text.js';
import { LineError } from '../table.js';
import { ByteReader, type Columns, flagOf } from './csv.js';
import { type CaptureReader, type CaptureSink, type Message, addByte } from './message.js';

/** So many rows are looked at together, to see how far apart the bytes of a message are. */
const BATCH_ROWS = 2048;

/** In the times of a byte. A new message costs its address too, and so comes after at least 2. */
const LONGEST_GAP = 1.75;

const READ = [/^r(ead)?$/i, /^w(rite)?$/i] as const;
const ACK = [/^ack$/i, /^(nac?k|missing ack\/nak)$/i] as const;

interface Row {
  readonly line: number;
  readonly time: number;
  readonly packet: string;
  readonly address: number;
  readonly isRead: boolean;
  readonly isAcked: boolean;
  /** Unset for an address that nobody has answered. */
  readonly byte: number | undefined;
}

export const isSaleaeHeader = (columns: Columns): boolean =>
  columns.has('time', 'address', 'data', 'read/write');

function mayContinue(before: Row, row: Row): boolean {
  const hasBytes = before.byte !== undefined && row.byte !== undefined;
  const endsRead = before.isRead && !before.isAcked;

  return hasBytes && !endsRead && before.address === row.address && before.isRead === row.isRead;
}

export class SaleaeReader implements CaptureReader {
  readonly #sink: CaptureSink;
  readonly #columns: Columns;
  readonly #places: readonly number[];
  readonly #bytes = new ByteReader();

  #batch: Row[] = [];
  #last: Row | undefined;
  #message: Message | undefined;

  /** Whether the packet ids part the messages. In some files they are all the same, or empty. */
  #hasPackets = false;

  /** By address, as chips may be spoken to at different speeds. */
  readonly #byteTimes = new Map<number, number>();

  constructor(sink: CaptureSink, columns: Columns) {
    this.#sink = sink;
    this.#columns = columns;
    this.#places = ['time', 'packet', 'address', 'data', 'read/write', 'ack'].map((title) =>
      columns.find(title),
    );
  }

  readLine(text: string, line: number): void {
    const cells = this.#columns.cellsOf(text, line, Math.max(...this.#places));
    if (!cells) return;

    const [time = '', packet = '', address = '', data = '', direction = '', ack = 'ack'] =
      this.#places.map((place) => cells[place]);
    const seconds = Number(time.replace(',', '.'));
    if (time === '' || !Number.isFinite(seconds)) {
      throw new LineError(line, `${quote(time)} is not a time`);
    }

    this.#batch.push({
      line,
      time: seconds,
      packet,
      address: this.#bytes.address(address, line),
      isRead: flagOf(direction, line, READ),
      isAcked: flagOf(ack, line, ACK),
      byte: data === '' ? undefined : this.#bytes.byte(data, line),
    });
    if (this.#batch.length === 2 * BATCH_ROWS) this.#flush(BATCH_ROWS);
  }

  end(): void {
    this.#flush(this.#batch.length);
    if (this.#message) this.#sink.add(this.#message);
  }

  #flush(count: number): void {
    this.#measure();
    for (const row of this.#batch.splice(0, count)) this.#add(row);
  }

  #measure(): void {
    const rows = this.#batch;
    const shortest = new Map<number, number>();

    this.#hasPackets ||= new Set(rows.map(({ packet }) => packet).filter(Boolean)).size > 1;

    rows.forEach((row, index) => {
      const before = rows[index - 1];
      if (!before || !mayContinue(before, row) || row.isRead) return;

      shortest.set(
        row.address,
        Math.min(row.time - before.time, shortest.get(row.address) ?? Infinity),
      );
    });
    for (const [address, time] of shortest) this.#byteTimes.set(address, time);
  }

  #continues(before: Row, row: Row): boolean {
    if (!mayContinue(before, row)) return false;
    if (this.#hasPackets && (row.packet || before.packet)) return row.packet === before.packet;

    // A read ends with a byte that has no ACK.
    if (row.isRead) return true;

    const byteTime = this.#byteTimes.get(row.address) ?? 0;
    if (byteTime > 0) return row.time - before.time < LONGEST_GAP * byteTime;

    throw new LineError(
      row.line,
      'only the times tell where a message ends, and they are rounded or out of order. Export the capture again',
    );
  }

  #add(row: Row): void {
    const { line, address, isRead, isAcked, byte } = row;

    if (!this.#message || !this.#last || !this.#continues(this.#last, row)) {
      if (this.#message) this.#sink.add(this.#message);
      this.#message = { line, address, isRead, isAcked: byte !== undefined || isAcked, bytes: [] };
    }

    if (byte !== undefined) addByte(this.#message, byte, isAcked);
    this.#last = row;
  }
}
