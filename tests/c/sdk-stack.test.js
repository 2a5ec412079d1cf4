import test from 'ava';

import {
  MODES,
  bootProgram,
  checkOrder,
  expectedSums,
  guideLines,
  keyLines,
  printedSums,
} from '../support/sdk-stack.js';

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
