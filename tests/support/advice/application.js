// Mistakes of an application on camboard's own drivers: buffers, restarts, the heap, locks, the shell.

import * as rk from 'camboard';

import { boot, startThread } from '../boards.js';
import { listen } from '../doctor.js';
import { flatScene, isFlatLuma } from '../flat-scene.js';
import { BLOCK, openVicap } from '../vicap.js';

const [DQBUF, STREAM_ON, STREAM_OFF] = [7, 8, 9];
const SMALL = { fourcc: 'GREY', width: 64, height: 48 };

/** `program` resolves to whether its result is right. The mistake may make it fail. */
const onBoard = (code, advice, program, options = {}) => ({
  code,
  advice,

  async run(t, { isMended }) {
    const board = await boot({ scene: flatScene, ...options });
    const heard = listen(board);
    let isRight = false;

    try {
      isRight = await program(board, isMended);
    } catch (error) {
      if (isMended) throw error;
    }
    return { diagnoses: heard.all, isRight: isRight && !board.doctor.examine().finding };
  },
});

const onVicap = (code, advice, program, options) =>
  onBoard(
    code,
    advice,
    async (board, isMended) => program(await openVicap({ board }), isMended),
    options,
  );

/** Whether the last of some buffers is right. The first ones come while exposure settles. */
async function takesRightPicture({ take }, count = 4) {
  for (let taken = 1; taken < count; taken++) await take();
  return isFlatLuma((await take()).data);
}

const captures = [
  onVicap('buffers-starved', /QBUF each buffer after use/, async (vicap, isMended) => {
    await vicap.start(SMALL);
    for (let frame = 0; frame < 6; frame++) await (isMended ? vicap.take() : vicap.dequeue());
    return takesRightPicture(vicap);
  }),

  onVicap('old-buffer', /timestamp later than the request/, async (vicap, isMended) => {
    const { os, take } = vicap;
    await vicap.start(SMALL);
    await os.rk_thread_mdelay(1000);

    const asked = os.rk_tick_get();
    let still = await take();
    while (isMended && still.timestamp <= asked) still = await take();

    await vicap.must(STREAM_OFF);
    return still.timestamp > asked && isFlatLuma(still.data);
  }),

  onVicap('restart-without-stop', /STREAM_OFF, and then REQBUF/, async (vicap, isMended) => {
    await vicap.start(SMALL);

    if (isMended) {
      await vicap.must(STREAM_OFF);
      await vicap.prepare(SMALL);
    }
    await vicap.must(STREAM_ON);
    return takesRightPicture(vicap);
  }),

  onVicap('restart-without-buffers', /REQBUF and QBUF before every/, async (vicap, isMended) => {
    await vicap.start(SMALL);
    await vicap.must(STREAM_OFF);

    if (isMended) await vicap.prepare(SMALL);
    await vicap.must(STREAM_ON);
    return takesRightPicture(vicap);
  }),

  onVicap(
    'stop-without-frames',
    /^Stop the receiver before the sensor$/,
    async (vicap, isMended) => {
      const { os } = vicap;
      const sensor = os.rk_device_find('sensor_0');
      await vicap.start(SMALL);
      const isRight = await takesRightPicture(vicap);

      if (isMended) await vicap.must(STREAM_OFF);
      await os.rk_device_control(sensor, rk.RK_DEVICE_CTRL_CAMERA_STREAM_OFF, null);
      await os.rk_thread_mdelay(100);
      if (!isMended) await vicap.must(STREAM_OFF);
      return isRight;
    },
  ),

  onVicap('irq-late', /use fewer and larger blocks/, async (vicap, isMended) => {
    const { os } = vicap;
    const blocks = isMended ? 2 : 24;
    await vicap.start({ ...SMALL, height: 480, mode: BLOCK, blocks, count: 8 });
    await takesRightPicture(vicap, 3 * blocks + 1);

    const level = os.rk_hw_interrupt_disable();
    os.HAL_DelayUs(5000);
    os.rk_hw_interrupt_enable(level);
    return takesRightPicture(vicap);
  }),

  onVicap(
    'out-of-memory',
    /block mode/,
    async (vicap, isMended) => {
      const mode = isMended ? { mode: BLOCK, blocks: 10 } : {};
      await vicap.start({ fourcc: 'GREY', width: 640, height: 480, ...mode });
      return takesRightPicture(vicap, 40);
    },
    { heap: '256K' },
  ),

  onVicap('stall', /Give the wait a timeout/, async ({ os, control }, isMended) => {
    const never = os.rk_semaphore_create('never', 0);

    await os.rk_semaphore_take(never, isMended ? 100 : -1);
    return (await control(DQBUF, {})) < 0;
  }),
];

const others = [
  onBoard('stall', /Take locks in one order/, async ({ os }, isMended) => {
    const [first, second] = ['first', 'second'].map((name) => os.rk_mutex_create(name));
    let finished = 0;

    async function lockBoth(locks) {
      for (const lock of locks) {
        await os.rk_mutex_take(lock, -1);
        await os.rk_thread_mdelay(5);
      }
      for (const lock of locks) os.rk_mutex_release(lock);
      finished++;
    }

    const other = startThread(os, 'other', () =>
      lockBoth(isMended ? [first, second] : [second, first]),
    );
    await lockBoth([first, second]);
    await os.rk_thread_join(other);
    return finished === 2;
  }),

  onBoard('name-too-long', /Shorten the name/, ({ os }, isMended) => {
    const names = isMended ? ['cam_1', 'cam_10'] : ['sensor_1', 'sensor_10'];
    const register = (name) =>
      rk.rk_camera_register(os, { info: {}, ops: { control: () => 0 } }, name);

    return names.map(register).every((code) => code === 0);
  }),

  onBoard('line-too-long', /split it up/, async (board, isMended) => {
    const half = ' word'.repeat(150);
    const lines = isMended ? `echo "${half}"\necho "${half}"` : `echo${half}${half}`;
    const { output } = await rk.createShell(board).exec(lines);

    return output.match(/word/g).length === 300;
  }),
];

export const cases = [...captures, ...others];
