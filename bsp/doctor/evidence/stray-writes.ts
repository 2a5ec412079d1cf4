// Writes that went astray. Each kind is believed only if a trial shows that the write would have
// helped, had it arrived.

import { registerAt } from '../../../drivers/registers.js';
import { hex } from '../../../util/text.js';
import { type RegisterHistory, type Write, describeReset, inOrder } from './register-history.js';
import type { Change, Trials } from './trials.js';
import { describeWriter, isByHand } from './writer.js';

/** How many writes a message lists. */
const MAX_EXAMPLES = 3;

export interface Slip {
  readonly evidence: string;
  readonly fix: string;
  /** Set if the write may have been meant as it is, so that other advice is still needed. */
  readonly isDoubtful?: boolean;
}

/** A write that the chip did not acknowledge, with the address that it would have reached. */
export type RefusedWrite = Pick<Write, 'address' | 'value' | 'writer'>;

export interface Case {
  readonly history: RegisterHistory;
  readonly trials: Trials;
  readonly refused: readonly RefusedWrite[];
}

const changeOf = ({ address, value }: RefusedWrite): Change => [address, value];

export const swapBytes = (number: number): number => ((number & 0xff) << 8) | (number >> 8);

function describeWrite(history: RegisterHistory, { address, value, writer }: RefusedWrite): string {
  return `the write of ${hex(value, 2)} to ${history.nameAt(address)} ${describeWriter(writer)}`;
}

/** If these writes help, those that matter among them. Else none. */
function helpful<Stray extends RefusedWrite>({ history, trials }: Case, writes: Stray[]): Stray[] {
  const latest = new Map(writes.map((write) => [write.address, write]));
  const differing = [...latest.values()].filter(
    ({ address, value }) =>
      trials.addressesRead.has(address) && value !== history.chip.peek(address),
  );

  const alone = differing.filter((write) => trials.mends([changeOf(write)]));
  if (alone.length > 0 || !trials.mends(differing.map(changeOf))) return alone;

  const isNeeded = (write: Stray): boolean =>
    !trials.mends(differing.filter((other) => other !== write).map(changeOf));
  return differing.filter(isNeeded);
}

function withSwappedNumbers(found: Case): Slip | undefined {
  const { history } = found;
  const { map, pageSize } = history.chip;
  if (pageSize !== 0x10000) return undefined;

  const meant = history.writes
    .filter(({ address }) => !registerAt(map, address) && registerAt(map, swapBytes(address)))
    .map((write) => ({ ...write, address: swapBytes(write.address) }));
  const needed = helpful(found, meant);
  const [first] = meant;
  if (!first || needed.length === 0) return undefined;

  const examples = [...new Set([first, ...needed].map(({ address }) => address))].slice(
    0,
    MAX_EXAMPLES,
  );
  const list = (numbers: number[]): string => numbers.map((each) => hex(each, 4)).join(', ');
  return {
    evidence: `writes went to ${list(examples.map(swapBytes))}: that is ${list(examples)} with the bytes exchanged, first ${describeWriter(first.writer)}`,
    fix: 'Send the high byte of each register number first',
  };
}

function notAcknowledged(found: Case): Slip | undefined {
  const [write] = helpful(found, [...found.refused]);
  if (!write) return undefined;

  return {
    evidence: `${describeWrite(found.history, write)} was not acknowledged`,
    fix: 'Check the result of each write, and repeat one that fails',
  };
}

function undoneByReset(found: Case): Slip | undefined {
  const { history } = found;
  const lost = [...history.undone.values()].filter(
    ({ address }) => history.writesTo(address).length === 0,
  );
  const write = helpful(found, lost).sort(inOrder).at(-1);
  if (!write) return undefined;

  const { address } = write.reset;
  const trigger = address === undefined ? '' : `, through ${history.nameAt(address)}`;

  return {
    evidence: `${describeWrite(history, write)} was undone by ${describeReset(write.reset)}${trigger}`,
    fix: `Write ${history.nameAt(write.address)} and the other settings after that reset`,
  };
}

/** Such as a write to a group that is never launched. */
function notApplied(found: Case): Slip | undefined {
  const { history } = found;
  const latest = new Map(history.writes.map((write) => [write.address, write]));
  const [write] = helpful(found, [...latest.values()]);
  if (!write) return undefined;

  const { groupLaunch } = history.chip;
  const isHeld = groupLaunch && history.lastWriteTo(groupLaunch);

  return {
    evidence: `${describeWrite(history, write)} was acknowledged, but is not in effect`,
    fix: isHeld
      ? `End the group that holds the write below, and launch it with ${history.name(groupLaunch)}`
      : 'Make the write below after any other that makes the chip reload the register',
    isDoubtful: !isHeld,
  };
}

function onAnotherPage(found: Case): Slip | undefined {
  const { history, trials } = found;
  const { pageSize, pageSelect } = history.chip;
  if (pageSize === Infinity) return undefined;

  const { writes } = history;
  const pageOf = (address: number): number => Math.floor(address / pageSize);
  const isLatest = ({ address, order }: Write): boolean =>
    history.writesTo(address).every((other) => other.order < order);

  for (const page of new Set([...trials.addressesRead].map(pageOf))) {
    const meant = writes
      .filter(({ address }) => pageOf(address) !== page)
      .map((stray) => ({ ...stray, address: page * pageSize + (stray.address % pageSize), stray }))
      .filter(isLatest);
    const [write] = helpful(found, meant);
    if (!write) continue;

    const selector = pageSelect ? ` with ${history.name(pageSelect)}` : '';
    return {
      evidence: `${describeWrite(history, write.stray)} would have been right for ${history.nameAt(write.address)}${page === 0 ? ' of page 0' : ''}`,
      fix: `Select page ${page}${selector} before the write below`,
      isDoubtful: true,
    };
  }
  return undefined;
}

/** A whole register's bytes, sent one address too high or too low. */
function toNeighbour({ history, trials }: Case): Slip | undefined {
  const { map } = history.chip;
  const step = map.cellBits / 8;
  const { writes } = history;

  const isLast = (write: Write): boolean => history.writesTo(write.address).at(-1) === write;

  for (const [index, write] of writes.entries()) {
    for (const shift of [step, -step]) {
      const meant = write.address + shift;
      const register = registerAt(map, meant);
      if (!register) continue;

      const length = register.address === meant ? register.cells : 1;
      const burst = writes
        .slice(index, index + length)
        .filter(({ address }, offset) => address === write.address + offset);
      const skipped = shift < 0 ? meant : meant + burst.length - 1;
      if (history.writesTo(skipped).length > 0) continue;
      if (!trials.addressesRead.has(meant)) continue;

      // A lone write of what a known register holds already is most likely just part of a table.
      const changesNothing = burst.length === 1 && write.value === write.before;
      if (changesNothing && registerAt(map, write.address)) continue;

      const arrival = burst.map(({ address, value }): Change => [address + shift, value]);
      const removal = burst.filter(isLast).map(({ address, before }): Change => [address, before]);

      // If taking the write back does as much, nothing says that it was meant for the neighbour.
      const moved = trials.run([...removal, ...arrival]);
      if (moved.mended.length === 0 || moved.score <= trials.run(removal).score) continue;

      return {
        evidence: `${describeWrite(history, write)} may have been meant for its neighbour, ${history.nameAt(meant)}`,
        fix: `Send the write below to ${history.describeAddress(meant)}`,
        isDoubtful: true,
      };
    }
  }
  return undefined;
}

/** A register beside the write's that is never written, and for which its value is the usual one. */
function unwrittenNeighbour(history: RegisterHistory, write: Write): number | undefined {
  const { chip } = history;
  const step = chip.map.cellBits / 8;
  if (isByHand(write.writer)) return undefined;

  return [write.address - step, write.address + step].find(
    (at) =>
      registerAt(chip.map, at) &&
      history.writesTo(at).length === 0 &&
      chip.peek(at) === write.value,
  );
}

function overwritten(found: Case): Slip | undefined {
  const { history, trials } = found;

  // A read-modify-write of another field has not set this one.
  const hasSetIt = ({ address, before }: Write): boolean =>
    history.chip.map.cellBits === 8 || !trials.mends([[address, before]]);

  for (let age = 2; age <= 3; age++) {
    const earlier = [...trials.addressesRead].flatMap((at) => history.writesTo(at).at(-age) ?? []);
    const write = helpful(found, earlier).find(hasSetIt);
    const later = write && history.writesTo(write.address).at(1 - age);
    if (!write || !later) continue;

    const neighbour = unwrittenNeighbour(history, later);
    const hint =
      neighbour === undefined ? '' : `, which may be meant for ${history.nameAt(neighbour)}`;

    return {
      evidence: `${describeWrite(history, write)} was right, until ${hex(later.value, 2)} replaced it ${describeWriter(later.writer)}`,
      fix: `Remove or correct the later write to ${history.nameAt(write.address)}${hint}`,
    };
  }
  return undefined;
}

/** The surest kinds come first. */
const KINDS = [
  withSwappedNumbers,
  notAcknowledged,
  notApplied,
  undoneByReset,
  onAnotherPage,
  toNeighbour,
  overwritten,
];

export function findSlip(found: Case): Slip | undefined {
  for (const kind of KINDS) {
    const slip = kind(found);
    if (slip) return slip;
  }
  return undefined;
}
