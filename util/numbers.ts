export const UINT32_MAX = 0xffffffff;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}
