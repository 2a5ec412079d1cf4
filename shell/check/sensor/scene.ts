// What a sensor under test looks at. It has detail at three scales, so that any field of view has
// some; no symmetry; and middle tones, so that a driver's own exposure and colours do not clip it.

import type { Picture } from '../../../bsp/scenes/scene.js';

const WIDTH = 640;
const HEIGHT = 480;

/** Each is a wave: its length in pixels, its direction and phase in radians, and its red, green and blue. */
const WAVES = [
  [520, 0.4, 0.5, 26, 14, -4],
  [390, 2.0, 2.1, 4, 20, 26],
  [170, 1.1, 4.0, 14, 2, 12],
  [130, 2.7, 1.2, -8, 10, 8],
  [61, 0.3, 3.3, 11, 7, -2],
  [47, 1.8, 5.1, 2, 9, 10],
] as const;

/** The bars of a letter F, by which a person sees at once how a picture is turned. */
const LETTER = [
  { x: 200, y: 110, width: 50, height: 270 },
  { x: 200, y: 110, width: 220, height: 48 },
  { x: 200, y: 222, width: 150, height: 44 },
];

function colourAt(x: number, y: number): number[] {
  const isInLetter = LETTER.some(
    (bar) => x >= bar.x && x < bar.x + bar.width && y >= bar.y && y < bar.y + bar.height,
  );
  const colour = isInLetter ? [165, 150, 120] : [100, 100, 105];

  for (const [length, direction, phase, ...levels] of WAVES) {
    const along = x * Math.cos(direction) + y * Math.sin(direction);
    const wave = Math.sin((2 * Math.PI * along) / length + phase);

    levels.forEach((level, channel) => (colour[channel] = (colour[channel] ?? 0) + level * wave));
  }
  return colour;
}

let picture: Picture | undefined;

export function sceneForSensors(): Picture {
  if (picture) return picture;

  const data = new Uint8ClampedArray(4 * WIDTH * HEIGHT).fill(255);

  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) data.set(colourAt(x, y), 4 * (y * WIDTH + x));
  }
  return (picture = { width: WIDTH, height: HEIGHT, data });
}
