// Writes small random C programs, some with one planted memory error, and checks what the board
// says of each. They are commands of one source file, since compiling is what takes time.

import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import * as rk from 'camboard';
import fc from 'fast-check';

import { ROOT } from '../cli.js';

const SIZES = { uint8_t: 1, uint16_t: 2, uint32_t: 4, uint64_t: 8, float: 4 };

const HEADER = [
  '#include <finsh.h>',
  '#include <stdint.h>',
  '#include <string.h>',
  'static volatile int zero;',
  'static volatile double sink;',
];

const arrays = fc.record({
  place: fc.constantFrom('heap', 'local', 'global'),
  type: fc.constantFrom(...Object.keys(SIZES)),
  length: fc.integer({ min: 1, max: 70 }),
});

/** Each way to reach element `index`, or the elements up to it. The last line makes the access. */
const READS = [
  ({ name }, index) => [`sink = ${name}[zero + ${index}];`],
  ({ name }, index) => [`sink = *(${name} + zero + ${index}) + 1;`],
  ({ name, type }, index) => [`${type} *at = ${name};`, `at += zero + ${index};`, 'sink = *at;'],
];

const WRITES = [
  ({ name }, index) => [`${name}[zero + ${index}] = 7;`],
  ({ name, type }, index) => [`${type} *at = ${name} + zero;`, `at[${index}] = 7;`],
  ({ name, type }, index) => [`memset(${name} + zero + ${index}, 0, sizeof(${type}));`],
  ({ name, type }, index) => [
    `${type} value = 7;`,
    `memcpy(${name} + zero + ${index}, &value, sizeof value);`,
  ],
];

const steps = fc.record({
  action: fc.constantFrom('read', 'read', 'write', 'fill', 'copy', 'grow'),
  array: fc.nat(),
  other: fc.nat(),
  index: fc.nat(),
  way: fc.nat(),
});

const plants = fc.record({
  kind: fc.constantFrom('past', 'past', 'before', 'unwritten', 'freed'),
  array: fc.nat(),
  distance: fc.oneof(fc.constant(0), fc.nat(8), fc.nat(900)),
  way: fc.nat(),
  after: fc.nat(),
});

const programs = fc.record({
  arrays: fc.array(arrays, { minLength: 2, maxLength: 4 }),
  steps: fc.array(steps, { minLength: 4, maxLength: 9 }),
  plant: fc.option(plants, { freq: 3, nil: undefined }),
});

const pick = (list, number) => list[number % list.length];

/** Writes one command. It follows which elements have been written, and so knows what is right. */
class CommandWriter {
  /** The line of the planted mistake, and the codes that would name it. */
  expected = undefined;

  constructor(lines, name, program) {
    this.lines = lines;
    this.arrays = program.arrays.map((array, index) => ({
      ...array,
      name: `${name}_${index}`,
      written: Array(array.length).fill(array.place === 'global'),
    }));

    this.declare(name);
    for (const [index, step] of program.steps.entries()) {
      this.step(step);
      if (index === program.plant?.after % program.steps.length) this.plant(program.plant);
    }
    lines.push('}', `MSH_CMD_EXPORT(${name}, Random.);`);
  }

  declare(command) {
    const { lines } = this;
    const placed = (wanted) => this.arrays.filter(({ place }) => place === wanted);

    for (const { type, name, length } of placed('global')) {
      lines.push(`${type} ${name}[${length}];`);
    }
    lines.push(`static void ${command}(void) {`);

    for (const { type, name, length } of placed('local')) lines.push(`${type} ${name}[${length}];`);
    for (const { type, name, length } of placed('heap')) {
      lines.push(`${type} *${name} = rt_malloc(${length} * sizeof *${name});`);
    }
  }

  /** Returns the number of the last line. */
  add(statements) {
    this.lines.push('{', ...statements, '}');
    return this.lines.length - 1;
  }

  step({ action, array, other, index, way }) {
    const target = pick(this.arrays, array);
    const source = pick(this.arrays, other);
    const { name, written } = target;
    const element = index % target.length;

    if (action === 'read' && written[element]) {
      this.add(pick(READS, way)(target, element));
    } else if (action === 'fill') {
      this.add([`for (int i = 0; i <= ${element}; i++) ${name}[i] = i;`]);
      written.fill(true, 0, element + 1);
    } else if (action === 'copy' && SIZES[source.type] === SIZES[target.type]) {
      const count = Math.min(source.length, target.length);
      this.add([`memmove(${name}, ${source.name}, ${count} * sizeof *${name});`]);
      written.splice(0, count, ...source.written.slice(0, count));
    } else if (action === 'grow' && target.place === 'heap') {
      target.length += 5;
      this.add([`${name} = rt_realloc(${name}, ${target.length} * sizeof *${name});`]);
      written.push(...Array(5).fill(false));
    } else {
      this.add(pick(WRITES, way)(target, element));
      written[element] = true;
    }
  }

  /** A mistake that the arrays do not allow is left out. */
  plant({ kind, array, distance, way }) {
    const target = pick(this.arrays, array);
    const outside = ['out-of-bounds', 'index-out-of-bounds'];
    const unwritten = this.arrays.find(({ written }) => written.includes(false));

    // A wrong write could hit the pointer or the counter of a later step, so the command ends there.
    const access = pick([...READS, ...WRITES], way);
    const expect = (statements, codes) => {
      this.expected = { line: this.add(statements), codes };
      this.lines.push('return;');
    };

    if (kind === 'past') {
      expect(access(target, target.length + distance), outside);
    } else if (kind === 'before') {
      expect(access(target, -1 - (distance % 3)), outside);
    } else if (kind === 'unwritten' && unwritten) {
      expect(pick(READS, way)(unwritten, unwritten.written.indexOf(false)), ['uninitialised-read']);
    } else if (kind === 'freed' && target.place === 'heap') {
      this.add([`rt_free(${target.name});`]);
      expect(access(target, distance % target.length), ['use-after-free']);
    }
  }
}

export async function checkRandomC(t, seed, count) {
  const lines = [...HEADER];
  const commands = fc.sample(programs, { seed, numRuns: count }).map((program, index) => {
    const name = `random${index}`;
    return { name, expected: new CommandWriter(lines, name, program).expected };
  });

  // The path stays the same, so that a second run finds the program in the cache.
  const folder = join(ROOT, 'node_modules', '.cache', 'random-c');
  const source = join(folder, `seed-${seed}.c`);
  await mkdir(folder, { recursive: true });
  await writeFile(source, lines.join('\n'));
  const csrc = await rk.compileC(source);

  t.true(commands.some(({ expected }) => expected) && commands.some(({ expected }) => !expected));

  for (const { name, expected } of commands) {
    const found = [];
    const board = await rk.createBoard({ csrc, heap: '1M' });

    board.on('diagnostic', ({ code, cause }) => {
      const line = Number(/\.c:(\d+): /.exec(cause)?.[1]);
      found.push({ line, isRightCode: expected?.codes.includes(code) });
    });
    const { output } = await rk.createShell(board).exec(name);

    const wanted = expected ? [{ line: expected.line, isRightCode: true }] : [];
    t.deepEqual(found, wanted, `${name} of ${source}:\n${output}`);
  }
}
