export const PAGE_STYLE = `
:root { color-scheme: light dark; --fail: #c62828; --warn: #a66300; --pass: #2e7d32; --line: #8884; }
@media (prefers-color-scheme: dark) { :root { --fail: #ff8a80; --warn: #ffcc66; --pass: #8fd694; } }
body { max-width: 70rem; margin: 2rem auto; padding: 0 1rem; font: 15px/1.45 system-ui, sans-serif; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid var(--line); }
h3 { margin: 0 0 0.4rem; font-size: 1rem; }
pre { margin: 0.4rem 0; font: 13px/1.45 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
summary { cursor: pointer; }
article { margin: 1rem 0; padding: 0.6rem 1rem; border-left: 4px solid var(--colour); background: #8881; }
.fail { --colour: var(--fail); }
.warn { --colour: var(--warn); }
.pass { --colour: var(--pass); }
.skip { --colour: GrayText; }
h3, .verdict { color: var(--colour); }
.command { user-select: all; }
.pictures { display: flex; flex-wrap: wrap; gap: 0.8rem; }
figure { width: 200px; margin: 0; font-size: 13px; overflow-wrap: anywhere; }
figure img { display: block; max-width: 100%; border-bottom: 4px solid var(--colour); }
table { border-collapse: collapse; }
td { padding: 0.1rem 0.8rem 0.1rem 0; vertical-align: top; overflow-wrap: anywhere; }
td.verdict, td.number { white-space: nowrap; }
.number { color: GrayText; text-align: right; }
.gap td { padding-top: 0.8rem; }
td pre { margin: 0; }
`;
