/* The SDK's adapter.h includes this. No camera source needs anything from it. */
