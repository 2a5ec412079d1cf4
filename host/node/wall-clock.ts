/** It is read several times a frame, and `performance.now` costs more, to load and to call. */
export function wallMs(): number {
  return 1000 * process.uptime();
}
