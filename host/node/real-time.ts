/** Called several times a frame. `performance.now` is slower, both to load and to call. */
export function wallMs(): number {
  return 1000 * process.uptime();
}
