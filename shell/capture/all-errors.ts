import type { Kernel } from '../../kernel/kernel.js';
import { throwIfAny } from '../../util/errors.js';
import type { Frame } from './frame.js';

/** Stops the frames if anything on the board fails, and then throws all that has. */
export async function* withAllErrors(
  kernel: Kernel,
  frames: AsyncGenerator<Frame>,
): AsyncGenerator<Frame> {
  const { scheduler } = kernel;
  const errors: Error[] = [];
  let hasCallerLeft = true;

  try {
    for (;;) {
      let frame: Frame | undefined;

      const advance = async (): Promise<void> => {
        const next = await frames.next();
        if (!next.done) frame = next.value;
      };
      errors.push(...(await kernel.collectErrors(advance)));

      if (!frame || errors.length > 0) break;
      yield frame;
    }
    hasCallerLeft = false;
  } finally {
    const stop = (): Promise<unknown> => frames.return(undefined);

    for (const error of await kernel.collectErrors(stop, { isCleaningUp: true })) {
      // A loop that is left by a throw drops what is thrown here, so these wait for the next call.
      const mustWait = hasCallerLeft && scheduler.failures.isFromElsewhere(error);

      if (mustWait) scheduler.failMain(error);
      else errors.push(error);
    }
    throwIfAny(errors);
  }
}
