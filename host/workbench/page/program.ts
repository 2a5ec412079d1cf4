// The user's C program, as `camboard web --csrc` builds it.

import { useLayoutEffect, useState } from 'preact/hooks';

import type { CImage } from '../../../c/bridge/program.js';
import { toError } from '../../../util/errors.js';
import { fetchBlob } from '../../browser/blobs.js';
import type { BuildStatus, Preset, ProgramInfo } from '../protocol.js';

const POLL_MS = 150;

/** After a failed build it has the error, and the last program that did build. */
export interface Build extends BuildStatus {
  readonly image?: CImage;
}

async function fetchJson<Value>(name: string): Promise<Value> {
  return JSON.parse(await (await fetchBlob(name)).text()) as Value;
}

async function fetchImage(): Promise<CImage> {
  const [info, code] = await Promise.all([
    fetchJson<ProgramInfo>('program.json'),
    fetchBlob('program.wasm'),
  ]);
  return { ...info, binary: new Uint8Array(await code.arrayBuffer()) };
}

async function fetchBuild(last: Build): Promise<Build> {
  const { version = last.version, error } = await fetchJson<BuildStatus>('build.json');
  if (version === last.version) return error === last.error ? last : { ...last, error };

  const image = await fetchImage();

  // Another build may have replaced one of the two files meanwhile.
  const status = await fetchJson<BuildStatus>('build.json');
  return status.version === version ? { version, image, error: status.error } : last;
}

/** The latest build. It stays empty for a site with no program. */
export function useBuild(program: Preset['program']): Build {
  const [build, setBuild] = useState<Build>({});

  async function follow(last: Build): Promise<void> {
    const next = await fetchBuild(last).catch((error: unknown) => ({
      ...last,
      error: `The program could not be fetched: ${toError(error).message}`,
    }));

    setBuild(next);
    if (program === 'watched') setTimeout(() => void follow(next), POLL_MS);
  }

  useLayoutEffect(() => {
    if (program) void follow(build);
  }, []);

  return build;
}
