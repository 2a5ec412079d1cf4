/** Nearer to its goal than this, the loop has nothing to do. */
const TOLERANCE = 1e-6;

/** A picture this near to its final brightness counts as settled. */
const VISIBLE_ERROR = 0.05;

/** What the loop may use. Exposure is in the chip's own lines. */
export interface ExposureLimits {
  /** The exposure that gives a brightness of 1, with a gain of 1. */
  readonly neutralLines: number;
  readonly minLines: number;
  readonly maxLines: number;
  /** The anti-flicker step: an exposure longer than this is a multiple of it. 0 for none. */
  readonly band: number;
  /** A ceiling below 1 counts as 1. */
  readonly maxGain: number;
}

export interface Exposure {
  readonly lines: number;
  readonly gain: number;
}

/** The limits of a loop that may move only the gain, or only the exposure, as the other is manual. */
export function withManualPart(
  limits: ExposureLimits,
  { lines, gain }: Partial<Exposure>,
): ExposureLimits {
  if (lines !== undefined) return { ...limits, minLines: lines, maxLines: lines };
  if (gain === undefined) return limits;

  return { ...limits, neutralLines: limits.neutralLines / gain, band: 0, maxGain: 1 };
}

/** Lengthens the exposure first, and only then raises the gain. */
function splitExposure(brightness: number, limits: ExposureLimits): Exposure {
  const { neutralLines, minLines, maxLines, band } = limits;
  const maxGain = Math.max(1, limits.maxGain);
  const wanted = brightness * neutralLines;

  // The gain does not go below 1 to make up for an exposure that cannot be shorter.
  if (wanted < minLines) return { lines: minLines, gain: 1 };

  let lines = Math.min(Math.round(wanted), maxLines);

  // Round down to whole bands. Up to one line short of a band is rounding error, and counts as it.
  if (band > 0 && lines + 1 >= band) {
    lines = Math.min(Math.floor((lines + 1) / band) * band, maxLines);
  }
  lines = Math.max(lines, minLines, 1);

  return { lines, gain: Math.min(wanted / lines, maxGain) };
}

/**
 * A chip's exposure loop. A scene is a photograph that is already well exposed, so the loop aims
 * for a brightness relative to the scene, and not for a grey mean. It takes two frames to get
 * there.
 */
export class AutoExposure {
  /** The exact value, which the registers only approximate. Unset while the loop is not running. */
  brightness: number | undefined;

  /** Whether the last step has left it visibly short of its goal. */
  isSettling = false;

  #isHalfWay = false;

  stop(): void {
    this.isSettling = false;
    this.brightness = undefined;
    this.#isHalfWay = false;
  }

  /**
   * Runs the loop for one frame. It starts from `manual`, the brightness that the registers give.
   * Returns the exposure to write to them, even once it has settled; the first frame has none.
   */
  step(
    manual: number,
    goal: number,
    limits: ExposureLimits,
  ): (Exposure | { lines: undefined }) & { hasMoved: boolean } {
    const brightnessOf = ({ lines, gain }: Exposure): number =>
      (lines * gain) / limits.neutralLines;
    const final = splitExposure(goal, limits);
    const before = this.brightness;

    const moveTo = (brightness: number): void => {
      this.brightness = brightness;
      this.isSettling =
        Math.abs(brightness - brightnessOf(final)) > VISIBLE_ERROR * brightnessOf(final);
    };

    // The first frame is only measured.
    if (before === undefined) {
      moveTo(manual);
      return { lines: undefined, hasMoved: this.isSettling };
    }
    if (Math.abs(brightnessOf(final) - before) < TOLERANCE) {
      return { lines: final.lines, gain: final.gain, hasMoved: false };
    }

    this.#isHalfWay = !this.#isHalfWay;
    const next = this.#isHalfWay ? splitExposure((before + goal) / 2, limits) : final;
    moveTo(brightnessOf(next));
    return { ...next, hasMoved: true };
  }
}
