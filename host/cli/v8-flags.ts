// V8's defaults suit a web page.
// These flags suit the board, which has a small heap and many small functions.

const FLAGS = [
  // By default, garbage piles up to several times the live heap, which looks like a leak.
  '--heap-growing-percent=20',
  // These two leave V8's background threads less to do, which speeds up the start on few cores.
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-parallel-scavenge',
];

/** Changing flags invalidates Node's code cache, so very short runs keep the defaults. */
const YIELDS_BEFORE_TUNING = 3;

let yields = 0;

/** Called each time the board yields to the host. Only the command does this, never the library. */
export async function tuneV8(): Promise<void> {
  yields++;
  if (yields !== YIELDS_BEFORE_TUNING) return;

  const { setFlagsFromString } = await import('node:v8');
  for (const flag of FLAGS) setFlagsFromString(flag);
}
