// Reads structs and command numbers from the debug information of c/support/declarations.c.

import type { Declarations, DeclaredType } from '../bridge/program.js';
import { readNodes } from './debug-info.js';

type Nodes = ReadonlyMap<string, string>;

const SDK_STRUCT = /DW_TAG_structure_type, name: "((?:rk_camera|rk_vicap|vicap)_\w+)".* elements:/;
const COMMAND = /DIEnumerator\(name: "(?:CAMBOARD_)?(RK_DEVICE_CTRL_\w+)", value: (\d+)/;
const ALIAS = /DW_TAG_(typedef|const_type|volatile_type)/;

function follow(nodes: Nodes, node: string, field: string): string {
  const [, id = ''] = new RegExp(`\\b${field}: (!\\d+)`).exec(node) ?? [];
  return nodes.get(id) ?? '';
}

/** The node counts in bits, and leaves out a field that is 0. */
function bytesOf(node: string, field: 'size' | 'offset'): number {
  const [, bits = '0'] = new RegExp(`\\b${field}: (\\d+)`).exec(node) ?? [];
  return Number(bits) / 8;
}

function membersOf(nodes: Nodes, type: string): DeclaredType['members'] {
  if (ALIAS.test(type)) return membersOf(nodes, follow(nodes, type, 'baseType'));
  if (!type.includes('DW_TAG_structure_type')) return undefined;

  const ids = follow(nodes, type, 'elements').match(/!\d+/g) ?? [];
  const entries = ids
    .map((id) => nodes.get(id) ?? '')
    .filter((member) => !member.includes('DIFlagBitField'))
    .map((member) => {
      const [, name = ''] = /\bname: "(\w+)"/.exec(member) ?? [];
      const members = membersOf(nodes, follow(nodes, member, 'baseType'));

      return [name, { offset: bytesOf(member, 'offset'), size: bytesOf(member, 'size'), members }];
    });
  return Object.fromEntries(entries) as DeclaredType['members'];
}

export function readDeclarations(lines: readonly string[]): Declarations {
  const nodes = readNodes(lines);
  const structs: Record<string, DeclaredType> = {};
  const commands: Record<string, number> = {};

  for (const node of nodes.values()) {
    const [, tag] = SDK_STRUCT.exec(node) ?? [];
    const [, command, value] = COMMAND.exec(node) ?? [];

    if (tag) structs[tag] = { size: bytesOf(node, 'size'), members: membersOf(nodes, node) };
    if (command) commands[command] = Number(value);
  }
  return { structs, commands };
}
