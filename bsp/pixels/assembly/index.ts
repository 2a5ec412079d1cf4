// The pixel loops, in AssemblyScript. Pointers are addresses in the board's memory.
//
// The loops of dma.ts write exactly the bytes asked for, because they write users' buffers.
// All others work in the scratch area, and may run up to 128 bytes past the end of a row.
//
// The hot loops are do-while loops, because V8 hoists constants out of those. So they need a count
// of 1 or more.

export * from './colour';
export * from './decode';
export * from './dma';
export * from './encode';
export * from './jpeg';
export * from './resample';
export * from './yuv';
