import { GC2145_SVGA, createRig } from './rig.js';

/** The shell lines that start a preview. */
export const PREVIEW = [
  'vicap_test dev_create',
  'vicap_test dev_set --stream-mode=preview --set-workmode=pingpong',
  'vicap_test dev_streamon',
];

/** No fault of the hardware excuses a driver for one of these. */
export const isAboutMemory = (code) =>
  /^(cache-|dma-|uninitialised-|out-of-bounds|use-after-)/.test(code);

/** Collects a board's diagnoses. */
export function listen(board) {
  const heard = [];
  board.on('diagnostic', (diagnostic) => heard.push(diagnostic));

  return {
    all: heard,
    codes: () => [...new Set(heard.map(({ code }) => code))],
    message: (code) => heard.find((each) => each.code === code)?.message ?? '',
  };
}

/** A GC2145 that sends 800x600, and two buffers for 64x48 NV16, with no driver. */
export async function bareCapture(options) {
  const rig = await createRig(options);
  const heard = listen(rig.board);
  const [a, b] = [0, 1].map(() => rig.os.rk_dma_malloc_large(2 * 64 * 48));

  rig.powerUp();
  await rig.write(GC2145_SVGA);

  /** Starts ping-pong capture, with any registers changed. */
  const start = (changes = {}, ctrl = 3) =>
    rig.startVicap(ctrl, {
      0x14: a,
      0x18: a + 3072,
      0x1c: b,
      0x20: b + 3072,
      0x24: 64,
      0x28: 0x00300040,
      ...changes,
    });

  return { ...rig, heard, a, b, start };
}
