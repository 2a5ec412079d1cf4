// Any web page can make a browser send a request to a local port. Its lines must not run as commands.

import type { Socket } from 'node:net';
import { type Readable, Transform } from 'node:stream';

const HTTP_METHOD = /^(GET|HEAD|POST|PUT|DELETE|CONNECT|OPTIONS|TRACE|PATCH|PRI) /;
const HTTP_REQUEST_LINE = /^[A-Z-]+ \S+ HTTP\//;
const MAY_BECOME_A_METHOD = /^[A-Z]{1,7}$/;
const TLS_HANDSHAKE = '\x16';

function isFromBrowser(head: string): boolean {
  return HTTP_METHOD.test(head) || HTTP_REQUEST_LINE.test(head) || head.startsWith(TLS_HANDSHAKE);
}

/** What a connection sends. If that starts like HTTP, none of it passes, and the connection is dropped. */
export function screenedInput(socket: Socket): Readable {
  // The first bytes are held until they show what this is.
  let head: Buffer | undefined = Buffer.alloc(0);

  const input = new Transform({
    transform(chunk: Buffer, _encoding, done) {
      if (!head) return done(null, chunk);

      const bytes = Buffer.concat([head, chunk]);
      const text = bytes.toString('latin1');

      if (isFromBrowser(text)) {
        socket.destroy();
        input.destroy();
      } else if (MAY_BECOME_A_METHOD.test(text)) {
        head = bytes;
        done();
      } else {
        head = undefined;
        done(null, bytes);
      }
    },
  });

  socket.on('close', () => input.destroyed || input.end());
  return socket.pipe(input);
}
