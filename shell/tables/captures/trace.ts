// The I2C messages of one of camboard's own traces.

import { LineError } from '../table.js';
import type { CaptureReader, CaptureSink } from './message.js';

const isByte = (value: unknown): value is number =>
  typeof value === 'number' && value === (value & 0xff);

function parse(text: string, line: number): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text.trim() || '{}') as object) };
  } catch {
    throw new LineError(line, 'it is not a JSON object: was the trace edited, or cut short?');
  }
}

export function traceReader(sink: CaptureSink): CaptureReader {
  return {
    readLine(text, line) {
      const { type, op, address, bytes, acked } = parse(text, line);
      if (type !== 'i2c') return;

      if (!isByte(address) || !Array.isArray(bytes) || !bytes.every(isByte)) {
        throw new LineError(line, 'an I2C message needs an address and its bytes');
      }
      sink.add({ line, address, bytes, isRead: op === 'read', isAcked: acked === true });
    },

    end() {},
  };
}
