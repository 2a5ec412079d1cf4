// C types as they lie in memory: 32-bit, little-endian, each member at its natural alignment.

import { roundUp } from '../../util/numbers.js';
import type { Ram } from './memory/ram.js';
import type { DeclaredType } from './program.js';

export interface Layout<Value> {
  readonly size: number;
  readonly alignment: number;

  read(ram: Ram, address: number): Value;
  /** Leaves alone the members that `value` does not have. */
  write(ram: Ram, address: number, value: unknown): void;

  /** The same type, with its members where a program's own header has put them. */
  as(declared: DeclaredType | undefined): this;
}

type Members = Record<string, Layout<unknown>>;
type ValueOf<Each> = Each extends Layout<infer Value> ? Value : never;

export interface Struct<Of extends Members> extends Layout<{
  [Name in keyof Of]: ValueOf<Of[Name]>;
}> {
  readonly offsets: Readonly<Record<keyof Of, number>>;
}

function integer(size: 1 | 2 | 4): Layout<number> {
  return {
    size,
    alignment: size,
    read: (ram, address) => ram.get(address, size),
    write: (ram, address, value) => ram.set(address, Math.round(Number(value)), size),

    // Of a wider number, the low word will do.
    as: (declared) => integer(Math.min(declared?.size ?? size, 4) as 1 | 2 | 4),
  };
}

export const U8 = integer(1);
export const U16 = integer(2);

/** Also an enum or a pointer. */
export const U32 = integer(4);

/** Bytes that stay on C's side. */
export function opaque(size: number, alignment = 4): Layout<undefined> {
  return {
    size,
    alignment,
    read: () => undefined,
    write: () => {},
    as: (declared) => opaque(declared?.size ?? size, alignment),
  };
}

interface Placed {
  readonly name: string;
  readonly layout: Layout<unknown>;
  readonly offset: number;
}

/** A member that the declaration lacks is left out. */
function placeAs(placed: readonly Placed[], { members }: DeclaredType): Placed[] {
  return placed.flatMap(({ name, layout }) => {
    const member = members?.[name];
    return member ? { name, layout: layout.as(member), offset: member.offset } : [];
  });
}

function structOf<Of extends Members>(placed: readonly Placed[], end: number): Struct<Of> {
  const alignment = Math.max(1, ...placed.map(({ layout }) => layout.alignment));

  return {
    size: roundUp(end, alignment),
    alignment,
    offsets: Object.fromEntries(
      placed.map(({ name, offset }) => [name, offset]),
    ) as Struct<Of>['offsets'],

    read(ram, address) {
      const entries = placed
        .map(({ name, layout, offset }) => [name, layout.read(ram, address + offset)])
        .filter(([, value]) => value !== undefined);
      return Object.fromEntries(entries) as ValueOf<Struct<Of>>;
    },

    write(ram, address, value) {
      for (const { name, layout, offset } of placed) {
        const member = (value as Record<string, unknown>)[name];
        if (member !== undefined) layout.write(ram, address + offset, member);
      }
    },

    as: (declared) =>
      declared ? structOf(placeAs(placed, declared), declared.size) : structOf(placed, end),
  };
}

export function struct<Of extends Members>(members: Of): Struct<Of> {
  let end = 0;

  const placed = Object.entries(members).map(([name, layout]) => {
    const offset = roundUp(end, layout.alignment);
    end = offset + layout.size;
    return { name, layout, offset };
  });
  return structOf(placed, end);
}

/** Members that are all one word. */
export function words<Name extends string>(...names: Name[]): Record<Name, Layout<number>> {
  return Object.fromEntries(names.map((name) => [name, U32])) as Record<Name, Layout<number>>;
}

export function readArray<Value>(
  ram: Ram,
  layout: Layout<Value>,
  address: number,
  count: number,
): Value[] {
  if (count > 0) ram.check('read', address, count * layout.size);
  return Array.from({ length: count }, (_, index) =>
    layout.read(ram, address + index * layout.size),
  );
}
