// Videos that ffmpeg has to decode, as scenes.

import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { boot, captureAll, scratchFolder } from '../support/boards.js';
import { ROOT, runProgram } from '../support/cli.js';
import { ffmpeg } from '../support/ffmpeg.js';
import { largestError, pixelAt } from '../support/oracles.js';

/** Five frames in half a second: green stays at 100, blue at 200, and red counts 0, 50, 100... */
async function makeVideo(t, name, options = '') {
  const cwd = await scratchFolder(t);
  const source = 'nullsrc=s=64x48:r=10:d=0.5,format=gbrp,geq=r=50*N:g=100:b=200';

  t.is((await ffmpeg(cwd, `-v error -f lavfi -i ${source} ${options} ${name}`)).stderr, '');
  return join(cwd, name);
}

const VIDEOS = {
  'hd.mp4': '-vf scale=out_color_matrix=bt709 -pix_fmt yuv420p -colorspace bt709 -qp 0',
  'a:b.mkv': '-c:v ffv1 -f matroska',
  'deep.y4m': '-pix_fmt yuv420p10le -strict -1',
  'moving.gif': '-vf split[a][b];[a]palettegen[p];[b][p]paletteuse',
};

for (const [name, options] of Object.entries(VIDEOS)) {
  test(`${name} plays in its colours by virtual time, and loops, on two boards at once`, async (t) => {
    const file = await makeVideo(t, `./${name}`, options);
    const scene = await rk.loadScene(file);

    async function play(fps) {
      const board = await boot({ scene });
      const starts = [];
      board.on('irq', () => board.os.VICAP.read(0x08) & 0x80 && starts.push(board.now));

      for (const frame of await captureAll(board, { width: 64, height: 64, fps, count: 14 })) {
        const pixel = pixelAt(await rk.toPicture(board, frame), 9, 9);
        const red = 50 * (Math.floor(starts[frame.id] / 1e8) % 5);
        t.true(largestError(pixel, [red, 100, 200]) <= 6, `${pixel}, not ${red}`);
      }
      await board.close();
    }
    await Promise.all([play(11), play(3)]);
  });
}

test('a board that is never closed does not keep its process alive', async (t) => {
  const cwd = await scratchFolder(t);
  await ffmpeg(cwd, '-v error -f lavfi -i testsrc2=d=20 long.mp4');

  const program = `
    import * as rk from 'camboard';
    const board = await rk.createBoard({ scene: process.argv[1] });
    for await (const { id } of rk.captureFrames(board)) console.log(id);`;

  const args = ['--input-type=module', '-e', program, join(cwd, 'long.mp4')];
  t.like(await runProgram(process.execPath, args, { cwd: ROOT, timeout: 60_000 }), {
    status: 0,
    stdout: '2\n',
  });
});

test('a file that ffmpeg cannot read is refused in one line', async (t) => {
  const file = join(await scratchFolder(t), 'bad.mp4');
  await writeFile(file, 'not a video');

  await t.throwsAsync(rk.loadScene(file), {
    message: /^[^\n]*bad.mp4: it is not a picture, nor a video[^\n]*$/,
  });
});
