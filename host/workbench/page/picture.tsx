// The captured picture, with its figures, zoom, and the values under the pointer.

import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

import type { DisplayFrame, StreamState } from '../protocol.js';
import { download } from './download.js';
import { type Point, boxOf, movedBy, pixelUnder, scrollToCentre } from './geometry.js';
import { useLatest, useListener } from './hooks.js';
import { describeSamples } from './samples.js';
import type { WorkerClient } from './worker-client.js';

const ZOOMS = [1, 2, 4, 8, 16];
const NEAREST: ScrollIntoViewOptions = { block: 'nearest', inline: 'nearest' };

function paint(
  canvas: HTMLCanvasElement,
  { picture: { width, height, data } }: DisplayFrame,
): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });

  const pixels = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
}

function describePoint({ frame, picture }: DisplayFrame, { x, y }: Point): string {
  if (x < 0 || y < 0 || x >= picture.width || y >= picture.height) return '';

  const [red, green, blue] = picture.data.subarray(4 * (y * picture.width + x));
  return [`${x}, ${y}`, describeSamples(frame, x, y), `R ${red}  G ${green}  B ${blue}`]
    .filter(Boolean)
    .join('   ');
}

function describeStream({ frame }: DisplayFrame, stream: StreamState | undefined): string {
  const format = `${frame.width}×${frame.height} ${frame.format}`;
  if (!stream?.fps) return format;

  return `${format} · ${stream.fps.toFixed(1)} fps · ${stream.drops} dropped`;
}

interface PictureProps {
  readonly worker: WorkerClient;
  readonly showsLastCapture: boolean;
  readonly setShowsLastCapture: (shows: boolean) => void;
}

export function PicturePane({
  worker,
  showsLastCapture,
  setShowsLastCapture,
}: PictureProps): JSX.Element {
  const stream = useLatest(worker, 'snapshot')?.stream;
  const [zoom, setZoom] = useState(0);
  const [point, setPoint] = useState<Point & { isMarked?: boolean }>();
  const marker = useRef<HTMLDivElement>(null);

  // Frames arrive too often to re-render for each, so they are kept in a ref and not in state.
  const canvas = useRef<HTMLCanvasElement>(null);
  const frames = useRef<{
    latest?: DisplayFrame;
    fromCommand?: DisplayFrame;
    showsLastCapture?: boolean;
  }>({}).current;
  const frameToShow = (): DisplayFrame | undefined =>
    (frames.showsLastCapture ? frames.fromCommand : undefined) ?? frames.latest;
  frames.showsLastCapture = showsLastCapture;

  function repaint(): void {
    const displayed = frameToShow();
    if (canvas.current && displayed) paint(canvas.current, displayed);
  }

  useLayoutEffect(repaint, [showsLastCapture]);
  useLayoutEffect(() => scrollToCentre(canvas.current?.parentElement), [zoom]);
  useLayoutEffect(() => {
    marker.current?.scrollIntoView(NEAREST);
  }, [point]);
  useListener(worker, 'frame', (received) => {
    frames.latest = received;
    if (received.isFromCommand) frames.fromCommand = received;

    repaint();
    requestAnimationFrame(() => void worker.call('pictureShown'));
  });

  const displayed = frameToShow();
  const isLive = stream?.source === 'live';

  function movePoint(event: KeyboardEvent): void {
    const next = displayed && movedBy(event, displayed.picture, point);
    if (!next) return;

    event.preventDefault();
    setPoint({ ...next, isMarked: true });
  }

  function toggleLive(): void {
    if (!isLive) setShowsLastCapture(false);
    void worker.call('setLive', !isLive);
  }

  function saveBuffer(): void {
    const frame = frameToShow()?.frame;
    if (!frame) return;

    const extension = frame.format.trim().toLowerCase();
    download(`frame-${frame.width}x${frame.height}.${extension}`, new Blob([frame.data.slice()]));
  }

  return (
    <section class="pane picture" aria-label="Picture">
      <header>
        <h2>Picture</h2>
        <span class="figures">
          {displayed && describeStream(displayed, showsLastCapture ? undefined : stream)}
        </span>

        <button disabled={stream?.source === 'command'} onClick={toggleLive}>
          {isLive ? 'Stop' : 'Start'} live view
        </button>
        <button
          aria-pressed={showsLastCapture}
          disabled={!frames.fromCommand}
          title="The last frame that a command has captured"
          onClick={() => setShowsLastCapture(!showsLastCapture)}
        >
          Last capture
        </button>
      </header>

      <div class="stage">
        <canvas
          ref={canvas}
          class={zoom ? 'zoomed' : 'fitted'}
          style={zoom && displayed ? { width: `${zoom * displayed.picture.width}px` } : undefined}
          tabIndex={0}
          aria-label="The captured picture. The arrow keys choose a pixel."
          onPointerMove={(event) => setPoint(pixelUnder(event.currentTarget, event))}
          onPointerLeave={() => setPoint(undefined)}
          onKeyDown={movePoint}
          onBlur={() => setPoint(undefined)}
        />
        {point?.isMarked && canvas.current && (
          <div ref={marker} class="marker" style={boxOf(canvas.current, point)} />
        )}
      </div>
      {stream?.failure && !showsLastCapture && (
        <p class="failure" role="alert">
          The live view has stopped: {stream.failure}
        </p>
      )}

      <footer>
        <span class="values">{displayed && point && describePoint(displayed, point)}</span>

        <select
          aria-label="Zoom"
          value={zoom}
          onChange={({ currentTarget }) => setZoom(Number(currentTarget.value))}
        >
          <option value={0}>Fit</option>
          {ZOOMS.map((each) => (
            <option value={each}>{each}×</option>
          ))}
        </select>
        <button
          disabled={!displayed}
          onClick={() => canvas.current?.toBlob((blob) => blob && download('frame.png', blob))}
        >
          Save PNG
        </button>
        <button disabled={!displayed} onClick={saveBuffer}>
          Save buffer
        </button>
      </footer>
    </section>
  );
}
