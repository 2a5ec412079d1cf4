export default { files: ['tests/interop/**/*.test.js'], timeout: '10m' };
