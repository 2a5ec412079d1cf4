import { describeContents, findHoldings, isBoardsOwn } from '../../bsp/doctor/holdings.js';
import { describeMaker } from '../../kernel/backtrace.js';
import type { Command } from '../command.js';

const BYTES_WIDTH = 9;

const row = (bytes: number | string, text: string): string =>
  `${String(bytes).padStart(BYTES_WIDTH)}  ${text}`;

export const leaks: Command = {
  name: 'leaks',
  summary: 'List live heap blocks and kernel objects, by the line that made them.',

  run(context) {
    const { heap, kernel } = context.board;
    const holdings = findHoldings(heap, kernel);

    if (holdings.length === 0) context.print('No blocks or kernel objects are held.');
    else context.print(row('bytes', 'held by'));

    for (const holding of holdings) {
      const [place, ...callers] = describeMaker(holding.madeBy);

      context.print(row(holding.bytes, `${describeContents(holding)}, made ${place}`));
      for (const caller of callers) context.print(row('', `  ${caller}`));
    }

    const listed = heap.blocks.filter((block) => !isBoardsOwn(block));
    const rest = listed.reduce((bytes, { size }) => bytes - size, heap.used);
    if (rest > 0) context.print(`Stacks, variables and the board itself take ${rest} bytes.`);
  },
};
