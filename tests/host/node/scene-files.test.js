import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { scratchFolder } from '../../support/boards.js';
import { landscape, meanError, paint, pixelAt, sharpOf } from '../../support/oracles.js';

const photo = landscape(120, 90);

async function load(t, name, bytes) {
  const file = join(await scratchFolder(t), name);
  await writeFile(file, await bytes);
  return (await rk.loadScene(file)).frameAt(0);
}

const SAVED = {
  'rotated.JPG': (image) =>
    image.rotate(270).withMetadata({ orientation: 6 }).jpeg({ quality: 95 }),
  'mirrored.jpg': (image) => image.flop().withMetadata({ orientation: 2 }).jpeg({ quality: 95 }),
  'deep.png': (image) => image.toColourspace('rgb16').png(),
  'interlaced.png': (image) => image.png({ progressive: true }),
  'palette.png': (image) => image.png({ palette: true, dither: 0 }),
  'wide-gamut.png': (image) => image.withIccProfile('p3').png(),
  'misnamed.png': (image) => image.webp({ lossless: true }),
};

for (const [name, save] of Object.entries(SAVED)) {
  test(`${name} loads as the plain picture`, async (t) => {
    t.true(meanError(await load(t, name, save(sharpOf(photo)).toBuffer()), photo) < 4);
  });
}

test('grey is grey, and transparency is white', async (t) => {
  const grey = sharpOf(paint(2, 2, () => [90, 90, 90]))
    .removeAlpha()
    .toColourspace('b-w');
  const clear = sharpOf({ width: 2, height: 2, data: new Uint8Array(16) });

  t.deepEqual(pixelAt(await load(t, 'g.png', grey.png().toBuffer()), 1, 1), [90, 90, 90]);
  t.deepEqual(pixelAt(await load(t, 'c.png', clear.png().toBuffer()), 1, 1), [255, 255, 255]);
});

test('of a panorama, only the centre is kept', async (t) => {
  const panorama = paint(9000, 10, (x) => [Math.abs(x - 4499.5) < 10 ? 255 : 0, 0, 0]);
  const picture = await load(t, 'p.png', sharpOf(panorama).png().toBuffer());

  t.is(
    meanError(
      picture,
      paint(20, 10, () => [255, 0, 0]),
    ),
    0,
  );
});

test('a missing or damaged file is named, with what would work', async (t) => {
  const folder = await scratchFolder(t);
  const cut = async (image) => (await image.toBuffer()).subarray(0, 700);
  await mkdir(join(folder, 'folder'));

  await t.throwsAsync(rk.loadScene(join(folder, 'none.png')), {
    message: /none.png: no such file.*chart/,
  });
  await t.throwsAsync(rk.loadScene(join(folder, 'folder')), { instanceOf: rk.CamboardError });
  await t.throwsAsync(load(t, 'empty.png', ''), { message: /the file is empty/ });
  await t.throwsAsync(load(t, 'text.png', 'hello'), {
    message: /text.png: it is not a/,
  });
  await t.throwsAsync(load(t, 'cut.png', cut(sharpOf(photo).png())), { message: /damaged/ });
  await t.throwsAsync(load(t, 'cut.jpg', cut(sharpOf(photo).jpeg())), { message: /damaged/ });
});
