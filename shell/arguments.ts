// Values as they are typed, in the shell and on the command line.

import type { Size } from '../drivers/formats.js';
import { ChoiceError, OptionError } from '../util/errors.js';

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

/** Reads words such as `gain=200`. */
export function parseAssignments(words: readonly string[]): Record<string, string> {
  const pairs = words.map((word): [string, string] => {
    const [, name, value] = /^([^=]+)=(.+)$/.exec(word) ?? [];
    if (!name || !value) throw new OptionError('a setting', 'name=value', word);
    return [name, value];
  });
  return Object.fromEntries(pairs);
}

/**
 * Reads words such as `--fps=30` or `--fps 30`. An option with no value gets ''.
 * If an option in `lists` is repeated, its values are joined by commas.
 */
export function parseOptions<Name extends string>(
  words: readonly string[],
  names: readonly Name[],
  lists: readonly Name[] = [],
): Partial<Record<Name, string>> {
  const options: Partial<Record<Name, string>> = {};

  for (let index = 0; index < words.length; index++) {
    const [, key, value] = /^--([^=]+)(?:=(.*))?$/.exec(words[index] ?? '') ?? [];
    const name = names.find((each) => each === key);
    if (!name) {
      throw new ChoiceError(
        'an option',
        names.map((each) => `--${each}`),
        words[index],
      );
    }

    let text = value ?? '';
    const next = words[index + 1] ?? '';

    if (value === undefined && next !== '' && !next.startsWith('--')) {
      text = next;
      index++;
    }

    const isRepeatedList = lists.includes(name) && name in options;
    options[name] = isRepeatedList ? `${options[name]},${text}` : text;
  }
  return options;
}

/** Takes `--json` out of a command's words. */
export function takeJsonFlag(words: readonly string[]): { isJson: boolean; args: string[] } {
  return { isJson: words.includes('--json'), args: words.filter((word) => word !== '--json') };
}

/** Hertz, from text such as `24000000` or `24MHz`. */
export function parseFrequency(name: string, text: string): number {
  const [, number, prefix = ''] = /^(\d*\.?\d+(?:e\d)?)([km]?)(?:hz)?$/i.exec(text) ?? [];
  const multiplier = { k: 1e3, m: 1e6 }[prefix.toLowerCase()] ?? 1;
  const hz = Math.round(Number(number) * multiplier);
  if (hz >= 1e5 && hz <= 1e8) return hz;

  throw new OptionError(name, 'from 100kHz to 100MHz, such as 24000000 or 24MHz', text);
}
