export default {
  test: {
    root: import.meta.dirname,
    include: ['vitest.harness.js'],
    // As for any installed package.
    server: { deps: { external: [/\/dist\//] } },
  },
};
