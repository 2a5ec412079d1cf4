// What v4l2-compliance checks of formats, inputs and controls. Numbers are Linux's, as literals.

import test from 'ava';
import * as rk from 'camboard';

import { CAPTURE, openVideo } from '../../support/v4l2.js';

const [EACCES, EFAULT, EINVAL, ENOTTY, ERANGE] = [13, 14, 22, 25, 34];
const [INTEGER, BOOLEAN, MENU, BUTTON, CLASS, INTEGER_MENU] = [1, 2, 3, 4, 6, 9];
const [READ_ONLY, SLIDER, WRITE_ONLY] = [0x4, 0x20, 0x40];

/** A rule holds for every sensor. */
function rule(title, check) {
  test(title, async (t) => {
    for (const sensor of Object.keys(rk.SENSORS)) await check(t, await openVideo({ sensor }));
  });
}

const formatsOf = (video) => video.list(rk.VIDIOC_ENUM_FMT, CAPTURE);
const sizesOf = (video, pixel_format) => video.list(rk.VIDIOC_ENUM_FRAMESIZES, { pixel_format });
const intervalsOf = (video, pixel_format, size) =>
  video.list(rk.VIDIOC_ENUM_FRAMEINTERVALS, { pixel_format, ...size });
const isZero = ({ reserved }) => [reserved].flat().every((word) => word === 0);

async function checkFormat(t, video, pix) {
  const isJpeg = [0x4745504a, 0x47504a4d].includes(pix.pixelformat);

  t.true(pix.width > 0 && pix.height > 0 && pix.sizeimage > 0);
  t.true((await formatsOf(video)).some(({ pixelformat }) => pixelformat === pix.pixelformat));
  t.true(pix.bytesperline === 0 || pix.bytesperline >= pix.width);
  t.true(pix.field > 0 && [0, 0xfeedcafe].includes(pix.priv));
  t.true(![0, 4].includes(pix.colorspace) && (pix.colorspace !== 7 || isJpeg));
  t.true(Math.max(pix.colorspace, pix.ycbcr_enc, pix.quantization) < 0xff);
}

async function controlsOf(video) {
  for (const controls = []; ;) {
    const query = { id: ((controls.at(-1)?.id ?? 0) | 0x80000000) >>> 0, reserved: [0xff] };
    if ((await video.file.tryIoctl(rk.VIDIOC_QUERYCTRL, query)) === -EINVAL) return controls;
    controls.push(query);
  }
}

const settableOf = async (video) =>
  (await controlsOf(video)).filter(({ type }) => ![CLASS, BUTTON].includes(type));
const isMenu = ({ type }) => type === MENU || type === INTEGER_MENU;

rule(
  'an unknown request gives ENOTTY and leaves its argument; null gives EFAULT',
  async (t, video) => {
    const arg = { value: 0xff };
    t.is(await video.file.tryIoctl(0xc00456ff, arg), -ENOTTY);
    t.deepEqual(arg, { value: 0xff });
    t.is(await video.errno(0x80685600, null), EFAULT);
  },
);

rule(
  'QUERYCAP names the device, and its capabilities are those of a capture node',
  async (t, video) => {
    const caps = await video.ask(rk.VIDIOC_QUERYCAP, { reserved: [0xff] });

    t.true(caps.driver !== '' && caps.card !== '' && caps.bus_info.startsWith('platform:'));
    t.true(caps.version >> 16 >= 3 && isZero(caps));
    t.like(caps, { capabilities: 0x85200001, device_caps: 0x05200001 });
  },
);

rule('each input can be chosen, and has a standard exactly if it says so', async (t, video) => {
  const inputs = await video.list(rk.VIDIOC_ENUMINPUT, {});
  t.like(inputs, [{ index: 0, type: 2, tuner: 0, audioset: 0, status: 0 }]);
  t.true(inputs[0].name !== '' && isZero(inputs[0]));
  t.is(inputs[0].std !== 0, (inputs[0].capabilities & 4) !== 0);
  t.is(await video.errno(rk.VIDIOC_G_STD), inputs[0].std ? 0 : 61);

  t.like(await video.ask(rk.VIDIOC_G_INPUT), { value: 0 });
  t.is(await video.errno(rk.VIDIOC_S_INPUT, { value: 0 }), 0);
  t.is(await video.errno(rk.VIDIOC_S_INPUT, { value: inputs.length }), EINVAL);
});

rule('formats are listed once each, in the standard words, for capture only', async (t, video) => {
  const formats = await formatsOf(video);
  const words = {
    0x56595559: 'YUYV 4:2:2',
    0x3231564e: 'Y/UV 4:2:0',
    0x47425247: '8-bit Bayer GRGR/BGBG',
    0x4745504a: 'JFIF JPEG',
  };

  t.true(formats.length > 0);
  t.is(new Set(formats.map(({ pixelformat }) => pixelformat)).size, formats.length);
  t.is(await video.errno(rk.VIDIOC_ENUM_FMT, { type: 2, index: 0 }), EINVAL);

  formats.forEach((format, index) => {
    t.like(format, {
      index,
      type: 1,
      description: words[format.pixelformat] ?? format.description,
    });
    t.true((format.flags & 2) === 0 && isZero(format));
  });
});

rule(
  'every size is discrete and has intervals, and no other size or format has any',
  async (t, video) => {
    for (const { pixelformat } of await formatsOf(video)) {
      for (const size of await sizesOf(video, pixelformat)) {
        const { width, height } = size.discrete;
        t.true(
          size.type === 1 &&
            size.pixel_format === pixelformat &&
            width * height > 0 &&
            isZero(size),
        );

        const intervals = await intervalsOf(video, pixelformat, { width, height });
        t.true(intervals.length > 0);
        t.true(
          intervals.every(
            ({ type, discrete }) => type === 1 && discrete.numerator * discrete.denominator > 0,
          ),
        );
        t.deepEqual(await intervalsOf(video, pixelformat, { width: width + 1, height }), []);
      }
    }
    t.deepEqual(await sizesOf(video, 0x20202020), []);
    t.deepEqual(await intervalsOf(video, 0x20202020, { width: 640, height: 480 }), []);
  },
);

rule('the present format is valid, and TRY_FMT and S_FMT return it unchanged', async (t, video) => {
  const pix = await video.format(rk.VIDIOC_G_FMT, {});

  await checkFormat(t, video, pix);
  t.deepEqual(await video.format(rk.VIDIOC_TRY_FMT, pix), pix);
  t.deepEqual(await video.format(rk.VIDIOC_S_FMT, pix), pix);
  t.is(await video.errno(rk.VIDIOC_G_FMT, { type: 2 }), EINVAL);
});

rule('any request becomes a valid format, and only S_FMT applies it', async (t, video) => {
  const before = await video.format(rk.VIDIOC_G_FMT, {});
  const allOnes = {
    ...Object.fromEntries(Object.keys(before).map((name) => [name, 0xffffffff])),
    field: 0,
  };
  const extremes = (await formatsOf(video)).flatMap(({ pixelformat }) =>
    [1, 16384].map((size) => ({ pixelformat, width: size, height: size })),
  );

  await checkFormat(t, video, await video.format(rk.VIDIOC_TRY_FMT, allOnes));
  t.deepEqual(await video.format(rk.VIDIOC_G_FMT, {}), before);

  for (const request of [allOnes, ...extremes]) {
    const pix = await video.format(rk.VIDIOC_S_FMT, request);
    await checkFormat(t, video, pix);
    t.deepEqual(await video.format(rk.VIDIOC_G_FMT, {}), pix);
  }
});

rule('G_PARM and S_PARM report a time per frame, also when asked for zeros', async (t, video) => {
  const { capture } = (await video.ask(rk.VIDIOC_G_PARM, CAPTURE)).parm;
  t.like(capture, { capability: 0x1000, capturemode: 0, extendedmode: 0 });
  t.true(capture.readbuffers >= 1 && capture.readbuffers <= 32 && isZero(capture));
  t.is(await video.errno(rk.VIDIOC_G_PARM, { type: 4 }), EINVAL);

  for (const [numerator, denominator] of [
    [0, 0],
    [0, 1],
    [1, 0],
  ]) {
    const parm = { capture: { timeperframe: { numerator, denominator } } };
    t.deepEqual((await video.ask(rk.VIDIOC_S_PARM, { ...CAPTURE, parm })).parm.capture, capture);
  }
});

rule('the crop and its default lie in the bounds, and cannot be set', async (t, video) => {
  const select = async (target) =>
    (await video.ask(rk.VIDIOC_G_SELECTION, { ...CAPTURE, target })).r;
  const [crop, defrect, bounds] = [await select(0), await select(1), await select(2)];

  for (const { left, top, width, height } of [crop, defrect]) {
    t.true(width * height > 0 && left >= bounds.left && top >= bounds.top);
    t.true(left + width <= bounds.width && top + height <= bounds.height);
  }
  t.like(await video.ask(rk.VIDIOC_CROPCAP, CAPTURE), { bounds, defrect });
  t.like(await video.ask(rk.VIDIOC_G_CROP, CAPTURE), { c: crop });

  t.is(await video.errno(rk.VIDIOC_G_SELECTION, { type: 0xff, target: 0 }), EINVAL);
  t.is(await video.errno(rk.VIDIOC_G_SELECTION, { ...CAPTURE, target: 0xffff }), EINVAL);
  t.is(await video.errno(rk.VIDIOC_S_SELECTION, { ...CAPTURE, target: 0, r: crop }), ENOTTY);
});

rule('control ids rise, each class has its entry, and direct queries agree', async (t, video) => {
  const controls = await controlsOf(video);
  const ids = controls.map(({ id }) => id);
  t.true(ids.every((id, at) => id > (ids[at - 1] ?? 0) && id < 0x08000000));

  for (const [at, control] of controls.entries()) {
    const { id, type } = control;
    t.deepEqual(await video.ask(rk.VIDIOC_QUERYCTRL, { id }), control);

    if (type === CLASS) {
      t.like(control, {
        flags: READ_ONLY | WRITE_ONLY,
        minimum: 0,
        maximum: 0,
        step: 0,
        default_value: 0,
      });
      t.true((id & 0xffff) === 1 && ids[at + 1] >> 16 === id >> 16);
    } else {
      t.true((id & 0xffff) >= 0x900 && ids.includes((id & 0xffff0000) + 1));
    }
  }
});

rule('ranges, steps and flags suit the type of each control', async (t, video) => {
  for (const control of (await controlsOf(video)).filter(({ type }) => type !== CLASS)) {
    const { name, type, minimum, maximum, step, default_value, flags } = control;
    t.true(
      name !== '' && isZero(control) && minimum <= default_value && default_value <= maximum,
      name,
    );

    if (type === BUTTON) t.deepEqual([flags, minimum, maximum, step], [WRITE_ONLY, 0, 0, 0]);
    else t.deepEqual([step, flags & ~(type === INTEGER ? SLIDER : 0)], [1, 0], name);

    if (type !== INTEGER) t.true(minimum >= 0 && (type !== BOOLEAN || maximum <= 1), name);
  }
});

rule('menu items can be queried and set, and holes can be neither', async (t, video) => {
  for (const control of await settableOf(video)) {
    const { id, minimum, maximum, default_value } = control;
    const query = (index) => video.errno(rk.VIDIOC_QUERYMENU, { id, index });

    t.is(await query(maximum + 1), EINVAL);
    t.is(await query(default_value), isMenu(control) ? 0 : EINVAL);

    for (let index = minimum; isMenu(control) && index <= maximum; index++) {
      t.is(await video.errno(rk.VIDIOC_S_CTRL, { id, value: index }), await query(index));
      if (await query(index)) continue;

      const item = await video.ask(rk.VIDIOC_QUERYMENU, { id, index });
      t.true(item.id === id && item.index === index && (item.name ?? item.value) !== undefined);
    }
  }
});

rule('a control takes its range, and clamps or refuses what is outside it', async (t, video) => {
  for (const control of await settableOf(video)) {
    const { id, name, minimum, maximum, default_value } = control;
    const get = async () => (await video.ask(rk.VIDIOC_G_CTRL, { id })).value;

    for (const value of [await get(), minimum, maximum, default_value]) {
      await video.ask(rk.VIDIOC_S_CTRL, { id, value });
      t.true(value >= minimum && value <= maximum && (await get()) === value, name);
    }

    for (const outside of [minimum - 1, maximum + 1]) {
      const arg = { id, value: outside };
      const code = await video.file.tryIoctl(rk.VIDIOC_S_CTRL, arg);
      t.true(
        isMenu(control)
          ? code === -ERANGE
          : code === 0 && arg.value >= minimum && arg.value <= maximum,
        name,
      );
    }
  }
});

test('class entries, buttons and id 0 refuse what they cannot do', async (t) => {
  const video = await openVideo();

  for (const request of [rk.VIDIOC_G_CTRL, rk.VIDIOC_S_CTRL]) {
    t.is(await video.errno(request, { id: 0x00980001, value: 0 }), EACCES);
    t.is(await video.errno(request, { id: 0, value: 0 }), EINVAL);
  }
  t.is(await video.errno(rk.VIDIOC_G_CTRL, { id: 0x009a091c }), EACCES);
  t.is(await video.errno(rk.VIDIOC_S_CTRL, { id: 0x009a091c, value: 0 }), 0);
});
