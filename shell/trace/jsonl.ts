// The trace for programs, and for `camboard diff`: one JSON object a line.

import type { Board } from '../../bsp/board/board.js';
import { chipsOf, decodeAccess, locateAddress, readRegisters } from '../register-decoding.js';
import { TRACE_FORMAT, TRACE_VERSION } from './format.js';
import type { Tracer } from './tracer.js';

export const traceJsonl: Tracer = (board, write, subscriptions) => {
  const { instruments } = board;
  const sensorMap = instruments.sensorRegisters?.map;
  const emit = (type: string, members: object): void =>
    write(`${JSON.stringify({ time: board.now, type, ...members })}\n`);
  const op = (isWrite: boolean): string => (isWrite ? 'write' : 'read');

  const header = {
    format: TRACE_FORMAT,
    version: TRACE_VERSION,
    os: board.osName,
    sensor: board.sensorName,
  };
  write(`${JSON.stringify(header)}\n`);
  emit('begin', { layer: board.firmware?.layer });

  subscriptions.onEvent('register', ({ address, write: isWrite, value }) => {
    const { chip, map, offset } = locateAddress(board, address);
    emit('register', { chip, op: op(isWrite), ...decodeAccess(map, offset, value) });
  });
  subscriptions.onEvent('sensorRegister', ({ address, write: isWrite, value }) =>
    emit('register', {
      chip: 'sensor',
      op: op(isWrite),
      ...decodeAccess(sensorMap, address, value),
    }),
  );

  // A message is reported when it ends. To keep the lines in order of time, that is its `time`.
  subscriptions.onEvent('i2c', ({ time, read, ...message }) =>
    emit('i2c', { start: time, op: op(!read), ...message }),
  );

  for (const type of ['usb', 'pin', 'irq', 'buffer', 'frame'] as const) {
    subscriptions.onEvent(type, (event: object) => emit(type, event));
  }

  let hasState = false;

  function emitState(when: string): void {
    if (hasState) return;

    hasState = true;
    emit('stream', { when });
    for (const [chip, reading] of settingsOf(board)) emit('state', { chip, ...reading });
  }

  subscriptions.onTestPoint('frameTaken', () => emitState('first frame'));

  subscriptions.onEvent('diagnostic', ({ code, severity, message }) => {
    emit('diagnostic', { code, severity, message });

    // No frame will come, so dump the registers now, before the driver resets them.
    if (instruments.isVicapEnabled && board.doctor.hasFrameWaitFailed) emitState('no frame');
  });

  return () => {
    emitState('end');
    emit('end', {});
  };
};

function settingsOf(board: Board): [string, object][] {
  return Object.entries(chipsOf(board)).flatMap(([name, chip]) =>
    readRegisters(chip)
      .filter(({ isSetting }) => isSetting)
      .map(({ address, name: register, value, fields }): [string, object] => [
        name,
        { address, name: register, value, fields },
      ]),
  );
}
