// The I2C messages of one of camboard's own traces.

import { NOT_A_RECORD, parseRecord } from '../../trace/format.js';
import { LineError } from '../table.js';
import type { CaptureReader, CaptureSink } from './message.js';

const isByte = (value: unknown): value is number =>
  typeof value === 'number' && value === (value & 0xff);

export function traceReader(sink: CaptureSink): CaptureReader {
  return {
    readLine(text, line) {
      const record = parseRecord(text.trim() || '{}');
      if (!record) throw new LineError(line, NOT_A_RECORD);

      const { type, op, address, bytes, acked } = record;
      if (type !== 'i2c') return;

      if (!isByte(address) || !Array.isArray(bytes) || !bytes.every(isByte)) {
        throw new LineError(line, 'an I2C message needs an address and its bytes');
      }
      sink.add({ line, address, bytes, isRead: op === 'read', isAcked: acked === true });
    },

    end() {},
  };
}
