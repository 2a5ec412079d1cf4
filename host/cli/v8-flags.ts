// V8's defaults suit a web page. A run of the board is a small heap and many small functions.

const FLAGS = [
  // Garbage would else pile up to several times the live heap, which looks like growth.
  '--heap-growing-percent=20',
  // With these two, helper threads take less from the first second of a run on few cores.
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-parallel-scavenge',
];

/** A change of flags voids Node's cached code, so a run that is over at once is left alone. */
const TURNS_BEFORE = 3;

let turns = 0;

/** For the command's own process only. It is called each time the board gives the host a turn. */
export async function tuneEngine(): Promise<void> {
  if (++turns !== TURNS_BEFORE) return;

  const { setFlagsFromString } = await import('node:v8');
  for (const flag of FLAGS) setFlagsFromString(flag);
}
