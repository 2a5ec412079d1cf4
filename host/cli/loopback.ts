// The command's servers listen for this machine only.

import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';

import { CamboardError, toError } from '../../util/errors.js';
import { errnoOf } from '../node/system-errors.js';

export const LOOPBACK = '127.0.0.1';

export class PortError extends CamboardError {}
export class PortInUse extends PortError {}

/** Resolves to the port that it has got. `flag` is the option that chooses one. */
export async function listenLocally(server: Server, port: number, flag: string): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = errnoOf(error) ?? toError(error).message;
    const advice = `choose another with ${flag}, or 0 for any free one`;

    if (cause === 'EADDRINUSE') throw new PortInUse(`port ${port} is in use: ${advice}`);
    throw new PortError(`port ${port} cannot be opened (${cause}): ${advice}`);
  }
  return (server.address() as AddressInfo).port;
}
