// The trace that a logic analyser would take, for PulseView and GTKWave.

import type { DvpFrame } from '../../bsp/buses/dvp.js';
import { I2C_CLOCK_NS } from '../../bsp/buses/i2c.js';
import type { Tracer } from './tracer.js';
import { VcdWriter } from './vcd-writer.js';

type Writer = VcdWriter<'scl' | 'sda' | 'pwdn' | 'reset' | 'vsync' | 'href' | 'irq'>;

const MAX_BACKLOG = 4096;

/** A byte is drawn once it has ended, so it starts at most this long ago. */
const BYTE_LAG_NS = 11 * I2C_CLOCK_NS;

/** Draws one I2C clock. SDA changing while SCL is high makes a START or a STOP. */
function drawClock(
  vcd: Writer,
  start: number,
  sdaWhileLow: boolean,
  sdaWhileHigh: boolean,
  endsLow = true,
): void {
  vcd.set('sda', start + 0.1 * I2C_CLOCK_NS, sdaWhileLow);
  vcd.set('scl', start + 0.4 * I2C_CLOCK_NS, true);
  vcd.set('sda', start + 0.7 * I2C_CLOCK_NS, sdaWhileHigh);
  if (endsLow) vcd.set('scl', start + 0.9 * I2C_CLOCK_NS, false);
}

function drawByte(
  vcd: Writer,
  end: number,
  byte: number,
  acked: boolean,
  isAddress: boolean,
): void {
  if (isAddress) drawClock(vcd, end - 10 * I2C_CLOCK_NS, true, false);

  // Eight data bits, then the acknowledge bit, which is low for ACK.
  const bits = (byte << 1) | (acked ? 0 : 1);
  for (let left = 9; left > 0; left--) {
    const level = ((bits >> (left - 1)) & 1) === 1;
    drawClock(vcd, end - left * I2C_CLOCK_NS, level, level);
  }
}

/** A frame is drawn as it ends, because the sensor may cut it short. */
function drawFrame(vcd: Writer, { signal, startTime }: DvpFrame, lines: number, end: number): void {
  const { sync, timing } = signal;
  if (!sync) return;

  // Put both pins at their idle levels first, which may be high.
  vcd.set('vsync', startTime - I2C_CLOCK_NS, !sync.vsyncHigh);
  vcd.set('href', startTime - I2C_CLOCK_NS, !sync.hrefHigh);
  vcd.set('vsync', startTime, sync.vsyncHigh);

  const period = Math.min(timing.linePeriodNs, (timing.validNs - timing.firstLineNs) / lines);

  const activeNs = Math.min(timing.lineActiveNs, 0.99 * period);
  let lineStart = startTime + timing.firstLineNs;

  for (let line = 0; line < lines && lineStart < end; line++) {
    vcd.set('href', lineStart, sync.hrefHigh);
    vcd.set('href', Math.min(lineStart + activeNs, end), !sync.hrefHigh);
    lineStart += period;
  }
  vcd.set('vsync', end, !sync.vsyncHigh);
}

export const traceVcd: Tracer = (board, write, subscriptions) => {
  const { instruments } = board;
  const { sensorPins, vicapIrq, i2cStuck } = instruments;
  const vcd: Writer = new VcdWriter(write, {
    scl: true,
    sda: true,
    pwdn: sensorPins.pwdn.read(),
    reset: sensorPins.reset.read(),
    vsync: false,
    href: false,
    irq: vicapIrq.value,
  });

  let current: { frame: DvpFrame; lines: number } | undefined;

  function flushIfNeeded(): void {
    if (vcd.backlog > MAX_BACKLOG) vcd.flush((current?.frame.startTime ?? board.now) - BYTE_LAG_NS);
  }

  function frameEnded(): void {
    if (current) drawFrame(vcd, current.frame, current.lines, board.now);
    current = undefined;
    flushIfNeeded();
  }

  subscriptions.onTestPoint('i2cByte', (byte, acked, isAddress) =>
    drawByte(vcd, board.now, byte, acked, isAddress),
  );
  subscriptions.onTestPoint('i2cStop', () => {
    drawClock(vcd, board.now - I2C_CLOCK_NS, false, true, false);
    flushIfNeeded();
  });

  subscriptions.add(i2cStuck.onChange(() => vcd.set('sda', board.now, !i2cStuck.value)));
  subscriptions.add(vicapIrq.onChange(() => vcd.set('irq', board.now, vicapIrq.value)));

  subscriptions.onEvent('pin', ({ time, name, value }) => {
    if (name === 'pwdn' || name === 'reset') vcd.set(name, time, value !== 0);
    flushIfNeeded();
  });

  const detach = instruments.watchDvp({
    frameStarted(frame) {
      current = { frame, lines: frame.lines().height };
    },
    frameEnded,
  });
  subscriptions.add(detach);

  return () => {
    frameEnded();
    vcd.end(board.now);
  };
};
