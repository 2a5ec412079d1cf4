import type { Field } from '../../../../drivers/registers.js';
import {
  TVP5150,
  VIDEO_STANDARDS,
  type VideoStandard,
} from '../../../../drivers/sensors/tvp5150/registers.js';
import { SECOND } from '../../../../kernel/clock.js';
import type { RegisterFile } from '../../register-file.js';

const { STATUS_1, STATUS_5, INTERRUPT_A, INTERRUPT_B, AUTOSWITCH } = TVP5150;

/** How long after a change of source, input or standard the decoder locks again. */
const LOCK_FIELDS = 4;

/**
 * What is plugged into the decoder. `auto` is a camera that sends whichever standard the decoder is
 * forced to, and NTSC otherwise. `mono` is the same without colour.
 */
export type VideoSource = keyof typeof VIDEO_STANDARDS | 'auto' | 'mono' | 'none';

export const VIDEO_SOURCES = [
  'auto',
  ...Object.keys(VIDEO_STANDARDS),
  'mono',
  'none',
] as VideoSource[];

/** The standards that autodetection can be told to leave out. */
const EXCLUSIONS = new Map<VideoStandard, Field>([
  [VIDEO_STANDARDS['pal-m'], AUTOSWITCH.NO_PAL_M],
  [VIDEO_STANDARDS['pal-nc'], AUTOSWITCH.NO_PAL_N],
  [VIDEO_STANDARDS['ntsc-443'], AUTOSWITCH.NO_NTSC_443],
  [VIDEO_STANDARDS.secam, AUTOSWITCH.NO_SECAM],
]);

/** Each status bit that has a "changed" flag, and that flag. */
const CHANGE_FLAGS = [
  [STATUS_1.V_LOCK, INTERRUPT_B.SYNC_LOCK],
  [STATUS_1.V_LOCK, INTERRUPT_A.LOCK_CHANGED],
  [STATUS_1.H_LOCK, INTERRUPT_B.SYNC_LOCK],
  [STATUS_1.COLOUR_LOCK, INTERRUPT_B.COLOUR_LOCK],
  [STATUS_1.ALTERNATES, INTERRUPT_B.ALTERNATION],
  [STATUS_1.IS_50HZ, INTERRUPT_B.FIELD_RATE],
] as const;

/** Follows the video signal, and keeps the decoder's status registers. */
export class VideoLock {
  source: VideoSource = 'auto';

  /** The standard in use. With no signal, the output continues in the last one. */
  standard: VideoStandard = VIDEO_STANDARDS.ntsc;

  readonly #registers: RegisterFile;

  /**
   * The source, standard and input that it is locking to, and since when. A change restarts the
   * lock.
   */
  #selection = '';
  #selectedAt = 0;

  constructor(registers: RegisterFile) {
    this.#registers = registers;
  }

  reset(): void {
    this.standard = VIDEO_STANDARDS.ntsc;
    this.#selection = '';
  }

  /** Brings the status up to date. */
  update(now: number): void {
    const registers = this.#registers;
    const code = registers.get(TVP5150.STANDARD);
    const forced = Object.values(VIDEO_STANDARDS).find((standard) => standard.code === code);
    const sent = this.#standardOnInput(forced);

    const selection = `${this.source} ${code} ${registers.get(TVP5150.INPUT.SOURCE)}`;
    if (selection !== this.#selection) {
      this.#selection = selection;
      this.#selectedAt = now;
    }

    const lockNs = (LOCK_FIELDS * SECOND) / (2 * (sent ?? this.standard).raster.fps);
    const received = now - this.#selectedAt >= lockNs ? sent : undefined;
    this.standard = forced ?? (received ? this.#detect(received) : this.standard);

    registers.set(TVP5150.LINE_COUNT, (received ?? this.standard).raster.lines);
    registers.set(STATUS_5.STANDARD, this.standard.code - 1);
    registers.set(STATUS_5.AUTODETECT, Number(!forced));
    this.#updateStatus(received);
  }

  #standardOnInput(forced: VideoStandard | undefined): VideoStandard | undefined {
    if (this.source === 'none') return undefined;
    if (this.source === 'auto' || this.source === 'mono') return forced ?? VIDEO_STANDARDS.ntsc;
    return VIDEO_STANDARDS[this.source];
  }

  /** A standard that autodetection leaves out is detected as PAL or NTSC, by its line count. */
  #detect(sent: VideoStandard): VideoStandard {
    const exclusion = EXCLUSIONS.get(sent);
    if (!exclusion || !this.#registers.isSet(exclusion)) return sent;

    const { ntsc, pal } = VIDEO_STANDARDS;
    return sent.raster === pal.raster ? pal : ntsc;
  }

  #updateStatus(received: VideoStandard | undefined): void {
    const registers = this.#registers;
    const { standard } = this;
    const isLocked = received?.raster === standard.raster;
    const hasColour = received === standard && this.source !== 'mono';

    const status = new Map<Field, boolean>([
      [STATUS_1.H_LOCK, received !== undefined],
      [STATUS_1.V_LOCK, isLocked],
      [STATUS_1.COLOUR_LOCK, hasColour],
      [STATUS_1.ALTERNATES, hasColour && standard.alternates],
      [STATUS_1.IS_50HZ, standard.raster === VIDEO_STANDARDS.pal.raster],
    ]);
    const changes = CHANGE_FLAGS.filter(([bit]) => registers.isSet(bit) !== status.get(bit));

    const isLost = registers.isSet(STATUS_1.V_LOCK) ? !isLocked : this.source === 'none';
    if (isLost) {
      registers.set(STATUS_1.LOCK_LOST, 1);
      registers.set(INTERRUPT_A.LOCK_CHANGED, 1);
    }

    for (const [, flag] of changes) registers.set(flag, 1);
    for (const [bit, isSet] of status) registers.set(bit, Number(isSet));
    registers.set(INTERRUPT_A.LOCKED, Number(isLocked));
  }
}
