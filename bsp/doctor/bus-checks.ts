// The limits of the parallel bus: its clock and its data lines. The registers to name come from the
// sensor's model, so every sensor that lists them gets these checks.

import type { Finding } from '../../adapter/monitor.js';
import type { Field } from '../../drivers/registers.js';
import { hex } from '../../util/text.js';
import { PCLK_TOLERANCE, fpsOf, pclkCapacity } from '../buses/dvp.js';
import type { PclkInput } from '../buses/pclk-input.js';
import type { BusFields } from '../chips/sensors/bus-fields.js';
import type { SensorMode } from '../chips/sensors/model.js';
import type { RegisterHistory } from './evidence/register-history.js';

/** A sensor, as the checks of its bus see it. */
export interface BusSensor {
  readonly name: string;
  readonly fields: BusFields;
  readonly history: RegisterHistory;
}

const UNKNOWN_EFFECT = 'The effect on a real board is not known, so the pixels are unchanged here';

const millions = (value: number): number => Number((value / 1e6).toPrecision(4));

function checkJpegCapacity(
  sensor: BusSensor,
  capacity: number,
  length: number,
): Finding | undefined {
  if (length <= capacity) return undefined;

  const { pclkDividers = [], jpegScale } = sensor.fields;
  const dividers = pclkDividers.map((field) => sensor.history.name(field)).join(' or ');
  const scale = jpegScale ? sensor.history.name(jpegScale) : "the JPEG's quantiser";

  return {
    code: 'pclk-too-slow',
    cause: `the JPEG has ${length} bytes, and PCLK carries only ${capacity} while the picture is read out, so its end is lost`,
    fix: `Lower ${dividers || "PCLK's divider"}, or raise ${scale}`,
    details: sensor.history.describeAll([...pclkDividers, jpegScale]),
  };
}

/** `payload` is the number of bytes in a frame: for a JPEG, the length of the file. */
export function checkPclkRate(
  sensor: BusSensor,
  mode: SensorMode,
  payload: number,
): Finding | undefined {
  const { pclkHz = Infinity, format, jpegCapacity } = mode;
  if (jpegCapacity !== undefined) return checkJpegCapacity(sensor, jpegCapacity, payload);

  const shortfall = payload / pclkCapacity(mode);
  if (shortfall <= 1) return undefined;

  const fps = fpsOf(mode);
  const needed = millions(payload * fps);
  const isCut = shortfall > PCLK_TOLERANCE;
  const effect = isCut
    ? 'so each frame is cut short'
    : "but the model's PCLK may be half of the real one, so the frames are left whole";

  const dividers = sensor.fields.pclkDividers ?? [];
  const lowerable = dividers.filter((field) => sensor.history.chip.peek(field) > 0);
  const names = lowerable.map((field) => sensor.history.name(field)).join(' or ');
  const how = names ? `, with a lower ${names}` : '';
  const less = format.encoding.kind === 'jpeg' ? 'compress harder' : 'send a smaller picture';

  return {
    code: 'pclk-too-slow',
    severity: isCut ? 'error' : 'note',
    cause: `frames of ${payload} bytes at ${Number(fps.toPrecision(4))} fps need ${needed} million bytes a second, and a PCLK of ${millions(pclkHz)} MHz carries one byte for each clock, ${effect}`,
    fix: `Raise PCLK above ${needed} MHz${how}, or ${less}`,
    details: sensor.history.describeAll(dividers),
  };
}

export function checkDataPads(sensor: BusSensor, mode: SensorMode): Finding | undefined {
  const { undrivenBits = 0 } = mode;
  const { dataPads } = sensor.fields;
  if (undrivenBits === 0) return undefined;

  // The top 8 of the port's 10 lines.
  const lines = [9, 8, 7, 6, 5, 4, 3, 2].filter((line) => undrivenBits & (1 << (line - 2)));
  const names = lines.map((line) => `D${line}`).join(', ');

  return {
    code: 'data-pads-off',
    cause: `the ${sensor.name} does not drive ${names}, so bits ${hex(undrivenBits, 2)} of every byte read 0`,
    fix: dataPads
      ? `Set ${sensor.history.name(dataPads)} to ${hex(2 ** dataPads.width - 1)}`
      : "Enable the sensor's data pads",
    details: sensor.history.describeAll([dataPads]),
  };
}

export function checkRatings(sensor: BusSensor, mode: SensorMode): Finding | undefined {
  const tooFast = mode.ratedClocks?.filter(({ hz, maxHz }) => Math.round(hz) > maxHz) ?? [];
  if (tooFast.length === 0) return undefined;

  const rates = tooFast.map(
    ({ name, hz, maxHz }) =>
      `${name} runs at ${millions(hz)} MHz, above its rating of ${millions(maxHz)} MHz`,
  );
  const fields = tooFast.flatMap((clock) => clock.fields);

  return {
    code: 'clock-too-fast',
    severity: 'note',
    cause: `the ${sensor.name}'s ${rates.join(', and its ')}`,
    fix: "Lower the PLL's multiplier, or raise a divider",
    details: [...sensor.history.describeAll(fields), UNKNOWN_EFFECT],
  };
}

export function checkEdge(
  sensor: BusSensor,
  { pclkEdge }: SensorMode,
  input: PclkInput,
): Finding | undefined {
  if (!pclkEdge || pclkEdge === input.edge) return undefined;

  const { fields, history } = sensor;
  const { register, address, bit } = input.spec;
  const atVicap = `write ${hex(input.invertingWrite, 8)} to ${register} (${hex(address, 8)})`;
  const atSensor = fields.pclkEdge
    ? `Set ${history.name(fields.pclkEdge)} to ${1 - history.chip.peek(fields.pclkEdge)}`
    : "Change the sensor's edge";

  return {
    code: 'pclk-edge',
    severity: 'note',
    cause: `the ${sensor.name}'s data is stable on the ${pclkEdge} edge of PCLK, and VICAP samples it on the ${input.edge} edge, where it changes`,
    fix: `${atSensor}, or else ${atVicap}`,
    details: [
      ...sensor.history.describeAll([fields.pclkEdge]),
      `Bit ${bit} of ${register} is ${(input.read() >> bit) & 1}`,
      UNKNOWN_EFFECT,
    ],
  };
}

/** For a field that should be 0. */
function checkUnset(
  sensor: BusSensor,
  field: Field | undefined,
  code: string,
  cause: string,
): Finding | undefined {
  const { history } = sensor;
  if (!field || history.chip.peek(field) === 0) return undefined;

  return {
    code,
    severity: 'note',
    cause: `${history.name(field)} ${cause}`,
    fix: 'Set it to 0, unless the board is known to need it',
    details: [history.describe(field), UNKNOWN_EFFECT],
  };
}

export function checkGating(sensor: BusSensor): Finding | undefined {
  const cause = 'stops PCLK during blanking, when VICAP may need it to see the sync lines change';
  return checkUnset(sensor, sensor.fields.pclkGating, 'pclk-gated', cause);
}

export function checkBitOrder(sensor: BusSensor): Finding | undefined {
  const cause = 'rotates or reverses the data bits, and VICAP is wired to D9..D2 in order';
  return checkUnset(sensor, sensor.fields.bitOrder, 'data-bit-order', cause);
}
