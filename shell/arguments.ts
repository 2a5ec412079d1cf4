// Values as they are typed, in the shell and on the command line.

import type { Size } from '../drivers/formats.js';
import { OptionError } from '../kernel/errors.js';

export const MAX_FRAMES = 1_000_000_000;

/** Decimal, or hexadecimal after `0x`. */
export function parseInteger(name: string, text: string, min: number, max: number): number {
  const value = /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;

  throw new OptionError(name, `a whole number from ${min} to ${max}`, text);
}

export function parseRate(name: string, text: string): number {
  const value = /^\d*\.?\d+$/.test(text) ? Number(text) : NaN;
  if (value > 0) return value;

  throw new OptionError(name, 'a number above 0, such as 30 or 7.5', text);
}

export function parseSize(name: string, text: string): Size {
  const [, width, height] = /^(\d+)[x×*](\d+)$/i.exec(text.trim()) ?? [];
  if (width && height) return { width: Number(width), height: Number(height) };

  throw new OptionError(name, 'a width and a height, such as 640x480', text);
}
