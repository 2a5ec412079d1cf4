import { SECOND } from '../../../kernel/clock.js';

/** Virtual time, in seconds since boot. */
export function showTime(ns: number): string {
  return (ns / SECOND).toFixed(3);
}
