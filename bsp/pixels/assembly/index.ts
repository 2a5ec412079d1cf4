// The pixel loops, in AssemblyScript. Pointers are addresses in the board's memory.
//
// The loops of dma.ts write exactly the bytes asked for, because they write users' buffers.
// All others work in the scratch area, and may run up to 128 bytes past the end of a row.
//
// The hot ones are do-while loops, out of which V8 lifts the constants, and so take a count of 1 or more.

export * from './colour';
export * from './decode';
export * from './dma';
export * from './encode';
export * from './jpeg';
export * from './resample';
export * from './yuv';
