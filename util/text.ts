const QUOTE_LIMIT = 200;

/** As C's `%0*x`. */
export function hexDigits(value: number, digits: number): string {
  return (value >>> 0).toString(16).padStart(digits, '0');
}

/** `0x` and lower-case digits, as C's `0x%0*x`. */
export function hex(value: number, digits = 1): string {
  return `0x${hexDigits(value, digits)}`;
}

export function hexBytes(bytes: Iterable<number>): string {
  return [...bytes].map((byte) => hex(byte, 2)).join(' ');
}

/** Such as `1 row`, `3 rows` or `2 mutexes`. */
export function counted(count: number, noun: string, plural?: string): string {
  if (count === 1) return `1 ${noun}`;
  return `${count} ${plural ?? (noun.endsWith('x') ? `${noun}es` : `${noun}s`)}`;
}

/** "a, b or c", for messages that say what would work. */
export function oneOf(choices: readonly (string | number)[]): string {
  const last = choices.at(-1) ?? 'nothing';
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${last}` : `${last}`;
}

/** A user's value as it is shown in a message: short, on one line, with no control characters. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(
      value.length > QUOTE_LIMIT ? `${value.slice(0, QUOTE_LIMIT)}...` : value,
    ).replaceAll('\\\\', '\\');
  }

  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Text from a file, made safe for a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}
