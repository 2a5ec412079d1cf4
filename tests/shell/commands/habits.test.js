// What users expect of any shell: help, suggestions, completion and JSON.

import test from 'ava';

import { SYSTEMS, bootShell } from '../../support/boards.js';

for (const os of SYSTEMS) {
  test(`${os}: every command answers --help, and help <command>`, async (t) => {
    const { shell, run } = await bootShell(t, { os });

    for (const name of (await shell.complete('')).candidates) {
      const help = await run(`${name} --help`);

      t.true(help.startsWith(`Usage: ${name}`), help);
      t.is(await run(`help ${name}`), help);
    }
  });

  test(`${os}: a typo gets a suggestion, and nonsense gets none`, async (t) => {
    const { fail } = await bootShell(t, { os });

    for (const [line, meant] of Object.entries({
      vicap_tset: 'vicap_test',
      'help docter': 'doctor',
      'vicap_test dev_stramon': 'dev_streamon',
      'vicap_test dev_set --stream-cuont=2': '--stream-count',
      'camera ctrl miror=on': 'mirror',
      'v4l2-ctl --list-ctrl': '--list-ctrls',
    })) {
      t.true((await fail(line)).includes(`Did you mean ${meant}?`), line);
    }
    t.notRegex(await fail('xyzzy'), /Did you mean/);
  });

  test(`${os}: expect looks at the last command, and not at itself`, async (t) => {
    const { run, fail } = await bootShell(t, { os });

    await run('camera list', '# a comment', 'expect gc2145 i2c0', 'expect "800x600 UYVY8_2X8"');
    t.regex(await fail('expect ov5640'), /has not printed "ov5640"/);
    await fail('expect ov5640');
    await fail('msleep 1\nexpect gc2145');
  });
}

test('Tab completes the names and the values of controls', async (t) => {
  const { shell } = await bootShell(t);

  t.deepEqual((await shell.complete('camera ctrl mi')).candidates, ['mirror=']);
  t.deepEqual((await shell.complete('camera ctrl flip=on effect=se')).candidates, ['effect=sepia']);
});

test('doctor, regs, camera and dev_stat answer in JSON', async (t) => {
  const { run, fail } = await bootShell(t);
  const ask = async (line) => JSON.parse(await run(`${line} --json`));

  t.like(await ask('camera list'), {
    name: 'gc2145',
    address: 0x3c,
    mode: { width: 800, fps: 20 },
  });
  t.like(await ask('camera set --size=640x480'), { height: 480, busFormat: 'UYVY8_2X8' });
  t.like(await ask('camera ctrl mirror=on'), [{ name: 'mirror', value: 1 }]);
  t.true((await ask('camera modes'))[0].fourccs.includes('NV12'));

  await run('vicap_test dev_streamon');
  t.like(await ask('vicap_test dev_stat'), { errors: 0, damaged: 0 });

  await run('camera power on');
  t.like(await ask('regs sensor 0x17'), [{ address: 0x17, name: 'ORIENTATION' }]);
  t.like(await ask('doctor'), { ok: true, finding: null });

  await run('mclk off');
  t.like(JSON.parse(await fail('doctor --json')), { ok: false, finding: { code: 'mclk-off' } });
});

test('regset writes over the bus, and puts the page back', async (t) => {
  const { run, fail } = await bootShell(t);

  await run('camera power on', 'regset sensor 0x113 0x42', 'regset sensor crop_width 0x123');
  t.is(await run('i2cget i2c0 0x3c 0x97', 'i2cget i2c0 0x3c 0x98'), '0x01\n0x23\n');
  t.is(await run('i2cset i2c0 0x3c 0xfe 1', 'i2cget i2c0 0x3c 0x13'), '0x42\n');

  t.regex(await fail('regset sensor 0x17 0x100'), /from 0 to 255/);
  t.regex(await fail('regs sensor 0x9999'), /no register at 0x9999/);
});

test('i2cset refuses a mask with a block, and writes nothing', async (t) => {
  const { run, fail } = await bootShell(t);

  await run('camera power on', 'i2cset i2c0 0x3c 0x17 0x14');
  t.regex(await fail('i2cset -m 0x01 i2c0 0x3c 0x17 0xff i'), /mask is not supported for block/);
  t.is(await run('i2cget i2c0 0x3c 0x17'), '0x14\n');
});

test("a path of the host's is explained", async (t) => {
  const { dir, fail } = await bootShell(t);

  for (const command of ['scene ', 'cat ', 'i2cload ', '']) {
    t.regex(await fail(`${command}${dir}/a.sh`), /\/ is the board's folder/);
  }
});

test('v4l2-ctl lists devices, sizes and rates, and tries a format', async (t) => {
  const { run } = await bootShell(t, { sensor: 'ov7670' });

  t.is(await run('v4l2-ctl --list-devices'), 'dcam (platform:dcam-000):\n\t/dev/video0\n\n');
  t.regex(
    await run('v4l2-ctl --list-framesizes=YUYV'),
    /^ioctl: VIDIOC_ENUM_FRAMESIZES\n\tSize: Discrete 160x120/,
  );
  t.regex(
    await run('v4l2-ctl --list-frameintervals=width=320,height=240,pixelformat=YUYV'),
    /\tInterval: Discrete 0.033s/,
  );
  t.regex(await run('v4l2-ctl --try-fmt-video=width=320,height=240 -V'), /320\/240.*640\/480/s);
  t.regex(
    await run('v4l2-ctl --all'),
    /Driver Info.*Video input : 0 \(ov7670: ok\).*Frames per second.*brightness/s,
  );
});

test("v4l2-ctl shows a decoder's inputs and standards", async (t) => {
  const { run, fail } = await bootShell(t, { sensor: 'tvp5150', signal: 'pal' });

  t.regex(
    await run('v4l2-ctl --list-standards'),
    /NTSC\n\tFrame period: 1001\/30000.*Frame lines : 625/s,
  );
  t.regex(await run('v4l2-ctl -s pal -S'), /Video Standard = 0x000000ff\n\tPAL/);
  t.regex(await run('v4l2-ctl --get-detected-standard'), /PAL/);
  t.regex(await run('v4l2-ctl -n -i 0'), /Video input set to 0.*Name {8}: tvp5150/s);
  t.regex(await fail('v4l2-ctl -i 1'), /the only input is 0/);
});
