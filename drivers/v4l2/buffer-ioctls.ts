// The requests about buffers and streaming, and mmap.

import { roundUp } from '../../adapter/index.js';
import { member } from '../arguments.js';
import type { VideoBuffer } from '../buffer-queue.js';
import { DriverError } from '../errors.js';
import { FILE_CTRL_MMAP, MAP_SHARED, PAGE_SIZE, PROT_READ } from '../file/api.js';
import type { Mappings } from '../file/mappings.js';
import * as api from './api.js';
import type { Formats } from './formats.js';
import { type IoctlHandler, type Struct, requireCapture, withTypeCheck, zeros } from './ioctl.js';
import type { Reader } from './reader.js';
import type { VideoQueue } from './video-queue.js';

const STATE_FLAGS = {
  dequeued: 0,
  queued: api.V4L2_BUF_FLAG_QUEUED,
  active: api.V4L2_BUF_FLAG_QUEUED,
  done: api.V4L2_BUF_FLAG_DONE,
};

export interface BufferParts {
  readonly queue: VideoQueue;
  readonly reader: Reader;
  readonly formats: Formats;
  readonly mappings: Mappings;
  readonly isBlocking: boolean;
}

const offsetOf = ({ index, size }: VideoBuffer): number => index * roundUp(size, PAGE_SIZE);

function requireMmap(arg: Struct): void {
  if (member(arg, 'memory') !== api.V4L2_MEMORY_MMAP) {
    throw new DriverError('EINVAL', 'the memory must be MMAP (1)');
  }
}

export function bufferIoctls({
  queue,
  reader,
  formats,
  mappings,
  isBlocking,
}: BufferParts): [number, IoctlHandler][] {
  function describe(buffer: VideoBuffer): api.v4l2_buffer {
    // CRITICAL SECTION (buffer-info): this thread copies the state and stamp while the interrupt
    // handler sets both, in BufferQueue.finish().
    const { index, addr, size, state, stamp } = buffer;
    const mapped = mappings.has(addr) ? api.V4L2_BUF_FLAG_MAPPED : 0;
    const damaged = stamp.isDamaged ? api.V4L2_BUF_FLAG_ERROR : 0;

    return {
      index,
      type: api.V4L2_BUF_TYPE_VIDEO_CAPTURE,
      bytesused: stamp.bytesUsed,
      flags: api.V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC | STATE_FLAGS[state] | mapped | damaged,
      field: formats.field,
      timestamp: {
        tv_sec: Math.floor(stamp.timestamp / 1000),
        tv_usec: (stamp.timestamp % 1000) * 1000,
      },
      sequence: stamp.frameId,
      memory: api.V4L2_MEMORY_MMAP,
      m: { offset: offsetOf(buffer) },
      length: size,
      reserved2: 0,
      request_fd: 0,
    };
  }

  function requireNoReader(): void {
    if (reader.isActive) {
      throw new DriverError('EBUSY', 'read() is using the queue until the device is closed');
    }
  }

  const query: IoctlHandler = (arg) => {
    const buffer = queue.buffers[member(arg, 'index')];
    if (!buffer) throw new DriverError('EINVAL', `there is no buffer ${member(arg, 'index')}`);
    return describe(buffer);
  };

  const request: IoctlHandler = (arg) => {
    requireMmap(arg);
    requireNoReader();
    queue.allocate(member(arg, 'count') >>> 0);

    const capabilities = api.V4L2_BUF_CAP_SUPPORTS_MMAP | api.V4L2_BUF_CAP_SUPPORTS_ORPHANED_BUFS;
    return { count: queue.buffers.length, capabilities, flags: 0, reserved: zeros(3) };
  };

  const enqueue: IoctlHandler = (arg) => {
    requireNoReader();
    requireCapture(member(arg, 'type'));
    requireMmap(arg);

    queue.enqueue(member(arg, 'index'));
    return query(arg);
  };

  const dequeue: IoctlHandler = async () => {
    requireNoReader();
    return describe(await queue.dequeue(isBlocking));
  };

  function streamIoctl(arg: Struct, action: () => Promise<void>): Promise<void> {
    requireNoReader();
    requireCapture(member(arg, 'value'));
    return action();
  }

  const map: IoctlHandler = (arg) => {
    const buffer = queue.buffers.find((each) => offsetOf(each) === arg.offset);

    if (!(member(arg, 'flags') & MAP_SHARED && member(arg, 'prot') & PROT_READ)) {
      throw new DriverError('EINVAL', 'a mapping must be MAP_SHARED and PROT_READ');
    }
    if (
      !buffer ||
      member(arg, 'length') < 1 ||
      member(arg, 'length') > roundUp(buffer.size, PAGE_SIZE)
    ) {
      throw new DriverError(
        'EINVAL',
        "a mapping must have a buffer's m.offset, and a length from 1 to the buffer's",
      );
    }

    mappings.map(buffer);
    return { addr: buffer.addr, length: Math.min(member(arg, 'length'), buffer.size) };
  };

  return [
    [api.VIDIOC_REQBUFS, withTypeCheck(request)],
    [api.VIDIOC_QUERYBUF, withTypeCheck(query)],
    [api.VIDIOC_QBUF, enqueue],
    [api.VIDIOC_DQBUF, withTypeCheck(dequeue)],
    [api.VIDIOC_STREAMON, (arg) => streamIoctl(arg, () => queue.start())],
    [api.VIDIOC_STREAMOFF, (arg) => streamIoctl(arg, () => queue.stop())],
    [FILE_CTRL_MMAP, map],
  ];
}
