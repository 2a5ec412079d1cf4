import * as rk from 'camboard';

import { readTable } from '../../dist/shell/tables/read.js';
import { chipOf } from '../../dist/shell/tables/replay.js';
import { parseSpec } from '../../dist/shell/tables/spec.js';

const chips = new Map();

/** Reads text or bytes, in pieces of an awkward length, as the file `t`. `suffix` starts with `#`. */
export function read(content, sensor = 'ov7670', suffix = '') {
  const bytes = Buffer.from(content);

  async function* chunks() {
    for (let at = 0; at < bytes.length; at += 997) yield bytes.subarray(at, at + 997);
  }

  if (!chips.has(sensor)) chips.set(sensor, chipOf(sensor, rk.SENSORS[sensor].createModel()));
  return readTable(
    { size: bytes.length, chunks: chunks() },
    parseSpec(`t${suffix}`, false),
    chips.get(sensor),
  );
}

export const writesOf = ({ steps }) =>
  steps.filter(({ kind }) => kind === 'write').map(({ register, value }) => [register, value]);

/** Such as `12=80 wait=5 ?0a=76`. */
export function textOf({ steps }) {
  const digits = (number) => number.toString(16).padStart(2, '0');

  return steps
    .map(({ kind, register, value, mask, ms }) =>
      kind === 'delay'
        ? `wait=${ms}`
        : `${kind === 'read' ? '?' : ''}${digits(register)}=${digits(value)}${mask ? `/${digits(mask)}` : ''}`,
    )
    .join(' ');
}
