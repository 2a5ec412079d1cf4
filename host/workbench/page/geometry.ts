// Converts between a picture's pixels and positions on its canvas, where it may be letterboxed.

import type { Size } from '../../../drivers/formats.js';
import { clamp } from '../../../util/numbers.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function scaleOf({ width, height, clientWidth, clientHeight }: HTMLCanvasElement): number {
  return Math.min(clientWidth / width, clientHeight / height);
}

export function pixelUnder(canvas: HTMLCanvasElement, { offsetX, offsetY }: PointerEvent): Point {
  const scale = scaleOf(canvas);

  return {
    x: Math.floor((offsetX - canvas.clientWidth / 2) / scale + canvas.width / 2),
    y: Math.floor((offsetY - canvas.clientHeight / 2) / scale + canvas.height / 2),
  };
}

/** The square that a pixel takes, within the canvas's parent. */
export function boxOf(canvas: HTMLCanvasElement, { x, y }: Point): Record<string, string> {
  const scale = scaleOf(canvas);
  const left = canvas.offsetLeft + canvas.clientWidth / 2 + (x - canvas.width / 2) * scale;
  const top = canvas.offsetTop + canvas.clientHeight / 2 + (y - canvas.height / 2) * scale;

  return { left: `${left}px`, top: `${top}px`, width: `${scale}px`, height: `${scale}px` };
}

/** The pixel that an arrow key moves to, starting from the centre. Undefined for any other key. */
export function movedBy(
  { key, shiftKey }: KeyboardEvent,
  { width, height }: Size,
  from: Point = { x: width >> 1, y: height >> 1 },
): Point | undefined {
  const arrow = ARROWS[key];
  if (!arrow) return undefined;

  const step = shiftKey ? 10 : 1;
  return {
    x: clamp(from.x + step * arrow.x, 0, width - 1),
    y: clamp(from.y + step * arrow.y, 0, height - 1),
  };
}

export function scrollToCentre(stage: Element | null | undefined): void {
  stage?.scrollTo(
    (stage.scrollWidth - stage.clientWidth) / 2,
    (stage.scrollHeight - stage.clientHeight) / 2,
  );
}
