// A sensor driver as people first write one: a table of literal writes, and an `info` to match.

import * as rk from 'camboard';

import { boot, captureAll } from './boards.js';
import { listen } from './doctor.js';
import { COLOUR, flatScene } from './flat-scene.js';
import { pixelAt } from './oracles.js';

/** Each gives 160x120 UYVY, with VSYNC low and HREF high while data flows. */
export const TABLES = {
  gc2145: `
    fe=80 f2=00 f7=1d f8=84 fa=00 fd=03 18=42 17=14 09=0000 0b=0000 0d=04c0 0f=0650 05=0156
    07=011c 99=55 9b=00000000 9f=00000000 84=00 86=02 90=01 95=0078 97=00a0 b6=01
    fe=01 13=78 fe=02 d1=2020 fe=00 f2=0f`,
  ov5640: `
    3008=42 3103=03 3034=18 3035=11 3036=39 3037=13 3108=01 3814=31 3815=31 3820=41 3821=07
    3811=08 3813=02 3808=00a0 380a=0078 380c=0768 380e=03ea 5001=23 4300=32 501f=00
    3017=7f 3018=fc 3008=02`,
};

const bytesOf = (item) => [...Buffer.from(item.replace('=', ''), 'hex')];

export const itemsOf = (table) => table.trim().split(/\s+/);

/** The settings of a fix's first choice, such as "Set A.B (0x84) to 0x2, and C to 1". */
export function settingsIn(fix) {
  const [first] = fix.split(', or ');
  const found = first.matchAll(/([A-Z][A-Z0-9_.]+)(?: \([^)]*\))? to (?:at least )?(\w+)/g);
  return [...found].map(([, name, value]) => [name, Number(value)]);
}

/** Carries out those settings on the sensor, as a user would with its datasheet at hand. */
export async function setAsAdvised({ board, send, read }, fix) {
  const { registers, indexBytes } = board.circuit.sensor.model.spec;
  const toBytes = (value, count) => bytesOf(value.toString(16).padStart(2 * count, '0'));

  for (const [name, value] of settingsIn(fix)) {
    const field = name.split('.').reduce((parent, key) => parent[key], registers);
    const number = toBytes(field.address, indexBytes);
    const before = parseInt(Buffer.from(await read(number, field.cells)).toString('hex'), 16);
    const old = Math.floor(before / 2 ** field.lsb) % 2 ** field.width;

    await send([...number, ...toBytes(before + (value - old) * 2 ** field.lsb, field.cells)]);
  }
}

export function powerUp(os, { mclkHz = 24e6, pwdn = 0, reset = 1 } = {}) {
  if (mclkHz > 0) {
    os.rk_clk_set_rate(rk.CLK_CIFOUT, mclkHz);
    os.rk_clk_enable(os.rk_get_clk_gate_from_id(rk.CLK_CIFOUT_GATE));
  }
  for (const [pin, level] of [
    [rk.CAMERA_PWDN_PIN, pwdn],
    [rk.CAMERA_RST_PIN, reset],
  ]) {
    os.rk_pin_write(pin, level);
    os.rk_pin_mode(pin, rk.PIN_MODE_OUTPUT);
  }
}

export function isColour(picture) {
  const corners = [0, picture.width - 1].flatMap((x) =>
    [0, picture.height - 1].map((y) => pixelAt(picture, x, y)),
  );
  return corners.every((pixel) => pixel.every((value, at) => Math.abs(value - COLOUR[at]) < 16));
}

/**
 * Captures through a camera that writes `table`, whose items may also be `wait=<ms>`. `encode` may
 * change each message, and `before` and `after` run around the table.
 */
export async function captureWithTable({
  sensor = 'gc2145',
  table = TABLES[sensor],
  declared: { busFormat = 'UYVY8_2X8', flags = 2, ...size } = {},
  power = {},
  waitMs = 25,
  address = 0x3c,
  encode = (bytes) => bytes,
  before,
  after,
  heap = '4M',
}) {
  const info = {
    mbus_fmt: { width: 160, height: 120, ...size, pixelcode: rk.busFormat(busFormat).code },
    mbus_config: { mbus_type: rk.CAMERA_MBUS_BT601, flags },
  };

  async function start(os) {
    const transfer = (...messages) =>
      os.rk_i2c_transfer(os.rk_i2c_bus_find('i2c0'), messages, { quiet: true });
    const out = (bytes) => ({ addr: address, flags: 0, buf: Uint8Array.from(bytes) });

    async function read(number, count) {
      const buf = new Uint8Array(count);
      await transfer(out(number), { addr: address, flags: 1, buf });
      return buf;
    }
    const bench = { board, read, send: (bytes) => transfer(out(bytes)) };

    powerUp(os, power);
    await os.rk_thread_mdelay(waitMs);
    await before?.(bench);

    for (const item of itemsOf(table)) {
      if (item.startsWith('wait=')) await os.rk_thread_mdelay(Number(item.slice(5)));
      else await bench.send(encode(bytesOf(item), bench));
    }
    await after?.(bench);
  }

  const driver = (os) => ({
    info,
    ops: {
      init: () => 0,
      open: () => 0,
      close: () => 0,
      async control(camera, cmd, arg) {
        if (cmd === rk.RK_DEVICE_CTRL_CAMERA_STREAM_ON) await start(os);
        else if (cmd === rk.RK_DEVICE_CTRL_CAMERA_GET_FORMAT) Object.assign(arg, info.mbus_fmt);
        else if (cmd >= 0x100) return os.RET_SYS_ENOSYS;
        return 0;
      },
    },
  });

  const board = await boot({ sensor: { ...rk.SENSORS[sensor], driver }, scene: flatScene, heap });
  const heard = listen(board);
  const frames = await captureAll(board).catch(() => []);
  const isRight = frames.length > 0 && isColour(await rk.toPicture(board, frames[0]));

  await board.close();
  return { diagnoses: heard.all, heard, isRight, hasFrame: frames.length > 0 };
}
