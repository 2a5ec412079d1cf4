import test from 'ava';
import * as rk from 'camboard';

import { fromSharp, landscape, paint, pixelAt, sharpOf } from '../../support/oracles.js';

const scene = landscape();
const { width, height } = scene;

const edited = (edit) => fromSharp(edit(sharpOf(scene)));
const repainted = (colourAt) => paint(width, height, colourAt);

const PICTURES = [
  ['the same', [], () => scene],
  [
    'darker and flatter',
    [],
    () => edited((image) => image.linear([0.6, 0.6, 0.6, 1], [10, 10, 10, 0])),
  ],
  [
    'a smaller view',
    [],
    () => edited((image) => image.extract({ left: 80, top: 60, width: 240, height: 180 })),
  ],
  ['scaled', [], () => edited((image) => image.resize(160, 120))],
  ['mirrored', ['mirrored'], () => edited((image) => image.flop())],
  ['flipped', ['upside down'], () => edited((image) => image.flip())],
  ['turned', ['mirrored', 'upside down'], () => edited((image) => image.rotate(180))],
  [
    'BGR',
    ['red and blue exchanged'],
    () => repainted((x, y) => pixelAt(scene, x, y).slice(0, 3).reverse()),
  ],
  [
    'with a wrong stride',
    ['sheared'],
    () => repainted((x, y) => pixelAt(scene, (x + 3 * y) % width, y)),
  ],
  ['black', ['black'], () => repainted(() => [3, 3, 3])],
];

for (const [name, differences, make] of PICTURES) {
  test(`a picture that is ${name}`, async (t) => {
    t.like(rk.comparePictures(await make(), scene), {
      differences,
      matches: differences.length === 0,
    });
  });
}

test('what is not a picture is refused', (t) => {
  t.throws(() => rk.comparePictures('a.png', scene), {
    message: /the picture must be RGBA pixels/,
  });
});

test("a video's YUV picture is refused, and not read as RGBA", (t) => {
  const data = new Uint8Array(16 * 16 * 3);
  const yuv = { width: 16, height: 16, data, sampling: '444', range: 'full' };

  t.throws(() => rk.comparePictures(scene, yuv), { message: /the reference must be RGBA/ });
});
