import { SensorBus } from '../../drivers/camera/sensor-bus.js';
import { DriverError } from '../../drivers/errors.js';
import { CamboardError } from '../../util/errors.js';
import type { Command, CommandContext } from '../command.js';
import { parseSpec } from '../tables/spec.js';
import { type Table, counted, titleOf } from '../tables/table.js';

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
    const spare = board.sensorKit.createModel();
    const { i2cAddress, indexBytes, hasNoBursts } = spare.spec;

    try {
      await new TableLoader([table], spare).load(
        new SensorBus(board.os, { address: i2cAddress, indexBytes, isSccb: hasNoBursts }),
      );
    } catch (error) {
      throw error instanceof DriverError ? new CamboardError(error.message) : error;
    }

    const writes = table.steps.filter(({ kind }) => kind === 'write');
    context.print(`${titleOf(table)}: ${counted(writes.length, 'write')}`);
  },
};
