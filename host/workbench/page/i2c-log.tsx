import type { JSX } from 'preact';

import { hex, hexDigits } from '../../../util/text.js';
import type { I2cLine } from '../protocol.js';
import { formatTime } from './format-time.js';
import { useEventState } from './hooks.js';
import type { WorkerClient } from './worker-client.js';

const MAX_LINES = 500;
const MAX_BYTES = 16;

function formatBytes(bytes: readonly number[]): string {
  const shown = bytes.slice(0, MAX_BYTES).map((byte) => hexDigits(byte, 2));
  if (bytes.length > MAX_BYTES) shown.push('…');
  return shown.join(' ');
}

/** The newest message is at the top. */
export function I2cLog({
  worker,
  isShown,
}: {
  worker: WorkerClient;
  isShown: boolean;
}): JSX.Element | null {
  const [lines] = useEventState<'snapshot', readonly I2cLine[]>(
    worker,
    'snapshot',
    [],
    (older, { i2c }) =>
      i2c.length === 0 ? older : [...i2c.toReversed(), ...older].slice(0, MAX_LINES),
  );
  if (!isShown) return null;

  return (
    <table class="listing">
      <tbody>
        {lines.map(({ time, address, read, bytes, acked, names }) => (
          <tr key={time}>
            <td class="quiet number">{formatTime(time)}</td>
            <td>
              {read ? 'R' : 'W'} {hex(address, 2)}
            </td>
            <td class="wide">
              {formatBytes(bytes)} {!acked && <span class="bad">NACK</span>}
            </td>
            <td class="quiet names">{names.slice(0, 2).join(' ')}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
