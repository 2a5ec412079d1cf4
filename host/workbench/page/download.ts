/** The browser needs the object URL until it has started to save. */
const GRACE_MS = 10_000;

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);

  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), GRACE_MS);
}
