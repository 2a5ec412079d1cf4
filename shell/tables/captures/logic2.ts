// The data table of Saleae's Logic 2. It has a row for each start, address, byte and stop.

import { quote } from '../../../util/text.js';
import { LineError } from '../table.js';
import { ByteReader, type Columns, flagOf } from './csv.js';
import {
  BEFORE_ADDRESS,
  CUT_SHORT,
  type CaptureReader,
  type CaptureSink,
  type Message,
  addByte,
} from './message.js';

const TRUE = [/^true$/i, /^false$/i] as const;

export const isLogic2Header = (columns: Columns): boolean =>
  columns.has('type', 'start time', 'address', 'data');

export class Logic2Reader implements CaptureReader {
  readonly #sink: CaptureSink;
  readonly #columns: Columns;
  readonly #places: readonly number[];
  readonly #bytes = new ByteReader();

  /** By the analyser's name, as a table may have the rows of several. Null between two messages. */
  readonly #messages = new Map<string, Message | null>();

  constructor(sink: CaptureSink, columns: Columns) {
    this.#sink = sink;
    this.#columns = columns;
    this.#places = ['type', 'name', 'address', 'read', 'data', 'ack'].map((title) =>
      columns.find(title),
    );
  }

  readLine(text: string, line: number): void {
    const cells = this.#columns.cellsOf(text, line, this.#places[0] ?? 0);
    if (!cells) return;

    const [type = '', name = '', address = '', read = '', data = '', ack = ''] = this.#places.map(
      (place) => cells[place],
    );
    const message = this.#messages.get(name);

    switch (type.toLowerCase()) {
      case 'start':
      case 'stop':
        return this.#begin(name, null);

      case 'address':
        return this.#begin(name, {
          line,
          address: this.#bytes.address(address, line),
          isRead: flagOf(read, line, TRUE),
          isAcked: flagOf(ack, line, TRUE),
          bytes: [],
        });

      case 'data':
        if (!message) return this.#sink.leaveOut(line, 'byte', BEFORE_ADDRESS);
        return addByte(message, this.#bytes.byte(data, line), flagOf(ack, line, TRUE));

      default:
        if (this.#messages.has(name)) {
          throw new LineError(line, `${quote(type)} is not start, address, data or stop`);
        }
        return this.#sink.leaveOut(line, 'row', 'of another analyser');
    }
  }

  end(): void {
    for (const message of this.#messages.values()) {
      if (message) this.#sink.leaveOut(message.line, 'message', CUT_SHORT);
    }
  }

  #begin(name: string, next: Message | null): void {
    const message = this.#messages.get(name);

    if (message) this.#sink.add(message);
    this.#messages.set(name, next);
  }
}
