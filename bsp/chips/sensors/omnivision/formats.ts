import { type BusFormat, busFormat } from '../../../../drivers/formats.js';

export function yuvFormat(isChromaFirst: boolean, isVFirst: boolean): BusFormat {
  if (isChromaFirst) return busFormat(isVFirst ? 'VYUY8_2X8' : 'UYVY8_2X8');
  return busFormat(isVFirst ? 'YVYU8_2X8' : 'YUYV8_2X8');
}

type RgbPacking = 'RGB565_2X8' | 'BGR565_2X8' | 'RGB555_2X8_PADHI' | 'RGB444_2X8_PADHI';

export function rgbFormat(packing: RgbPacking, isLowByteFirst: boolean): BusFormat {
  return busFormat(`${packing}_${isLowByteFirst ? 'LE' : 'BE'}`);
}
