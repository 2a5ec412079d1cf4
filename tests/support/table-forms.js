// One list of writes, saved in each of the ways that people have them.

const hex = (number, digits = 2) => `0x${bare(number, digits)}`;
const bare = (number, digits = 2) => number.toString(16).padStart(digits, '0');

/** An OV7670 in 320x240 RGB565, mirrored. */
export const OV7670 = {
  sensor: 'ov7670',
  address: 0x21,
  digits: 2,
  writes:
    '12=80 3a=04 12=04 40=d0 b0=84 0c=04 3e=19 72=11 73=f1 17=13 18=01 32=b6 19=02 1a=7a 03=0a 4f=80 1e=21',
};

/** An OV5640 in 160x120 UYVY. */
export const OV5640 = {
  sensor: 'ov5640',
  address: 0x3c,
  digits: 4,
  writes: `3008=82 3008=42 3103=03 3034=18 3035=11 3036=39 3037=13 3108=01 3814=31 3815=31 3820=41
    3821=07 3811=08 3813=02 3808=00 3809=a0 380a=00 380b=78 380c=07 380d=68 380e=03 380f=ea 5001=23
    4300=32 501f=00 3017=7f 3018=fc 3008=02`,
};

export const pairsOf = ({ writes }) =>
  writes.split(/\s+/).map((item) => item.split('=').map((digits) => parseInt(digits, 16)));

function rows(chip, write) {
  return pairsOf(chip)
    .map(([register, value]) => write(hex(register, chip.digits), hex(value)))
    .join('\n');
}

const bareRows = (chip, write) =>
  rows(chip, (register, value) => write(register.slice(2), value.slice(2)));

/** The chip's id is read first. */
export function messagesOf(chip, id = chip.digits === 2 ? 0x76 : 0x56) {
  const index = (register) => (chip.digits === 2 ? [register] : [register >> 8, register & 0xff]);
  const { address } = chip;

  return [
    { address, bytes: index(chip.digits === 2 ? 0x0a : 0x300a) },
    { address, bytes: [id], isRead: true },
    ...pairsOf(chip).map(([register, value]) => ({ address, bytes: [...index(register), value] })),
  ];
}

export function saleae(messages, { number = hex, packet = (index) => index, shift = 0 } = {}) {
  let time = 0.4;

  const lines = messages.flatMap(({ address, bytes, isRead }, index) => {
    time += 110e-6;
    return bytes.map((byte) => {
      time += 90e-6;
      const shown = number((address << shift) | (isRead ? shift : 0));
      return `${time.toFixed(9)},${packet(index)},${shown},${number(byte)},${isRead ? 'Read,NAK' : 'Write,ACK'}`;
    });
  });
  return ['Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK', ...lines, ''].join('\n');
}

function logic2(messages) {
  const lines = messages.flatMap(({ address, bytes, isRead = false }) => [
    '"I2C","start",0.1,1e-08,,,,',
    `"I2C","address",0.1,8.6e-05,true,${hex(address)},${isRead},`,
    ...bytes.map((byte) => `"I2C","data",0.1,8.6e-05,${!isRead},,,${hex(byte)}`),
    '"I2C","stop",0.1,1e-08,,,,',
  ]);
  return ['name,type,start_time,duration,"ack","address","read","data"', ...lines, ''].join('\n');
}

function sigrok(messages, prefix) {
  const lines = messages.flatMap(({ address, bytes, isRead }) => {
    const way = isRead ? 'read' : 'write';
    const data = bytes.flatMap((byte) => [
      '0',
      `Data ${way}: ${bare(byte).toUpperCase()}`,
      isRead ? 'NACK' : 'ACK',
    ]);

    return [
      'Start',
      isRead ? 'Read' : 'Write',
      `Address ${way}: ${bare(address).toUpperCase()}`,
      'ACK',
      ...data,
      'Stop',
    ];
  });
  return lines.map((line) => `${prefix}${line}\n`).join('');
}

/** D0 is a clock that has nothing to do with the bus. */
function vcd(messages) {
  const bitsOf = (byte, ack) =>
    [...byte.toString(2).padStart(8, '0'), ack].flatMap((bit) => [`${bit}!`, '1"', '0"']);

  const changes = messages.flatMap(({ address, bytes, isRead }) => [
    ...['0!', '0"'],
    ...bitsOf(2 * address + (isRead ? 1 : 0), 0),
    ...bytes.flatMap((byte) => bitsOf(byte, isRead ? 1 : 0)),
    ...['0!', '1"', '1!'],
  ]);
  const wires = ['% D0', '! D1', '" D2'].map((wire) => `$var wire 1 ${wire} $end`);
  const times = changes.map((change, index) => `#${index + 1} ${change} ${index % 2}%`);

  return [
    '$timescale 1 us $end',
    ...wires,
    '$enddefinitions $end',
    '#0 1! 1" 0%',
    ...times,
    '',
  ].join('\n');
}

const TEXT_FORMS = {
  'C array': (chip) =>
    `/* Settings */\nstatic const struct reg regs[] = {\n${rows(chip, (r, v) => `  {${r}, ${v}}, // set`)}\n  {0xff, 0xff},\n};\n`,
  'loose rows': (chip) => rows(chip, (r, v) => `{${r}, ${v}},`),
  'flat array': (chip) =>
    `const uint16_t regs[] PROGMEM = {\n${rows(chip, (r, v) => `${r}, ${v},`)}\n0, 0 };`,
  'Python list': (chip) =>
    `# if it's dark, retry\nREGS = [\n${rows(chip, (r, v) => `    [${r}, ${v}],  # set`)}\n]\n`,
  'Python tuples': (chip) => `REGS = (\n${rows(chip, (r, v) => `    (${r}, ${v}),`)}\n)\n`,
  calls: (chip) =>
    `void init(void)\n{\n${rows(chip, (r, v) => `  write_i2c(dev, ${r}, ${v});`)}\n  delay_ms(5);\n}\n`,
  'loose calls': (chip) => rows(chip, (r, v) => `cam.put(${r}, ${v})`),
  OmniVision: (chip) =>
    `@@ 0 0 Small\n; by the vendor\n${bareRows(chip, (r, v) => `${bare(2 * chip.address)} ${r} ${v} ;30 fps`)}\n`,
  commas: (chip) =>
    `Camera settings\nRegister,Value,Comment\n${rows(chip, (r, v) => `${r},${v},"a, b"`)}\n,,\n`,
  semicolons: (chip) => `sep=;\nNo;Address;Data\n${rows(chip, (r, v) => `1;${r};${v}`)}\n`,
  equals: (chip) => `[init]\n${rows(chip, (r, v) => `${r}=${v}`)}\n`,
  'bare hex': (chip) => bareRows(chip, (r, v) => `${r}\t${v}`),
  decimal: (chip) => rows(chip, (r, v) => `${Number(r)},${Number(v)}`),
};

export const CAPTURE_FORMS = {
  Saleae: (chip) => saleae(messagesOf(chip)),
  'Saleae, 8-bit and decimal': (chip) => saleae(messagesOf(chip), { number: String, shift: 1 }),
  'Saleae, binary and with no packets': (chip) =>
    saleae(messagesOf(chip), {
      number: (byte) => ` 0b${byte.toString(2).padStart(8, '0').replace(/.{4}/, '$&  ')}`,
      packet: () => '',
    }),
  'Logic 2': (chip) => logic2(messagesOf(chip)),
  'sigrok-cli': (chip) => sigrok(messagesOf(chip), 'i2c-1: '),
  PulseView: (chip) => sigrok(messagesOf(chip), '10-20 I²C: Address/Data: '),
  VCD: (chip) => vcd(messagesOf(chip)),
};

export const FORMS = { ...TEXT_FORMS, ...CAPTURE_FORMS };
