import test from 'ava';
import fc from 'fast-check';

import { Clock } from '../../dist/kernel/clock.js';

test('events fire by time, and in the order of scheduling at one instant', (t) => {
  fc.assert(
    fc.property(fc.array(fc.nat(5)), (times) => {
      const clock = new Clock();
      const fired = [];

      times.forEach((time, id) => clock.at(time, () => fired.push({ time: clock.now, id })));
      while (clock.nextTime < Infinity) clock.fireNext();

      const expected = times.map((time, id) => ({ time, id })).sort((a, b) => a.time - b.time);
      t.deepEqual(fired, expected);
    }),
    { seed: 1 },
  );
});

test('a cancelled event does not fire', (t) => {
  const clock = new Clock();
  clock.cancel(clock.after(5, () => t.fail()));
  t.is(clock.nextTime, Infinity);
});

test('time passes neither backwards nor over an event', (t) => {
  const clock = new Clock();
  clock.at(10, () => {});

  clock.advanceTo(50);
  t.is(clock.now, 10);
  clock.advanceTo(3);
  t.is(clock.now, 10);
});

test('an event for a time that has passed fires now', (t) => {
  const clock = new Clock();
  clock.advanceTo(50);
  clock.at(10, () => {});

  t.is(clock.nextTime, 50);
  clock.fireNext();
  t.is(clock.now, 50);
});
