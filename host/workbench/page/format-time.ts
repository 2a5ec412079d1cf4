import { SECOND } from '../../../kernel/clock.js';

/** Virtual time, in seconds since boot. */
export function formatTime(ns: number): string {
  return (ns / SECOND).toFixed(3);
}
