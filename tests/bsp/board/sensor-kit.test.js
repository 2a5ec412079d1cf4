import test from 'ava';
import * as rk from 'camboard';

/** The ways in which a user's kit can reuse one of our models, each with a driver of its own. */
function kitsReusing(name) {
  const ours = rk.SENSORS[name];
  const driver = { ...ours.driver, name: 'mine' };

  return [
    { ...ours, driver },
    { createModel: ours.createModel, driver },
    { createModel: () => ours.createModel(), driver },
  ];
}

async function hasDevice(options, name) {
  const board = await rk.createBoard(options);
  return Boolean(board.os.rk_find_device(name));
}

test('a kit that reuses the TVP5150 gets the scaler', async (t) => {
  for (const sensor of kitsReusing('tvp5150')) t.true(await hasDevice({ sensor }, 'meteor0'));
});

test('a kit that reuses the TVP5150 gets the video that `signal` names', async (t) => {
  for (const sensor of kitsReusing('tvp5150')) {
    for (const [signal, lineCount] of [
      ['pal', '0x02 0x71'],
      ['ntsc', '0x02 0x0d'],
    ]) {
      const shell = rk.createShell(await rk.createBoard({ sensor, signal }));
      await shell.exec('camera power on');
      await shell.exec('i2cset i2c0 0x5c 0x28 0x00');
      await shell.exec('msleep 200');

      const { output } = await shell.exec('i2ctransfer i2c0 w1@0x5c 0x84 r2');
      t.is(output.trim(), lineCount, signal);
    }
  }
});

test('a kit that reuses a VVL sensor can sit behind a USB coprocessor', async (t) => {
  for (const sensor of [...kitsReusing('vvl6410'), ...kitsReusing('vvl6500')]) {
    t.true(await hasDevice({ sensor, usb: 'stv0676' }, 'cpia2_0'));
  }
});

test('a kit with another model gets no scaler, and refuses `signal` and `usb`', async (t) => {
  const { createModel } = rk.SENSORS.gc2145;

  for (const name of ['tvp5150', 'vvl6500']) {
    const sensor = { ...rk.SENSORS[name], createModel };

    t.false(await hasDevice({ sensor }, 'meteor0'));
    await t.throwsAsync(rk.createBoard({ sensor, signal: 'pal' }), { message: /^signal must be/ });
    await t.throwsAsync(rk.createBoard({ sensor, usb: 'stv0676' }), { message: /^sensor must be/ });
  }
});

test("a kit's own wiring replaces its model's", async (t) => {
  const { gc2145, tvp5150, vvl6500 } = rk.SENSORS;

  t.true(await hasDevice({ sensor: { ...gc2145, wiring: { hasScaler: true } } }, 'meteor0'));
  t.false(await hasDevice({ sensor: { ...tvp5150, wiring: {} } }, 'meteor0'));
  await t.throwsAsync(rk.createBoard({ sensor: { ...vvl6500, wiring: {} }, usb: 'stv0676' }), {
    message: /^sensor must be/,
  });
});
