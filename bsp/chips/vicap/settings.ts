import type { Rect } from '../../../drivers/formats.js';
import * as reg from '../../../drivers/vicap/registers.js';
import type { DvpFrame, SyncLevels } from '../../buses/dvp.js';
import type { RegisterFile } from '../register-file.js';

const { CTRL, FOR, SET_SIZE, CROP, FRAME_STATUS, BLOCK_LINE_NUM, VIR_LINE_WIDTH } = reg.VICAP_DVP;

export type InputKind = 'yuv' | 'bt656' | 'raw' | 'jpeg';

const INPUT_KINDS = new Map<number, InputKind>([
  [reg.VICAP_INPUTMODE_YUV, 'yuv'],
  [reg.VICAP_INPUTMODE_PAL, 'bt656'],
  [reg.VICAP_INPUTMODE_NTSC, 'bt656'],
  [reg.VICAP_INPUTMODE_RAW, 'raw'],
  [reg.VICAP_INPUTMODE_JPEG, 'jpeg'],
]);

/** The registers that are sampled as a frame starts, and hold for all of it. */
export interface FrameSettings {
  readonly input: InputKind;
  readonly stopsAfterFrame: boolean;
  /** 0 in the frame modes. */
  readonly blockRows: number;
  readonly window: Rect;
  readonly stride: number;
  readonly sync: SyncLevels;
  /** The field that starts a frame, and fills its even rows. */
  readonly firstField: number;

  readonly yuvOrder: string;
  readonly lumaOnly: boolean;
  readonly vFirst: boolean;
  /** In 4:2:0, the parity of the rows whose chroma is kept. */
  readonly chromaParity: number | undefined;
  readonly rawBits: number;
  readonly rawIsBigEndian: boolean;
}

export function inputKindOf(registers: RegisterFile): InputKind | undefined {
  return INPUT_KINDS.get(registers.get(FOR.INPUT_MODE));
}

/** Whether a finished frame holds up the next, as it does in one-frame mode. */
export function waitsForAcknowledge(registers: RegisterFile): boolean {
  return (
    registers.get(CTRL.WORK_MODE) === reg.VICAP_WORKMODE_FRAME_ONEFRAME &&
    registers.isSet(FRAME_STATUS.F0_STS)
  );
}

export function inBlockMode(registers: RegisterFile): boolean {
  return registers.get(CTRL.WORK_MODE) === reg.VICAP_WORKMODE_BLOCK_PINGPONG;
}

/** Undefined if the registers do not enable a valid capture. */
export function sampleSettings(registers: RegisterFile): FrameSettings | undefined {
  const workMode = registers.get(CTRL.WORK_MODE);
  const input = inputKindOf(registers);
  const stopsAfterFrame = workMode === reg.VICAP_WORKMODE_FRAME_ONEFRAME;
  const isBlockMode = inBlockMode(registers);

  if (!registers.isSet(CTRL.CAP_EN) || workMode > reg.VICAP_WORKMODE_BLOCK_PINGPONG) {
    return undefined;
  }
  if (!input || !registers.isSet(SET_SIZE.SET_WIDTH) || !registers.isSet(SET_SIZE.SET_HEIGHT)) {
    return undefined;
  }

  // Block mode is not defined for BT.656 or JPEG input.
  const supportsBlocks = (input === 'yuv' || input === 'raw') && registers.isSet(BLOCK_LINE_NUM);
  if (isBlockMode && !supportsBlocks) return undefined;

  return {
    input,
    stopsAfterFrame,
    blockRows: isBlockMode ? registers.get(BLOCK_LINE_NUM) : 0,
    window: {
      x: registers.get(CROP.START_X),
      y: registers.get(CROP.START_Y),
      width: registers.get(SET_SIZE.SET_WIDTH),
      height: registers.get(SET_SIZE.SET_HEIGHT),
    },
    stride: registers.get(VIR_LINE_WIDTH),
    sync: { vsyncHigh: registers.isSet(FOR.VSYNC_POL), hrefHigh: !registers.isSet(FOR.HREF_POL) },
    firstField: registers.get(FOR.FIELD_ORDER),

    yuvOrder: reg.VICAP_YUV_ORDERS[registers.get(FOR.YUV_IN_ORDER)] ?? '',
    lumaOnly: registers.isSet(FOR.ONLY_Y_MODE),
    vFirst: registers.isSet(FOR.UV_STORE_ORDER),
    chromaParity: registers.isSet(FOR.OUTPUT_420) ? registers.get(FOR.OUT_420_ORDER) : undefined,
    rawBits: reg.VICAP_RAW_WIDTHS[registers.get(FOR.RAW_WIDTH)] ?? 8,
    rawIsBigEndian: registers.isSet(FOR.RAW_END),
  };
}

/** Whether VICAP sees a frame begin: it looks for timing codes or for VSYNC, but not for both. */
export function seesFrameStart(
  { input, firstField }: FrameSettings,
  { signal, field }: DvpFrame,
): boolean {
  if (input !== 'bt656') return signal.sync !== undefined;
  return signal.embeddedSync === true && (field ?? firstField) === firstField;
}
