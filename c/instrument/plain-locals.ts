// What goes with the loads and stores of plain locals: a flag that says whether the variable has been
// set, and for a moving pointer its base. The optimiser keeps both in registers.

import type { FunctionParts } from './accesses.js';
import { type Instruction, accessOf, isZeroingAtDeclaration } from './body.js';
import type { Local } from './locals.js';
import { check } from './output.js';
import type { StackFrame } from './stack-frame.js';

export class PlainLocals {
  readonly #parts: FunctionParts;
  readonly #frame: StackFrame;

  /** Only a variable that may be read before it is set has a flag. */
  readonly #flags = new Map<Local, { name: string; loads: Set<Instruction> }>();

  constructor(parts: FunctionParts, frame: StackFrame) {
    this.#parts = parts;
    this.#frame = frame;
  }

  allocate(local: Local, alloca: Instruction): void {
    const { output, locals, bases } = this.#parts;
    const twin = bases.twinOf(local.name);
    const loads = locals.loadsThatMayBeUnset(local);

    output.add(alloca.line);
    if (twin) output.add(`  ${twin} = alloca ptr`, `  store ptr null, ptr ${twin}`);

    // A function that lacks its `return` gives 0, and not whatever the optimiser leaves.
    if (local.name === '%retval') output.add(`  store ${local.type} zeroinitializer, ptr %retval`);
    if (loads.size === 0) return;

    const name = output.temporary();
    output.add(`  ${name} = alloca i1`, `  store i1 false, ptr ${name}`);
    this.#flags.set(local, { name, loads });

    // A `goto` or a `case` may jump over the declaration, where it would be zeroed.
    output.add(`  store ${local.type} zeroinitializer, ptr ${local.name}`);
  }

  load(local: Local, load: Instruction): void {
    const { output, bases } = this.#parts;
    const twin = bases.twinOf(local.name);
    const flag = this.#flags.get(local);

    if (flag?.loads.has(load)) {
      const isSet = output.temporary();
      const variable = `i32 ${this.#frame.numberOf(local)}`;

      output.add(`  ${isSet} = load i1, ptr ${flag.name}`);
      output.addAt(load, check('check_set', `i1 ${isSet}`, variable));

      // It is reported at its first read only.
      output.add(`  store i1 true, ptr ${flag.name}`);
    }

    output.add(load.line);
    if (twin) output.add(`  ${bases.baseMadeBy(load)} = load ptr, ptr ${twin}`);
  }

  store(local: Local, store: Instruction): void {
    const { output, bases } = this.#parts;
    const twin = bases.twinOf(local.name);
    const flag = this.#flags.get(local);

    output.add(store.line);
    if (twin) output.add(`  store ptr ${bases.baseOf(accessOf(store).value)}, ptr ${twin}`);
    if (flag) output.add(`  store i1 ${!isZeroingAtDeclaration(store)}, ptr ${flag.name}`);
  }
}
