// The headers that are made from our tables, so that C and TypeScript cannot disagree.
// build.mjs writes them to c/include/generated/.

import { SYSTEMS } from '../../adapter/os.js';
import * as soc from '../../adapter/soc.js';
import { EVICTED } from '../../bsp/memory/line-tables.js';
import * as camera from '../../drivers/camera/api.js';
import * as formats from '../../drivers/format-codes.js';
import { type Register, maskOf } from '../../drivers/registers.js';
import * as vicap from '../../drivers/vicap/api.js';
import * as vicapEnums from '../../drivers/vicap/enums.js';
import { VICAP_DVP } from '../../drivers/vicap/registers.js';
import * as rkdev from '../../kernel/rkdev.js';
import { hex } from '../../util/text.js';
import { ACCESS, CPU_WORDS, CRU_BASE, TRAPS, GPIO_BASES, CALL_STACK_LIMIT } from './abi.js';
import { CAMERA_COMMANDS_FOR_C } from './devices/arguments.js';
import { MEMBERS } from './members.js';
import { CLK_VIP_OUT, RK2206_BASES, RK2206_IDS } from './rkos/rk2206.js';

type Table = Readonly<Record<string, unknown>>;

/** Each `eVICAP_*` type, and the prefix of its constants. */
const VICAP_ENUMS = {
  axiBurstType: 'AXIBURST_TYPE',
  workMode: 'WORKMODE_',
  uvStoreOrder: 'UV_STORE_ORDER_',
  rawEnd: 'RAW_END_',
  out420Order: 'OUT_420_ORDER_',
  outputFormat: 'OUTPUT_IS_',
  rawWidth: 'RAW_WIDTH_',
  jpegMode: 'JPEG_',
  fieldOrder: 'FIELD_ORDER_',
  yuvInOrder: 'YUV_IN_ORDER_',
  inputMode: 'INPUTMODE_',
  hrefPol: 'HREF_POL_',
  vsyncPol: 'VSYNC_POL_',
  pathSel: 'PATH_SEL_',
  waterLineLvl: 'WATER_LINE_',
};

const literal = (value: number): string => (value < 0x100 ? `${value}` : hex(value));
const unsigned = (value: number): string => `${hex(value, 8)}U`;

/** The numbers whose names match, in order of value. */
function pick(table: Table, pattern: RegExp): [string, number][] {
  return Object.entries(table)
    .filter(
      (entry): entry is [string, number] => pattern.test(entry[0]) && typeof entry[1] === 'number',
    )
    .sort(([, a], [, b]) => a - b);
}

function defines(entries: [string, number][], prefix = '', format = literal): string {
  return entries.map(([name, value]) => `#define ${prefix}${name} ${format(value)}\n`).join('');
}

function enumeration(type: string, entries: [string, number][]): string {
  const members = entries.map(([name, value]) => `    ${name} = ${literal(value)},\n`);
  return `typedef enum {\n${members.join('')}} ${type};\n`;
}

function registerStruct(registers: readonly Register[]): string {
  const members = registers.map(({ name, address }, index) => {
    const gap = (address - (registers[index - 1]?.address ?? -4)) / 4 - 1;
    const reserved = gap > 0 ? `    uint32_t RESERVED_${hex(address - 4 * gap)}[${gap}];\n` : '';
    return `${reserved}    volatile uint32_t DVP_${name};\n`;
  });
  return `struct VICAP_REG {\n${members.join('')}};\n`;
}

/** A register with no fields has one that is named like itself. */
function fieldMacros(register: Register): string {
  const fields = register.fields.length > 0 ? register.fields : [register];

  return fields
    .map((field) => {
      const name = `VICAP_DVP_${register.name}_${field.name}`;
      return `#define ${name}_SHIFT ${field.lsb}U\n#define ${name}_MASK ${unsigned(maskOf(field))}\n`;
    })
    .join('');
}

function pinMasks(): [string, number][] {
  return Array.from({ length: 32 }, (_, bit) => [`${'ABCD'.charAt(bit >> 3)}${bit & 7}`, 2 ** bit]);
}

/** In the order in which `readStructs` expects them. */
function memberList(): string {
  const entries = Object.entries(MEMBERS).flatMap(([tag, members]) => [
    `STRUCT(${tag})`,
    ...members.map((member) => `MEMBER(${tag}, ${member})`),
  ]);
  return `${['#define CAMBOARD_MEMBERS(STRUCT, MEMBER)', ...entries].join(' \\\n    ')}\n`;
}

/** Debug information has no macros, so each command becomes a member of an enum. */
function declaredCommands(): string {
  return pick({ ...camera, ...vicap }, /^RK_DEVICE_CTRL_/)
    .map(([name]) => `#ifdef ${name}\n    CAMBOARD_${name} = ${name},\n#endif\n`)
    .join('');
}

function priorities(os: keyof typeof SYSTEMS): string {
  const entries = Object.entries(SYSTEMS[os].priorities);
  return defines(
    entries.map(([name, value]) => [name.toUpperCase(), value]),
    'RK_PRIORITY_',
  );
}

const SECTIONS: Readonly<Record<string, () => string[]>> = {
  'soc.h': () => [
    defines(Object.entries({ VICAP_BASE: soc.RK2108.vicapBase, CRU_BASE }), '', unsigned),
    defines(
      GPIO_BASES.map((base, bank) => [`GPIO${bank}_BASE`, base]),
      '',
      unsigned,
    ),
    defines([['CAMBOARD_VICAP_IRQ', soc.RK2108.vicapIrq], ...pick(soc, /_GATE$|^SRST_/)]),
    enumeration('eCLOCK_Name', pick(soc, /^CLK_CIFOUT$/)),
  ],

  'rk2206.h': () => [
    defines(Object.entries(RK2206_BASES), '', unsigned),
    defines([['CAMBOARD_VICAP_IRQ', soc.RK2206.vicapIrq], ...Object.entries(RK2206_IDS)]),
    enumeration('eCLOCK_Name', Object.entries({ CLK_VIP_OUT })),
  ],

  'rkos_classes.h': () => [defines(pick(rkdev, /^DEV_CLASS_/))],

  'port.h': () => [
    `#define CAMERA_I2C_BUS "${soc.CAMERA_I2C_BUS}"\n${defines(pick(soc, /^CAMERA_\w+_PIN$/))}`,
    `#ifdef __RK_OS__\n${priorities('rkos')}#else\n${priorities('rtthread')}#endif\n`,
  ],

  'pins.h': () => [defines(pinMasks(), 'GPIO_PIN_', unsigned)],

  'vicap_registers.h': () => [
    '#include <stdint.h>\n',
    registerStruct(VICAP_DVP.registers),
    ...VICAP_DVP.registers.map(fieldMacros),
  ],

  'vicap_enums.h': () =>
    Object.entries(VICAP_ENUMS).map(([type, prefix]) =>
      enumeration(`eVICAP_${type}`, pick(vicapEnums, new RegExp(`^VICAP_${prefix}`))),
    ),

  'vicap_commands.h': () => [
    defines(pick(vicap, /^RK_DEVICE_CTRL_/)),
    defines(pick(vicap, /_NUM_M(IN|AX)$/)),
    enumeration('eVICAP_Bufstat', pick(vicap, /^VICAP_BUF_STATE_/)),
  ],

  'camera_commands.h': () => [
    defines(
      pick(camera, /^RK_DEVICE_CTRL_/).filter(([, cmd]) => CAMERA_COMMANDS_FOR_C.includes(cmd)),
    ),
  ],

  'formats.h': () => [
    defines(pick(formats, /^V4L2_PIX_FMT_/), '', unsigned),
    defines(pick(formats, /^MEDIA_BUS_FMT_/)),
    defines(pick(formats, /^V4L2_(FIELD|COLORSPACE)_/)),
    defines(pick(camera, /^MEDIA_/)),
    enumeration('eCAMERA_Mbustype', pick(camera, /^CAMERA_MBUS_/)),
  ],

  'declared_commands.h': () => [declaredCommands()],

  'members.h': () => [memberList()],

  'cpu.h': () => [
    defines(
      Object.entries({ RAM_BASE: soc.RAM_BASE, CACHE_LINE: soc.CACHE_LINE, CALL_STACK_LIMIT }),
      'CAMBOARD_',
      unsigned,
    ),
    defines(Object.entries(CPU_WORDS), 'CAMBOARD_CPU_', unsigned),
    defines(Object.entries({ EVICTED }), 'CAMBOARD_LINE_'),
    defines(Object.entries(TRAPS), 'CAMBOARD_TRAP_'),
    defines(Object.entries(ACCESS), 'CAMBOARD_ACCESS_'),
  ],
};

/** The text of each header, by its name. */
export function generateHeaders(): [name: string, text: string][] {
  return Object.entries(SECTIONS).map(([name, sections]) => [
    name,
    [
      "/* Made by camboard's build, from its TypeScript tables. */\n",
      '#pragma once\n',
      ...sections(),
    ].join('\n'),
  ]);
}
