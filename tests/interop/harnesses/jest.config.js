export default {
  testMatch: ['**/jest.harness.js'],
  transform: {},
  fakeTimers: { enableGlobally: true },
};
