// The pixel loops, in AssemblyScript. Pointers are addresses in the board's memory.
//
// The loops of dma.ts write exactly the bytes asked for, because they write users' buffers.
// All others work in the scratch area, and may run up to 128 bytes past the end of a row.

export * from './colour';
export * from './decode';
export * from './dma';
export * from './encode';
export * from './jpeg';
export * from './resample';
