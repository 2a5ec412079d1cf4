import * as rk from 'camboard';

import { boot, captureAll } from '../boards.js';
import { cover, landscape, meanError } from '../oracles.js';

/** Each format must show the scene at full size, and leave the sensor as it was. */
export async function checkBusFormats(t, formats) {
  const photo = landscape(600, 400);
  const board = await boot({ scene: rk.stillScene(photo) });
  const expected = await cover(photo, 1600, 1200);

  for (const format of formats) {
    const [frame] = await captureAll(board, { width: 1600, height: 1200, format, skip: 2 });
    t.true(meanError(await rk.toPicture(board, frame), expected) < 2.5, `${format}`);
  }
  t.like((await captureAll(board))[0], { width: 800, height: 600 });
}
