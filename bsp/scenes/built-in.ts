import { MILLISECOND } from '../../kernel/clock.js';
import { Canvas, type Colour } from './canvas.js';
import { type Picture, type Scene } from './scene.js';

const WHITE = 0xffffff;
const BLACK = 0x000000;

/** White, yellow, cyan, green, magenta, red, blue, black. */
export const BAR_COLOURS: readonly Colour[] = [
  0xffffff, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, 0x000000,
];

/** Skin, sky, leaves and the like, in which a colour cast is easy to see. */
const FAMILIAR_COLOURS: readonly Colour[] = [
  0x70503c, 0xd0a088, 0x6890c8, 0x507038, 0xe08020, 0x8858a8, 0xc84850, 0x40a8a0,
];

const greys = (steps: number): Colour[] =>
  Array.from({ length: steps }, (_, step) => Math.round((255 * step) / (steps - 1)) * 0x010101);

/** Shows geometry, colour and sharpness. No two corners are alike, so mirror and flip show too. */
function drawChart(): Picture {
  const chart = new Canvas(1600, 1200, 0x787878);

  for (let at = 100; at < chart.width; at += 100) {
    chart.rectangle(at - 2, 0, 4, chart.height, 0xb4b4b4);
    chart.rectangle(0, at - 2, chart.width, 4, 0xb4b4b4);
  }

  chart.disc(800, 600, 560, WHITE);
  chart.disc(800, 600, 548, 0x303030);
  chart.text(668, 120, 24, 'TOP', WHITE);

  chart.stripes(400, 300, 800, 160, BAR_COLOURS);
  chart.stripes(400, 460, 800, 140, FAMILIAR_COLOURS);
  chart.stripes(400, 600, 800, 140, greys(16));

  [2, 4, 8, 16, 20].forEach((lineWidth, index) => {
    const lines = Array.from({ length: 160 / lineWidth }, (_, line) => (line % 2 ? BLACK : WHITE));
    chart.stripes(400 + 160 * index, 740, 160, 160, lines);
  });

  [0xe02020, 0x20c020, 0x2040e0, 0xe0d020].forEach((colour, corner) => {
    const x = corner % 2 ? 1450 : 150;
    const y = corner < 2 ? 150 : 1050;
    chart.disc(x, y, 100, colour);
    chart.text(x - 30, y - 50, 20, `${corner + 1}`, WHITE);
  });
  return chart;
}

function drawBars(): Picture {
  const bars = new Canvas(1600, 1200, BLACK);
  bars.stripes(0, 0, bars.width, bars.height, BAR_COLOURS);
  return bars;
}

/** Goes from 0 to 1 and back in each period. */
const bounce = (time: number, period: number): number =>
  1 - Math.abs((((2 * time) / period) % 2) - 1);

/** A ball, and the virtual time in seconds, so that a lost or repeated frame shows. */
function drawMoving(time: number): Picture {
  const ms = Math.floor(time / MILLISECOND);
  const canvas = new Canvas(800, 600, 0x203040);

  canvas.stripes(0, 520, 800, 80, BAR_COLOURS);
  canvas.disc(50 + 700 * bounce(ms, 3100), 50 + 420 * bounce(ms, 1900), 50, 0xf08020);
  canvas.text(48, 84, 12, (ms / 1000).toFixed(3), WHITE);
  return canvas;
}

/** Draws at the first frame, so that a board that captures nothing starts quickly. */
function drawnOnce(draw: () => Picture): Scene {
  let picture: Picture | undefined;
  return {
    frameAt() {
      picture ??= draw();
      return picture;
    },
  };
}

/** They never change, so all boards share them. */
const BUILT_IN: Readonly<Record<string, Scene>> = {
  chart: drawnOnce(drawChart),
  bars: drawnOnce(drawBars),
  moving: { frameAt: drawMoving },
};

export const BUILT_IN_SCENES = Object.keys(BUILT_IN);

export function findBuiltInScene(name: string): Scene | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(BUILT_IN, key) ? { ...(BUILT_IN[key] as Scene) } : undefined;
}
