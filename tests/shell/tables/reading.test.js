// What is read of a file, what is remarked on, and what is refused. Nothing is skipped in silence.

import test from 'ava';

import { CAPTURE_FORMS, OV7670, messagesOf, saleae } from '../../support/table-forms.js';
import { read, textOf } from '../../support/tables.js';

const array = (rows, before = '') => `${before}\nconst u8 regs[][2] = {\n${rows}\n};`;

/** Each is a name, a file, its steps, and then the sensor and what follows the file's name. */
const READ = [
  [
    'names',
    array(
      '{COM7, RESET | 4}, {B, LOW(0x1234)}, {C, BIT(2) + 010},',
      '#define COM7 0x12\n#define RESET (1 << 7)\n#define LOW(x) ((x) & 0xff)\nenum { A = 0x3a, B };\nconst int C = B + 1;',
    ),
    '12=84 3b=34 3c=0c',
  ],
  [
    '#if',
    array(
      '{1, 2},\n#if 0\n{3, 4},\n#elif defined(A) && A > 1\n{5, 6},\n#else\n{7, 8},\n#endif',
      '#define A 2',
    ),
    '01=02 05=06',
  ],
  [
    'a guard',
    `#ifndef REGS_H\n#define REGS_H\n#if ENABLE\n${array('{1, 2}')}\n#endif\n#endif`,
    '01=02',
  ],
  [
    'ends and delays',
    array(
      '{0x12, 0x80}, {REG_DLY, 10}, {0xff, 0xff}, {0, 0}, ENDMARKER',
      '#define ENDMARKER {0xff, 0xff}',
    ),
    '12=80 wait=10 ff=ff 00=00',
  ],
  ['an end with no number', array('{0x12, 0x80}, {REGLIST_TAIL, 0},'), '12=80'],
  [
    'registers with such names',
    array(
      '{SCALING_PCLK_DELAY, 2}, {VEND, 0x7a},',
      '#define SCALING_PCLK_DELAY 0xa2\n#define VEND 0x1a',
    ),
    'a2=02 1a=7a',
  ],
  ['named members', array('{.val = 0x80, .reg_addr = 0x12},'), '12=80'],
  [
    'more members',
    array('{0x3008, 0x82, 0, 5}, {0x3820, 6, 6, 0},'),
    '3008=82 wait=5 3820=06/06',
    'ov5640',
    '#:reg,val,mask,delay',
  ],
  ['a number in two bytes', array('{0x30, 0x08, 0x82},'), '3008=82', 'ov5640', '#regs:reg,reg,val'],
  ['one of two', 'a = [(1, 2)]\nb = [(3, 4)]\n', '03=04', 'ov7670', '#B'],
  [
    'checked calls',
    'int f(void) {\n if (wr(1, 2)) return -1;\n CHECK(wr(0, 0));\n usleep(5000);\n}',
    '01=02 00=00 wait=5',
  ],
  [
    'delays in microseconds',
    'void f(void) {\n wr(1, 2);\n k_usleep(5000);\n wr(3, 4);\n rt_hw_us_delay(2000);\n wr(5, 6);\n fsleep(70000);\n}',
    '01=02 wait=5 03=04 wait=2 05=06 wait=70',
  ],
  [
    'Python names',
    'COM7 = const(0x12)\ndef init(self):\n  self.write(COM7, 0x80)\n  time.sleep(0.01)\n',
    '12=80 wait=10',
  ],
  [
    'a cell of two lines',
    '```\nreg,val,note\n0x12,0x80,"reset\nall"\n0x11,0x01,\n```\n',
    '12=80 11=01',
  ],
  ['digits, with a hint', '12 80\n11 10\n', '12=80 11=10', 'ov7670', '#:hex'],
  ['digits, with a header', 'reg (dec),value (hex)\n18,80\n', '12=80'],
  ['digits that only hex makes sense of', '3008 42\n', '3008=42', 'ov5640'],
  [
    'a section',
    '@@ 0 0 VGA\n42 12 00\n@@ 0 1 QVGA 30fps\n42 12 14\nsleep 5\n',
    '12=14 wait=5',
    'ov7670',
    '#qvga',
  ],
];

for (const [name, text, steps, ...rest] of READ) {
  test(`it reads ${name}`, async (t) => t.is(textOf(await read(text, ...rest)), steps));
}

const withOthers = [{ address: 0x50, bytes: [1, 2] }, ...messagesOf(OV7670)];

const REMARKED = [
  ['42 12 80\n42 11 01\nc8 10 ff\n100 99 640 480\n', 3, /2 rows for another I2C address/],
  ['write(0x12, 0x80);\ngpio_set(pin, on);\n', 2, /the call of gpio_set/],
  [array('{1, 2},\n{TABLE_END, 0},\n{3, 4},', '#define TABLE_END 0xff'), 5, /1 row after the end/],
  [saleae(withOthers), 2, /1 message for another I2C address/],
  [
    saleae(messagesOf(OV7670)).replace('0x80,Write,ACK', '0x80,Write,NAK'),
    4,
    /1 write that the chip has not acknowledged/,
  ],
  [
    CAPTURE_FORMS.VCD(OV7670)
      .slice(0, -200)
      .replace(/[^\n]*$/, ''),
    undefined,
    /cut short/,
  ],
  [CAPTURE_FORMS['sigrok-cli'](OV7670).replace(/i2c-1: Stop\n$/, ''), undefined, /cut short/],
];

for (const [index, [text, line, remark]] of REMARKED.entries()) {
  test(`it remarks on what it leaves out, ${index + 1}: ${remark.source}`, async (t) => {
    const [first] = (await read(text)).remarks;

    t.regex(first.text, remark);
    t.is(first.line, line ?? first.line);
  });
}

const REFUSED = [
  ['12 80\n11 01\n', /^t:1: 12 could be hexadecimal or decimal/],
  ['0x12,80\n', /^t:1: 80 could be hexadecimal/],
  ['0x12,0x80\n0x11;\n', /^t:2: "0x11;" is not a register and a value/],
  ['Ox12,0x80\n0x11,0x01\n', /^t:1: "Ox12,0x80" is not/],
  ['0x12,0x80\n0x11,0x0g\n', /^t:2: .* is not/],
  ['0x12,0x80,0x05\n', /^t:1: this row has 3 numbers.*reg,val,mask,delay/],
  ['0x12;0x80\n;0x01\n', /^t:2: this row has a value, but no register/],
  ['42 12 80\n42 11 01\n3a 04\n', /^t:3: the other rows start with an I2C address/],
  ['0x3008,0x42\n', /^t:1: for the ov7670, the register number 0x3008 does not fit in 8 bits/],
  ['0x12,0x80\n', /^t:1: the table has 8-bit register numbers/, 'ov5640'],
  [array('{0x12, 0x180},'), /^t:3: the value 0x180 does not fit/],
  [array('{0x12, 0x80},\n{COM8, 1},'), /^t:4: COM8 is not defined in this file/],
  [array('{0x12, 0x80}\n{0x11, 1},\n{0x13, 1},'), /^t:[34]: .* not understood/],
  [array('{1, 2},\n#ifdef FAST\n{3, 4},\n#endif'), /^t:4: the table depends on FAST/],
  ['u8 a[][2] = {\n{1, 2},\n{3, 4},', /^t:1: this \{ is never closed/],
  ['a = [(1, 2)]\nb = [(3, 4)]\n', /^t: it has 2 tables: choose a or b, as in t#a$/],
  ['a = [(1, 2)]\n', /^t: it has no table called "c": choose a/, 'ov7670', '#c'],
  ['void f(int x) {\n wr(1, 2);\n if (x) wr(3, 4);\n}', /^t:3: this write is in a branch/],
  [
    '#define A B B\n#define B C C\n'.concat(
      ...Array.from({ length: 60 }, (_, n) => `#define C${n || ''} C${n + 1} C${n + 1}\n`),
      array('{A, 1}'),
    ),
    /macros expand without end/,
  ],
  ['', /^t: it has no register table/],
  ['PK\x03\x04\x14\0\0\0', /^t: it is not text/],
  [
    saleae(messagesOf(OV7670), { number: (byte) => String.fromCharCode(byte | 32) }),
    /^t:2: the address "!" is a character/,
  ],
  [
    saleae(messagesOf(OV7670), { packet: () => 0 }).replace(/^(0\.\d{3})\d+/gm, '$1'),
    /they are rounded/,
  ],
  [saleae(messagesOf(OV7670)).slice(0, -16), /was the file cut short/],
  [saleae(messagesOf(OV7670)), /no message to the ov2640, at 0x30, but only to 0x21/, 'ov2640'],
];

for (const [index, [text, message, ...rest]] of REFUSED.entries()) {
  test(`it refuses, ${index + 1}: ${message.source}`, (t) =>
    t.throwsAsync(read(text, ...rest), { message }));
}
