import test from 'ava';

import { listen } from '../../support/doctor.js';
import {
  MODES,
  bootProgram,
  checkOrder,
  expectedSums,
  guideLines,
  keyLines,
  printedSums,
} from '../../support/sdk-stack.js';

for (const mode of MODES) {
  test(`the whole stack runs the guide's lines in ${mode} mode`, async (t) => {
    const { board, run } = await bootProgram(t, 'whole');
    const output = await run(...guideLines(mode));

    checkOrder(t, output, keyLines(mode));
    t.deepEqual(printedSums(output), await expectedSums(t, mode));
    t.is(board.doctor.count, 0);
  });
}

test('the whole stack captures again, with a crop and another format', async (t) => {
  const { board, run } = await bootProgram(t, 'whole');
  const more = '--set-format=fourcc=NV16 --set-crop=x=200,y=100,width=160,height=120';

  await run(...guideLines('block'));
  const output = await run(...guideLines('block', more));

  t.deepEqual(printedSums(output), await expectedSums(t, 'block', more));
  t.is(await run('GC2145_detect'), '[GC2145]:found 0x2145\n');
  t.is(board.doctor.count, 0);
});

test("a C driver's SET_FMT is compared with VICAP's registers, and the line is named", async (t) => {
  const { board, shell } = await bootProgram(t, 'whole');
  const heard = listen(board);

  // The driver's write of SET_SIZE loses a bit of the height on its way.
  const { vicap } = board.circuit;
  const write = vicap.write.bind(vicap);
  vicap.write = (offset, value) => write(offset, offset === 0x28 ? value & ~0x100000 : value);
  await shell.exec(guideLines('pingpong').join('\n'));

  t.regex(heard.message('size-mismatch'), /stores 320x224, and its driver declares 320x240/);
  t.regex(heard.message('size-mismatch'), /SET_HEIGHT \(0x28\) is 0xe0, last .*drv_vicap\.c:\d+/);
});
