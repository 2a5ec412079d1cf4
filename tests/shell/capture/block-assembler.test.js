import test from 'ava';

import { BlockAssembler } from '../../../dist/shell/capture/block-assembler.js';

test('only an unbroken run of blocks from one frame makes a frame', (t) => {
  const assembler = new BlockAssembler({ luma: 6, chroma: 3 }, 3);
  const add = ([frame_id, block_id]) => {
    const tag = 10 * frame_id + block_id;
    return assembler.add({ frame_id, block_id }, Uint8Array.of(tag, tag, 100 + tag));
  };

  const broken = [
    [0, 1],
    [0, 2],
    [1, 0],
    [1, 2],
    [2, 0],
    [2, 1],
    [3, 2],
  ];
  t.false(broken.some(add));

  t.deepEqual(
    [
      [4, 0],
      [4, 1],
      [4, 2],
    ].map(add),
    [false, false, true],
  );
  t.deepEqual([...assembler.frame], [40, 40, 41, 41, 42, 42, 140, 141, 142]);
});
