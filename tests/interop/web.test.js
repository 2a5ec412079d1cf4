// The workbench, worked in headless Chromium.

import { readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

import test from 'ava';

import { scratchFolder } from '../support/boards.js';
import { ROOT, runProgram } from '../support/cli.js';
import * as oracle from '../support/oracles.js';
import { SAME_PICTURE, Workbench, launchBrowser, startServer } from '../support/web.js';

const PHOTO = oracle.landscape(800, 600);

let browser;

test.before(async () => (browser = await launchBrowser()));
test.after.always(() => browser?.close());

test.afterEach((t) => t.deepEqual(t.context.workbench.problems, [], 'the console has no error'));

async function visit(t, url) {
  t.context.workbench = await Workbench.open(browser, url);
  t.teardown(() => t.context.workbench.page.close());
  return t.context.workbench;
}

async function open(t, ...args) {
  const server = await startServer(args);
  t.teardown(server.stop);
  return visit(t, server.url);
}

async function savePhoto(t, name = 'photo.png') {
  const path = join(await scratchFolder(t), name);
  await oracle.sharpOf(PHOTO).toFile(path);
  return path;
}

async function shows(t, workbench, picture) {
  const error = await workbench.errorFrom(picture);
  t.true(error < SAME_PICTURE, `the canvas is off by ${error}`);
}

async function downloaded(workbench, button) {
  const [download] = await Promise.all([
    workbench.page.waitForEvent('download'),
    workbench.click(button),
  ]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

async function drop(workbench, name, bytes) {
  const dataTransfer = await workbench.page.evaluateHandle(
    (file) => {
      const transfer = new globalThis.DataTransfer();
      transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...bytes] },
  );
  await workbench.pane('Picture').dispatchEvent('drop', { dataTransfer });
}

test.serial("the guide's lines, the scene, a flip by register, and a fault", async (t) => {
  const workbench = await open(t, '--scene', await savePhoto(t));
  await shows(t, workbench, PHOTO);

  await workbench.type(
    'vicap_test dev_set --set-dev=vicap_0 --set-workmode=block --set-blocks=6 --set-format=fourcc=NV12,width=320,height=240 --stream-buf=7 --stream-count=2 --stream-mode=photo',
  );
  await workbench.type('vicap_test dev_streamon');
  await workbench.sees('Shell', 'release buf');

  const corner = oracle.paint(320, 240, (x, y) => oracle.pixelAt(PHOTO, x, y));
  await workbench.click('Last capture');
  await shows(t, workbench, corner);
  await workbench.click('Last capture');

  await workbench.type('i2cset -m 0x02 i2c0 0x3c 0x17 0x02');
  await shows(t, workbench, await oracle.flipped(PHOTO));

  await workbench.click('short-line');
  await workbench.sees('Faults and diagnoses', /a line ended halfway/);
  await workbench.sees('Picture', '1 dropped');

  await workbench.click('drop-frame');
  await workbench.sees('Picture', '2 dropped');
});

test.serial('the examples run on RKOS with the OV5640, as the options preset it', async (t) => {
  const workbench = await open(
    t,
    '--os',
    'RKOS',
    '--sensor',
    'ov5640',
    '--scene',
    await savePhoto(t),
  );
  const upright = await oracle.cover(PHOTO, 640, 480);

  await workbench.click("The guide's photo");
  await workbench.sees('Shell', 'saved 2 frames to cif.yuv');
  await workbench.click('Files', 'tab');
  t.is((await downloaded(workbench, 'cif.yuv')).bytes.length, 2 * 460800);

  await workbench.click('Its preview');
  await workbench.sees('Shell', 'fps:30');
  await workbench.click('Flip by register');
  await shows(t, workbench, await oracle.flipped(upright));
  await workbench.click('Flip back');
  await shows(t, workbench, upright);
});

test.serial('a control changes the picture, and shows in the registers and the log', async (t) => {
  const workbench = await open(t, '--scene', await savePhoto(t));
  await workbench.choose('mirror', 'on');

  await workbench.click('Sensor', 'tab');
  await workbench
    .pane('Inspector')
    .locator('.fresh', { hasText: /mirror=1/i })
    .waitFor();
  await shows(t, workbench, await oracle.mirrored(PHOTO));

  await workbench.click('I2C', 'tab');
  await workbench.sees('Inspector', /^17 /);
  await workbench.click('VICAP', 'tab');
  await workbench.sees('Inspector', 'CTRL');
  await workbench.sees('Buffers', '3 0x2');
});

test.serial('the values under the pointer are those of the downloads', async (t) => {
  const workbench = await open(t, '--scene', await savePhoto(t));
  await shows(t, workbench, PHOTO);
  await workbench.click('Stop live view');
  await workbench.sees('Picture', 'Start live view');

  await workbench.choose('Zoom', '4');

  const png = await oracle.readPicture((await downloaded(workbench, 'Save PNG')).bytes);
  const { name, bytes } = await downloaded(workbench, 'Save buffer');
  const chroma = 800 * 600 + 151 * 800 + 400;
  const [red, green, blue] = oracle.pixelAt(png, 401, 303);

  await workbench.page
    .locator('.stage canvas')
    .hover({ position: { x: 4 * 401 + 2, y: 4 * 303 + 2 } });
  await workbench.sees('Picture', '401, 303');

  t.is(name, 'frame-800x600.nv12');
  t.is(
    await workbench.page.locator('.values').innerText(),
    `401, 303   Y ${bytes[303 * 800 + 401]}  U ${bytes[chroma]}  V ${bytes[chroma + 1]}   R ${red}  G ${green}  B ${blue}`,
  );

  // The keyboard takes the pixel out of the view, which follows.
  await workbench.page.locator('.stage canvas').focus();
  for (let step = 0; step < 20; step++) await workbench.page.keyboard.press('Shift+ArrowRight');
  await workbench.sees('Picture', '601, 303');

  const [mark, stage] = await Promise.all(
    ['.marker', '.stage'].map((name) => workbench.page.locator(name).boundingBox()),
  );
  t.true(mark.x > stage.x && mark.x < stage.x + stage.width);
});

test.serial('a dropped photo is turned upright, and names and output stay text', async (t) => {
  const workbench = await open(t);
  const markup = '<img src=x onerror=alert(1)>';
  const sideways = oracle.sharpOf(PHOTO).rotate(270).withMetadata({ orientation: 6 }).jpeg();

  await drop(workbench, `${markup}.JPG`, await sideways.toBuffer());
  await shows(t, workbench, PHOTO);

  await drop(workbench, `${markup}.y4m`, Buffer.from('YUV4MPEG2 W64 H64 F25:1\nFRAME\n'));
  await workbench.page.getByRole('alert').getByText(`${markup}.y4m: it does not hold`).waitFor();
  t.is(await workbench.page.getByRole('combobox', { name: 'Scene' }).inputValue(), `${markup}.JPG`);

  await workbench.type(`echo "${markup}"`);
  await workbench.pane('Shell').getByText(markup, { exact: true }).waitFor();
  t.is(await workbench.page.locator('img').count(), 0);
});

test.serial('an SVG with no size of its own is drawn', async (t) => {
  const workbench = await open(t);
  const path = join(await scratchFolder(t), 'red.svg');
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"><path d="M0 0h4v3H0z" fill="#c82828"/></svg>';

  await writeFile(path, svg);
  await workbench.page.locator('input[type=file]').setInputFiles(path);
  await shows(
    t,
    workbench,
    oracle.paint(800, 600, () => [200, 40, 40]),
  );
});

for (const name of ['video.webm', 'video.y4m']) {
  test.serial(`${name} plays, and goes on with another sensor`, async (t) => {
    const path = join(await scratchFolder(t), name);
    const colours = 'color=0x2828c8:d=1[a];color=0xc82828:d=1[b];[a][b]concat';
    await runProgram('ffmpeg', ['-f', 'lavfi', '-i', colours, '-pix_fmt', 'yuv420p', path]);

    const workbench = await open(t, '--scene', path);
    await shows(
      t,
      workbench,
      oracle.paint(800, 600, () => [200, 40, 40]),
    );
    await shows(
      t,
      workbench,
      oracle.paint(800, 600, () => [40, 40, 200]),
    );

    await workbench.choose('Sensor', 'ov5640');
    await shows(
      t,
      workbench,
      oracle.paint(640, 480, () => [200, 40, 40]),
    );
  });
}

test.serial('a dropped table becomes the driver, until it is removed', async (t) => {
  const workbench = await open(t, '--sensor', 'ov7670', '--scene', await savePhoto(t));
  const table = '{0x3a, 0x04}, {0xb0, 0x84}, {0x0c, 0x04}, {0x3e, 0x1a}, {0x72, 0x22},';

  await drop(workbench, 'regs.h', Buffer.from(table));
  await workbench.sees('Picture', /160×120/);

  await workbench.click('Remove regs.h');
  await workbench.sees('Picture', /640×480/);
  await shows(t, workbench, await oracle.cover(PHOTO, 640, 480));
});

test.serial("the guide's photo stays in the picture, until a register is edited", async (t) => {
  const workbench = await open(t, '--scene', await savePhoto(t));

  await workbench.click("The guide's photo");
  await workbench.sees('Shell', 'release buf');
  await workbench.pictureWhen(({ width }) => width === 320);

  // The live view has started again by then, and must not replace it.
  await setTimeout(1000);
  t.like(await workbench.picture(), { width: 320, height: 240 });

  await workbench.click('Sensor', 'tab');
  await workbench.page.getByLabel('The value of ORIENTATION').fill('0x16');
  await workbench.page.keyboard.press('Enter');
  await shows(t, workbench, await oracle.flipped(PHOTO));
});

test.serial('choices last over a reload, and sliders have units', async (t) => {
  const workbench = await open(t);
  const chosen = (name) => workbench.page.getByRole('combobox', { name }).inputValue();

  await workbench.choose('Sensor', 'ov7725');
  await workbench.choose('Scene', 'bars');
  await workbench.page.waitForURL(/bars/);
  await workbench.page.reload();

  await workbench.sees('Inspector', '20000 µs');
  t.deepEqual([await chosen('Sensor'), await chosen('Scene')], ['ov7725', 'bars']);
});

test.serial('the webcam is a scene', async (t) => {
  const workbench = await open(t, '--scene', 'bars');
  await workbench.click('Webcam');

  // Chromium's test camera is green at its edges, where the bars are white.
  const edgeOf = (picture) => oracle.pixelAt(picture, 10, 590);
  const colour = edgeOf(await workbench.pictureWhen((picture) => edgeOf(picture)[0] < 40));

  t.true(colour[0] < 40 && colour[1] > 100, `${colour}`);
});

test.serial(
  'a scene command wins over the webcam, and its file stays with its board',
  async (t) => {
    const workbench = await open(t, '--sensor', 'ov5640', '--scene', await savePhoto(t));
    const chosen = workbench.page.getByRole('combobox', { name: 'Scene' });

    await workbench.type('msh />v4l2-ctl --stream-mmap --stream-count=1 --stream-to=kept.png');
    await workbench.sees('Shell', 'saved 1 frame');
    await workbench.click('Webcam');
    await chosen.getByText('webcam').waitFor({ state: 'attached' });

    const photo = await oracle.cover(PHOTO, 640, 480);
    await workbench.pictureWhen((picture) => oracle.meanError(picture, photo) > 5 * SAME_PICTURE);

    await workbench.type('scene kept.png # as it was');
    await chosen.getByText('kept.png').waitFor({ state: 'attached' });
    await shows(t, workbench, photo);
    t.is(await chosen.inputValue(), 'kept.png');

    await workbench.choose('Sensor', 'gc2145');
    t.is(await chosen.inputValue(), 'chart');
  },
);

test.serial('the shell outlives a video that is removed while it plays', async (t) => {
  const workbench = await open(t);
  const path = join(await scratchFolder(t), 'gone.y4m');
  const frames = ['A', 'z'].map((grey) => `FRAME\n${grey.repeat(64)}`);

  await writeFile(path, `YUV4MPEG2 W8 H8 F5:1 Cmono XCOLORRANGE=FULL\n${frames.join('')}`);
  await workbench.page.locator('input[type=file]').setInputFiles(path);
  await shows(
    t,
    workbench,
    oracle.paint(800, 600, () => [122, 122, 122]),
  );

  await rm(path);
  await workbench.sees('Shell', 'gone.y4m: it has been changed or removed');
  await workbench.type('list_device');
  await workbench.sees('Shell', 'I2C Bus');
});

test.serial('Ctrl-C counts while the live view is still stepping aside', async (t) => {
  const workbench = await open(t);

  await workbench.type('camera set --fps=2');
  await workbench.sees('Picture', /\b2\.\d fps/);
  await workbench.type('v4l2-ctl --stream-mmap');
  await workbench.page.keyboard.press('Control+C');
  await workbench.type('list_device');
  await workbench.sees('Shell', 'I2C Bus');
  t.is(await workbench.pane('Shell').getByText('^C').count(), 1);
});

test.serial('Ctrl-C counts before a busy board has started the line', async (t) => {
  const workbench = await open(t);
  const input = workbench.page.getByRole('textbox', { name: 'Terminal input' });

  await workbench.type('camera set --size=1600x1200');
  await workbench.sees('Picture', '1600×1200');

  // About one try in five finds the board busy with a frame.
  for (let attempt = 1; attempt <= 15; attempt++) {
    await workbench.page.keyboard.type('v4l2-ctl --stream-mmap');
    await input.evaluate((element) => {
      const { KeyboardEvent } = globalThis;
      element.dispatchEvent(new KeyboardEvent('keydown', { keyCode: 13 }));
      element.dispatchEvent(new KeyboardEvent('keydown', { keyCode: 67, ctrlKey: true }));
    });
    await workbench.type(`echo try${attempt}`);
    await workbench.sees('Shell', new RegExp(`^try${attempt}$`));
  }
  t.notRegex(await workbench.pane('Shell').innerText(), /error|fail/i);
});

test.serial(
  'a script borrows the camera from the live view, and camera power keeps it',
  async (t) => {
    const workbench = await open(t, '--sensor', 'tvp5150');

    await workbench.type('echo "meteor_test single" grab.sh');
    await workbench.type('grab.sh');
    await workbench.sees('Shell', 'captured 1 frame');
    await workbench.sees('Picture', /720×480 NV12 · .* fps/);

    await workbench.type('camera power off');
    await workbench.type('msleep 500');
    await workbench.type('dvp');
    await workbench.sees('Shell', 'streaming=false');
    t.true(await workbench.page.getByRole('button', { name: 'Start live view' }).isEnabled());
  },
);

test.serial('dev_streamoff with no preview stops the live view', async (t) => {
  const workbench = await open(t);
  await workbench.sees('Picture', /fps/);

  await workbench.type('vicap_test dev_streamoff');
  await workbench.sees('Shell', 'no preview is running');

  // A live view that was only paused would be streaming again by now.
  await workbench.type('msleep 500');
  await workbench.type('dvp');
  await workbench.sees('Shell', 'streaming=false');
  t.true(await workbench.page.getByRole('button', { name: 'Start live view' }).isEnabled());

  await workbench.click('Start live view');
  await workbench.sees('Picture', 'Stop live view');
});

test.serial('a stalled sensor stops the live view with the cause, until Clear', async (t) => {
  const workbench = await open(t);

  await workbench.click('sensor-stall');
  await workbench.sees('Picture', /has stopped: .*sends no frames/);
  await workbench.click('Clear');
  await workbench.sees('Picture', /fps/);
  t.is(await workbench.pane('Picture').getByRole('alert').count(), 0);
});

test.serial('the keyboard completes, recalls, interrupts, and leaves the terminal', async (t) => {
  const workbench = await open(t);
  const { keyboard } = workbench.page;
  const focus = () => workbench.page.locator(':focus');

  await keyboard.type('list_dev\t');
  await workbench.sees('Shell', 'list_device');
  await keyboard.type('\nmsleep 600000\n');
  await workbench.sees('Shell', 'msleep 600000');

  await keyboard.press('Control+C');
  await workbench.sees('Shell', '^C');
  await keyboard.press('Control+L');
  for (const key of ['ArrowUp', 'ArrowUp', 'Enter']) await keyboard.press(key);
  await workbench.sees('Shell', 'I2C Bus');

  await keyboard.press('Tab');
  await keyboard.press('ArrowRight');
  t.is(await focus().innerText(), 'Sensor');
});

test.serial('the folder works on a plain static host, below its root', async (t) => {
  const types = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html' };
  const host = createServer(async (request, response) => {
    const name = new URL(request.url, 'http://localhost').pathname.replace('/tools/camboard/', '');

    response.setHeader('Content-Type', types[extname(name)] ?? 'application/octet-stream');
    response.end(await readFile(join(ROOT, 'dist', 'web', name)));
  });

  await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
  t.teardown(() => host.close());

  const folder = `http://127.0.0.1:${host.address().port}/tools/camboard`;
  const workbench = await visit(t, `${folder}/index.html?sensor=vvl6410&scene=nothing`);

  t.like(await workbench.picture(), { width: 356, height: 292 });
  t.regex(await workbench.page.getByRole('alert').innerText(), /scene must be chart, .*"nothing"/);
});
