import { setFlagsFromString } from 'node:v8';

// V8 counts each board's address space as memory in use, and answers a few boards with a full
// collection. A high limit for the test files' threads spares a quarter of the tests' time.
setFlagsFromString('--max-old-space-size=65536');

export default {
  files: ['tests/**/*.test.js', 'examples/*.test.js', '!tests/interop'],
  concurrency: 3,
  timeout: '2m',
};
