// A function's instructions, with what defines and what uses each value.

import { LABEL, LABEL_USE, NAME, splitOperands, valueOf } from './ir.js';
import { leadingType } from './types.js';

const INSTRUCTION = new RegExp(`^ {2}(?:(%${NAME}) = )?(?:\\w*tail )?(\\w+) ?(.*)`);
const LOCAL_NAME = new RegExp(`%${NAME}`, 'g');
const FLAGS = /^(?:(?:atomic|volatile|weak|exact|nuw|nsw|disjoint) )*/;
const ORDERING = / (unordered|monotonic|acquire|release|acq_rel|seq_cst)\b.*$/;

/** One line. A label, a debug record or a line of a switch's table has no opcode. */
export interface Instruction {
  readonly index: number;
  readonly line: string;
  readonly result: string;
  readonly opcode: string;
  readonly operands: readonly string[];
}

/** A load or a store. */
export interface Access {
  readonly type: string;
  readonly pointer: string;
  /** What is stored, or the name of what is loaded. */
  readonly value: string;
  readonly isVolatile: boolean;
}

function parseInstruction(line: string, index: number): Instruction {
  const [, result = '', opcode = '', rest = ''] = INSTRUCTION.exec(line) ?? [];
  return { index, line, result, opcode, operands: splitOperands(rest.replace(FLAGS, '')) };
}

export function accessOf({ line, result, opcode, operands }: Instruction): Access {
  const [first = '', second = ''] = operands;
  const type = leadingType(first);

  return {
    type,
    pointer: valueOf(second.replace(ORDERING, '')),
    value: opcode === 'load' ? result : first.slice(type.length + 1),
    isVolatile: /\b(load|store) (atomic )?volatile /.test(line),
  };
}

/** The compiler zeroes a variable where it is declared, and marks that store. It sets no value. */
export function isZeroingAtDeclaration({ line }: Instruction): boolean {
  return line.includes('!annotation');
}

export class Body {
  readonly instructions: readonly Instruction[];

  readonly #definitions = new Map<string, Instruction>();
  readonly #users = new Map<string, Instruction[]>();
  readonly #labels = new Map<string, Instruction>();

  constructor(lines: readonly string[]) {
    // With these flags, the optimiser could assume that no pointer ever leaves its object.
    this.instructions = lines
      .map((line) => line.replace(/getelementptr( inbounds| nuw| nusw)+/g, 'getelementptr'))
      .map(parseInstruction);

    for (const instruction of this.instructions) this.#index(instruction);
  }

  definitionOf(value: string): Instruction | undefined {
    return this.#definitions.get(value);
  }

  usersOf(value: string): readonly Instruction[] {
    return this.#users.get(value) ?? [];
  }

  /** The labels that a line jumps to. */
  targetsOf({ line }: Instruction): Instruction[] {
    return [...line.matchAll(LABEL_USE)].flatMap(([, label = '']) => this.#labels.get(label) ?? []);
  }

  /** The lines that can run right after this one. */
  successorsOf(instruction: Instruction): Instruction[] {
    const next = this.instructions[instruction.index + 1];
    const targets = this.targetsOf(instruction);

    return next && !LABEL.test(next.line) ? [next, ...targets] : targets;
  }

  #index(instruction: Instruction): void {
    const { line, result, opcode, operands } = instruction;
    const label = LABEL.exec(line)?.[1];

    if (label) this.#labels.set(label, instruction);
    if (result) this.#definitions.set(result, instruction);
    if (!opcode) return;

    for (const [name] of operands.join().matchAll(LOCAL_NAME)) {
      const users = this.#users.get(name) ?? [];
      users.push(instruction);
      this.#users.set(name, users);
    }
  }
}
