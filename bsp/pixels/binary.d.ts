/** The compiled form of assembly/, which the build writes. */
export const PIXEL_LOOPS_BASE64: string;
