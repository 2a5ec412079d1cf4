// Writes tables to the chip on a board, over I2C, so that the doctor knows each write's line.

import type { SensorModel } from '../../bsp/chips/sensors/model.js';
import type { SensorBus } from '../../drivers/camera/sensor-bus.js';
import type { Field } from '../../drivers/registers.js';
import { hex, printable } from '../../util/text.js';
import { Replay, masked } from './replay.js';
import type { Step, Table, Write } from './table.js';

/** So many of a table's remarks are told. */
const MAX_REMARKS = 10;

function fieldOf({ file }: Table, { register, line }: Write): Field {
  const name = `${hex(register, 2)} at ${file}:${line}`;
  return { name, address: register, cells: 1, lsb: 0, width: 8, access: 'rw' };
}

export class TableLoader {
  /** A spare chip that has had the tables already. */
  readonly replay: Replay;

  readonly #tables: readonly Table[];

  /** Tables often leave out the wait after these, which is their driver's job. */
  readonly #resets = new Set<Step>();

  #hasRemarked = false;

  constructor(tables: readonly Table[], spare: SensorModel) {
    this.replay = new Replay(spare);
    this.#tables = tables;

    for (const step of tables.flatMap(({ steps }) => steps)) {
      if (step.kind === 'write' && this.replay.write(step).isReset) this.#resets.add(step);
    }
  }

  async load(bus: SensorBus): Promise<void> {
    for (const table of this.#tables) {
      if (!this.#hasRemarked) remarkOn(table, bus);

      for (const step of table.steps) {
        if (step.kind === 'delay') await bus.sleep(step.ms);
        if (step.kind === 'write') await this.#write(bus, table, step);
      }
    }
    this.#hasRemarked = true;
  }

  async #write(bus: SensorBus, table: Table, step: Write): Promise<void> {
    const field = fieldOf(table, step);

    await bus.onBehalfOf(
      [printable(table.name ?? 'the table'), printable(table.file), step.line],
      async () => {
        const before = step.mask === undefined ? 0 : await bus.read(field);
        await bus.writeBytes(field, [masked(step, before)]);
      },
    );

    if (this.#resets.has(step)) await bus.sleep(this.replay.model.spec.resetMs?.soft ?? 0);
  }
}

function remarkOn({ file, remarks }: Table, bus: SensorBus): void {
  const [first, ...others] = remarks.map(({ line, text }) => printable(`${file}:${line}: ${text}`));
  if (!first) return;

  const more = others.length > MAX_REMARKS ? [`and ${others.length - MAX_REMARKS} more`] : [];

  bus.diagnose({
    code: 'table-rows',
    severity: 'note',
    cause: first,
    fix: 'See that the sensor needs nothing from there',
    details: [...others.slice(0, MAX_REMARKS), ...more],
  });
}
