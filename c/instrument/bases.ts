// A pointer's base is the pointer that it was computed from, such as `table` for `&table[i].x`.
// An access is checked against the bounds of its base's object. So an overrun is found by any
// amount, also where it lands in another object.

import { type Body, type Instruction, accessOf } from './body.js';
import { GLOBAL_NAME, splitOperands, valueOf } from './ir.js';
import type { Locals } from './locals.js';

/** The instructions that compute an address from their first operand. */
const ADDRESS_ARITHMETIC = ['inttoptr', 'add', 'sub', 'and', 'ptrtoint'];

interface Derivation {
  /** Where the computation starts: a variable, a parameter, or the result of a load or a call. */
  readonly root: string;
  /** Whether it has more than selections of struct members. */
  readonly hasArithmetic: boolean;
}

/** `&p->member`, or an array's decay to its first element. */
function staysInObject([type = '', , ...indices]: readonly string[]): boolean {
  const isZero = (index: string): boolean => index === 'i32 0';
  const numbers = indices.filter((index) => !index.startsWith('!'));

  return type.startsWith('[') ? numbers.every(isZero) : isZero(numbers[0] ?? '');
}

/** Each value of a phi of pointers, with the label that it comes from. */
function choicesOf({ operands }: Instruction): [value: string, label: string][] {
  return operands.flatMap((operand) => {
    const [value, label] = splitOperands(/^(?:ptr )?\[ (.*) \]$/.exec(operand)?.[1] ?? '');
    return value && label ? [[value, label]] : [];
  });
}

export class Bases {
  readonly #body: Body;

  /** The plain pointer variables that are moved by arithmetic. Each gets a twin that holds its base. */
  readonly #moving = new Set<string>();

  constructor(body: Body, locals: Locals) {
    this.#body = body;

    // One that is assigned from a moving pointer moves too, so this repeats until none is added.
    const pointers = locals.all.filter(({ isPlain, type }) => isPlain && type === 'ptr');
    let known;
    do {
      known = this.#moving.size;
      for (const local of pointers) {
        const moves = locals.valuesOf(local).some((value) => this.mayHaveLeftObject(value));
        if (moves) this.#moving.add(local.name);
      }
    } while (this.#moving.size > known);
  }

  /** The variable that holds the base of a moving pointer variable. Unset for any other. */
  twinOf(local: string): string | undefined {
    const index = this.#body.definitionOf(local)?.index;
    return this.#moving.has(local) ? `%camboard.base.${index}` : undefined;
  }

  /** The name of the base that goes with a load of a moving pointer, or with a phi. */
  baseMadeBy({ index }: Instruction): string {
    return `%camboard.base.${index}`;
  }

  /** For the phi of `c ? p : q`: one that chooses between their bases, if they need any. */
  phiOfBases(phi: Instruction): string[] {
    if (!this.#sourceWithBase(phi.result)) return [];

    const choices = choicesOf(phi).map(([value, label]) => `[ ${this.baseOf(value)}, ${label} ]`);
    return [`  ${this.baseMadeBy(phi)} = phi ptr ${choices.join(', ')}`];
  }

  baseOf(pointer: string): string {
    const { root } = this.#derive(pointer);
    const source = this.#sourceWithBase(root);
    return source ? this.baseMadeBy(source) : root;
  }

  mayHaveLeftObject(pointer: string): boolean {
    const { root, hasArithmetic } = this.#derive(pointer);
    return hasArithmetic || this.#sourceWithBase(root) !== undefined;
  }

  /** Whether it points among a function's variable arguments, which the shadow does not know. */
  isVariableArgument(pointer: string): boolean {
    return this.#derive(pointer).root.startsWith('%argp.cur');
  }

  /** The instruction that gives `value`, if a base comes with it. */
  #sourceWithBase(value: string): Instruction | undefined {
    const source = this.#body.definitionOf(value);

    if (source?.opcode === 'load') {
      return this.#moving.has(accessOf(source).pointer) ? source : undefined;
    }
    if (source?.opcode !== 'phi' || !source.line.includes(' phi ptr ')) return undefined;

    // The compiler's own loops, which initialise arrays, have phis that depend on themselves.
    const isChoice = source.result.startsWith('%cond');
    const needsBase = isChoice && choicesOf(source).some(([each]) => this.mayHaveLeftObject(each));
    return needsBase ? source : undefined;
  }

  #derive(pointer: string): Derivation {
    const itself = { root: pointer, hasArithmetic: false };

    if (pointer.startsWith('getelementptr')) {
      const global = GLOBAL_NAME.exec(pointer)?.[0];
      return global ? { root: global, hasArithmetic: true } : itself;
    }

    const definition = this.#body.definitionOf(pointer);
    if (definition?.opcode === 'getelementptr') {
      const { root, hasArithmetic } = this.#derive(valueOf(definition.operands[1] ?? ''));
      return { root, hasArithmetic: hasArithmetic || !staysInObject(definition.operands) };
    }

    const source = definition?.opcode === 'inttoptr' ? this.#pointerBehind(definition) : undefined;
    return source ? { root: this.#derive(source).root, hasArithmetic: true } : itself;
  }

  /** Follows `(type *)((uintptr_t)p - offset)` and its like back to `p`. */
  #pointerBehind({ opcode, operands }: Instruction): string | undefined {
    if (!ADDRESS_ARITHMETIC.includes(opcode)) return undefined;

    const [first = '', second = ''] = operands;
    const operand = valueOf(first.replace(/ to \w+$/, ''));
    if (opcode === 'ptrtoint') return operand;

    // The difference of two pointers points into neither's object.
    if (this.#body.definitionOf(second)?.opcode === 'ptrtoint') return undefined;
    if (second.startsWith('ptrtoint')) return undefined;

    const definition = this.#body.definitionOf(operand);
    return definition && this.#pointerBehind(definition);
  }
}
