import type { BufferEvent, Diagnostic } from '../../../bsp/board-events.js';
import type { Board } from '../../../bsp/board/board.js';
import { chipsOf, decodeAccess, readRegisters } from '../../../shell/register-decoding.js';
import type { I2cLine, Snapshot } from '../protocol.js';

/** A snapshot has at most this many events of each kind. */
const MAX_EVENTS = 1000;

/** Listens to the board, for the page's panels. It changes nothing there. */
export class SnapshotRecorder {
  readonly #board: Board;
  readonly #buffers: BufferEvent[] = [];
  readonly #i2c: I2cLine[] = [];
  readonly #diagnoses: Diagnostic[] = [];

  constructor(board: Board) {
    const { sensor } = chipsOf(board);
    const names = new Set<string>();
    this.#board = board;

    board.on('buffer', (event) => this.#buffers.push(event));
    board.on('diagnostic', (diagnosis) => this.#diagnoses.push(diagnosis));

    // The `sensorRegister` events of an I2C message come before its `i2c` event.
    board.on('sensorRegister', ({ address, value }) =>
      names.add(decodeAccess(sensor?.map, address, value).name.replace(/\[.*/, '')),
    );
    board.on('i2c', (message) => {
      this.#i2c.push({ ...message, names: [...names] });
      names.clear();
    });
  }

  read(): Omit<Snapshot, 'stream' | 'files'> {
    const board = this.#board;
    const take = <Event>(events: Event[]): Event[] => events.splice(0).slice(-MAX_EVENTS);

    return {
      time: board.now,
      registers: Object.fromEntries(
        Object.entries(chipsOf(board)).map(([name, chip]) => [name, readRegisters(chip)]),
      ),
      faults: board.faults.list(),
      buffers: take(this.#buffers),
      i2c: take(this.#i2c),
      diagnoses: take(this.#diagnoses),
    };
  }
}
