// Serves a fixed set of files to this machine alone. No request ever becomes a path.

import { createReadStream } from 'node:fs';
import { type IncomingMessage, type Server, type ServerResponse, createServer } from 'node:http';
import { extname } from 'node:path';
import { pipeline } from 'node:stream';

import { listenLocally } from './loopback.js';

/** A request with any other Host header comes from another site, by DNS rebinding. */
const LOCAL_HOST_HEADER = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.txt': 'text/plain; charset=utf-8',
};

const HEADERS = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** By name: the bytes, or the path of the file that has them. */
export type Site = ReadonlyMap<string, Uint8Array | string>;

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': TYPES['.txt'] }).end(`${text}\n`);
}

function respond(
  site: Site,
  { method, url = '', headers }: IncomingMessage,
  response: ServerResponse,
): void {
  const name = url.replace(/\?.*/s, '').slice(1) || 'index.html';
  const content = site.get(name);

  if (!LOCAL_HOST_HEADER.test(headers.host ?? '')) {
    return refuse(response, 403, 'This server answers to localhost only.');
  }
  if (method !== 'GET' && method !== 'HEAD') {
    return refuse(response, 405, 'Files can only be fetched.');
  }
  if (content === undefined) return refuse(response, 404, 'There is no such file.');

  const writeHeaders = (): ServerResponse =>
    response.writeHead(200, {
      ...HEADERS,
      'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
    });

  if (typeof content !== 'string') {
    writeHeaders().end(content);
    return;
  }

  const file = createReadStream(content);
  file.once('error', () => {
    if (!response.headersSent) refuse(response, 404, 'The file can no longer be read.');
  });
  file.once('open', () => pipeline(file, writeHeaders(), () => {}));
}

export async function serve(site: Site, port: number): Promise<Server> {
  const server = createServer((request, response) => respond(site, request, response));

  await listenLocally(server, port, '--port');
  return server;
}
