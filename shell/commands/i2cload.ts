import { CamboardError } from '../../util/errors.js';
import { counted } from '../../util/text.js';
import type { Command, CommandContext } from '../command.js';
import { parseSpec } from '../tables/spec.js';
import { type Table, titleOf } from '../tables/table.js';
import { onSensorBus } from './sensor-bus.js';

async function readFromBoard(context: CommandContext, text: string): Promise<Table> {
  const { readTable } = await import('../tables/read.js');
  const { chipOf } = await import('../tables/replay.js');
  const { files, sensorKit, sensorName } = context.board;

  const spec = parseSpec(text, (await files.stat(await context.resolve(text))) !== undefined);
  const path = await context.resolve(spec.path);
  const file = { size: (await files.stat(path))?.size ?? 0, chunks: files.read(path) };

  return readTable(file, spec, chipOf(sensorName, sensorKit.createModel()));
}

export const i2cload: Command = {
  name: 'i2cload',
  summary: 'Write a register table, or the writes of a capture, to the sensor.',
  usage: '<file>[#name]',
  arity: [1, 1],

  async run(context, [text = '']) {
    const { board } = context;
    if (board.instruments.hasUsbCamera) {
      throw new CamboardError("the USB camera's sensor is not on the board's I2C bus");
    }

    const { TableLoader } = await import('../tables/loader.js');
    const table = await readFromBoard(context, text);
    const loader = new TableLoader([table], board.sensorKit.createModel());

    await onSensorBus(board, (bus) => loader.load(bus));

    const writes = table.steps.filter(({ kind }) => kind === 'write');
    context.print(`${titleOf(table)}: ${counted(writes.length, 'write')}`);
  },
};
