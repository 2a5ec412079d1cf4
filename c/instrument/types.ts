// The sizes of LLVM's types on wasm32.

import { roundUp } from '../../util/numbers.js';
import { NAME, splitOperands } from './ir.js';

const NAMED_TYPE = new RegExp(`^(%${NAME}) = type (.*)`);
const SIMPLE_TYPE = new RegExp(`^%?${NAME}`);

const FIXED_SIZES: Readonly<Record<string, number>> = {
  ptr: 4,
  half: 2,
  bfloat: 2,
  float: 4,
  double: 8,
  fp128: 16,
};

const MAX_INTEGER_ALIGNMENT = 16;

interface Layout {
  readonly size: number;
  readonly alignment: number;
}

const nextPowerOfTwo = (value: number): number => 2 ** Math.ceil(Math.log2(value));

/** The type that `text` starts with, such as `[4 x i8]` in `[4 x i8] c"abc\00"`. */
export function leadingType(text: string): string {
  const simple = SIMPLE_TYPE.exec(text);
  if (simple) return simple[0];

  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[[\]{}<>]/g)) {
    depth += '[{<'.includes(bracket) ? 1 : -1;
    if (depth === 0) return text.slice(0, index + 1);
  }
  return text;
}

/** Whether it is a number or a pointer, and not an array, a struct or a vector. */
export function isScalar(type: string): boolean {
  return /^\w+$/.test(type);
}

export class Types {
  readonly #definitions = new Map<string, string>();
  readonly #layouts = new Map<string, Layout>();

  constructor(lines: readonly string[]) {
    for (const line of lines) {
      const [, name, definition] = NAMED_TYPE.exec(line) ?? [];
      if (name && definition) this.#definitions.set(name, definition);
    }
  }

  /** As C's `sizeof`. */
  sizeOf(type: string): number {
    return this.#layoutOf(type).size;
  }

  /** How many bytes a load or a store touches. An `i24` takes 4 in memory, and touches 3. */
  accessSizeOf(type: string): number {
    return /^i\d+$/.test(type) ? Math.ceil(Number(type.slice(1)) / 8) : this.sizeOf(type);
  }

  /** The type of a named struct's member. */
  memberOf(struct: string, index: number): string | undefined {
    const members = /\{(.*)\}/.exec(this.#definitions.get(struct) ?? '')?.[1];
    return splitOperands(members ?? '')[index];
  }

  #layoutOf(type: string): Layout {
    const layout = this.#layouts.get(type) ?? this.#measure(type);
    this.#layouts.set(type, layout);
    return layout;
  }

  #measure(type: string): Layout {
    const definition = this.#definitions.get(type);
    if (definition) return this.#layoutOf(definition);

    if (type.startsWith('<{')) return this.#measureStruct(type.slice(2, -2), true);
    if (type.startsWith('{')) return this.#measureStruct(type.slice(1, -1), false);

    const [, bracket, count, elementType] = /^([[<])(\d+) x (.*).$/.exec(type) ?? [];
    if (elementType) {
      const element = this.#layoutOf(elementType);
      const size = Number(count) * element.size;
      if (bracket === '[') return { size, alignment: element.alignment };

      return { size: nextPowerOfTwo(size), alignment: nextPowerOfTwo(size) };
    }

    if (!/^i\d+$/.test(type) && !(type in FIXED_SIZES)) throw new Error(`unknown type ${type}`);

    const bytes = FIXED_SIZES[type] ?? this.accessSizeOf(type);
    const alignment = Math.min(nextPowerOfTwo(bytes), MAX_INTEGER_ALIGNMENT);
    return { size: roundUp(bytes, alignment), alignment };
  }

  #measureStruct(members: string, isPacked: boolean): Layout {
    let size = 0;
    let alignment = 1;

    for (const type of splitOperands(members)) {
      const member = this.#layoutOf(type);
      const memberAlignment = isPacked ? 1 : member.alignment;

      size = roundUp(size, memberAlignment) + member.size;
      alignment = Math.max(alignment, memberAlignment);
    }
    return { size: roundUp(size, alignment), alignment };
  }
}
