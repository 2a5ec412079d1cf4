// The members of RT-Thread's structs that the board keeps current. Where each one lies comes from
// the compiled program: c/support/support-rtthread.h has a table made from this list.

import { WORD_SIZE } from './abi.js';
import { U16, struct } from './layout.js';
import type { Ram } from './memory/ram.js';

export const MEMBERS = {
  rt_object: ['type', 'flag', 'list'],
  rt_thread: [
    'tlist',
    'entry',
    'parameter',
    'stack_addr',
    'stack_size',
    'error',
    'stat',
    'current_priority',
    'init_priority',
    'number_mask',
    'init_tick',
    'remaining_tick',
    'cleanup',
  ],
  rt_timer: ['timeout_func', 'parameter', 'init_tick', 'timeout_tick'],
  rt_ipc_object: ['suspend_thread'],
  rt_semaphore: ['value'],
  rt_mutex: ['value', 'original_priority', 'hold', 'owner'],
  rt_event: ['set'],
  rt_mailbox: ['msg_pool', 'size', 'entry'],
  rt_messagequeue: ['msg_size', 'max_msgs', 'entry'],
  rt_mempool: [
    'start_address',
    'size',
    'block_size',
    'block_total_count',
    'block_free_count',
    'suspend_thread_count',
  ],
} as const;

export type StructTag = keyof typeof MEMBERS;
export type Structs = { readonly [Tag in StructTag]: CStruct<(typeof MEMBERS)[Tag][number]> };

/** A row of the table. */
const PLACE = struct({ offset: U16, size: U16 });
type Place = ReturnType<typeof PLACE.read>;

class CStruct<Member extends string> {
  readonly size: number;

  readonly #ram: Ram;
  readonly #places: Readonly<Record<Member, Place>>;

  constructor(ram: Ram, size: number, places: Record<Member, Place>) {
    this.#ram = ram;
    this.size = size;
    this.#places = places;
  }

  addressOf(address: number, member: Member): number {
    return address + this.#places[member].offset;
  }

  get(address: number, member: Member): number {
    return this.#ram.get(this.addressOf(address, member), this.#sizeOf(member));
  }

  set(address: number, values: Partial<Record<Member, number>>): void {
    for (const [member, value] of Object.entries(values) as [Member, number][]) {
      this.#ram.set(this.addressOf(address, member), value, this.#sizeOf(member));
    }
  }

  #sizeOf(member: Member): 1 | 2 | 4 {
    return this.#places[member].size as 1 | 2 | 4;
  }
}

/** The table has a row for each struct, followed by one for each of its members. */
export function readStructs(ram: Ram, table: number): Structs {
  // A program for RKOS has none of these structs, and no call that uses them.
  if (table === 0) return {} as Structs;

  let row = 0;
  const nextPlace = (): Place => PLACE.read(ram, table + PLACE.size * row++);

  const entries = Object.entries(MEMBERS).map(([tag, members]) => {
    const { size } = nextPlace();
    const places = Object.fromEntries(members.map((member) => [member, nextPlace()]));
    return [tag, new CStruct(ram, size, places)];
  });
  return Object.fromEntries(entries) as Structs;
}

/** Makes an `rt_list_t` of these nodes. */
export function linkList(ram: Ram, head: number, nodes: readonly number[]): void {
  let previous = head;

  for (const node of [...nodes, head]) {
    ram.set(previous, node);
    ram.set(node + WORD_SIZE, previous);
    previous = node;
  }
}
