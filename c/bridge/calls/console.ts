// Printing.

import { MICROSECOND } from '../../../kernel/clock.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { type Dialect, printf } from '../formats/printf.js';
import { type ByteString, fromByteString } from '../memory/ram.js';
import { named } from './common.js';

/** What a character costs a loop, so that one which only prints ends before it has filled a disk. */
const CHARACTER_NS = MICROSECOND;

export class Console {
  readonly #c: Bridge;

  /** Is kept between writes, because C may print a UTF-8 character one byte at a time. */
  readonly #decoder = new TextDecoder();

  constructor(c: Bridge) {
    this.#c = c;
  }

  /** Returns the count of bytes. RKOS puts no prefix before the shell's own output. */
  write(bytes: Uint8Array, kind: 'log' | 'shell' = 'log'): number {
    // The host's terminal has line ends of its own.
    const text = this.#decoder.decode(bytes, { stream: true }).replace(/\r(?=\n)|(?<=\n)\r/g, '');

    this.#c.cpu.charge(bytes.length * CHARACTER_NS);
    this.#c.os.rk_kprintf(text, { hasPrefix: kind === 'log' });
    return bytes.length;
  }

  print(text: ByteString): number {
    return this.write(fromByteString(text));
  }
}

/** `printf`, `sprintf` and `snprintf`. A `va_list` is passed just as variable arguments are. */
function printers(dialect: Dialect): Record<'print' | 'sprintf' | 'snprintf', Call> {
  const snprintf: Call = (c, to, size, format, args) => {
    const text = printf(c, dialect, format, args);

    if (size > 0) c.ram.setString(to, fromByteString(text.slice(0, size - 1)));
    return text.length;
  };

  return {
    print: (c, format, args) => c.use(Console).print(printf(c, dialect, format, args)),
    sprintf: (c, to, format, args) => snprintf(c, to, Infinity, format, args),
    snprintf,
  };
}

const LIBC = printers('libc');
const RT_THREAD = printers('rtthread');

export const CONSOLE_CALLS: Calls = {
  ...named('printf vprintf', LIBC.print),
  rt_kprintf: RT_THREAD.print,
  rt_kputs: (c, text) => c.use(Console).write(c.ram.stringView(text)),
  puts: (c, text) => c.use(Console).print(`${c.ram.string(text)}\n`),

  putchar(c, byte) {
    c.use(Console).write(Uint8Array.of(byte));
    return byte & 0xff;
  },

  ...named('snprintf vsnprintf', LIBC.snprintf),
  ...named('sprintf vsprintf', LIBC.sprintf),
  ...named('rt_snprintf rt_vsnprintf', RT_THREAD.snprintf),
  ...named('rt_sprintf rt_vsprintf', RT_THREAD.sprintf),
};
