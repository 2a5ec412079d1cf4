import { bootShell, captureAll } from '../boards.js';
import { PREVIEW, listen } from '../doctor.js';

/** Uses a sensor in every right way, of which the doctor must say nothing. */
export async function checkCorrectUse(t, os, sensor) {
  const { board, run } = await bootShell(t, { os, sensor });
  const heard = listen(board);
  const modes = [...(await run('camera modes')).matchAll(/^(\d+)x(\d+) .* fps +(\S+).*?(\S*)$/gm)];

  // The first and the last fourcc of each mode, but for the slow large ones.
  for (const [, width, height, ...formats] of modes.filter(([, width]) => width <= 800)) {
    for (const format of formats.filter(Boolean)) {
      await captureAll(board, { width: +width, height: +height, format });
    }
  }

  const fourcc = modes[0][3];
  for (const mode of sensor === 'tvp5150'
    ? ['oneframe', 'pingpong']
    : ['oneframe', 'pingpong', 'block']) {
    await run(
      `vicap_test dev_set --set-workmode=${mode} --set-format=fourcc=${fourcc},width=160,height=128 --stream-to=a.yuv`,
      'vicap_test dev_streamon',
    );
  }

  await run('v4l2-ctl --stream-mmap --stream-count=2 --stream-to=a.yuv', ...PREVIEW);
  if (sensor !== 'tvp5150') await run('camera ctrl mirror=on flip=on');
  await run('msleep 300', 'i2cdetect -a 0', 'doctor', 'vicap_test dev_streamoff', 'doctor');
  if (sensor === 'tvp5150') await run('meteor_test ring --count=5 --stream-to=a.yuv');

  t.deepEqual(heard.all, []);
  t.true(modes.length > 1);
}
