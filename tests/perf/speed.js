// `npm run bench [-- row ...]`: prints the manual's speed table.

import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

import { MissingPeer, chosenOf } from './measure.js';
import { ROWS } from './rows.js';

const digits = (value) => Number(value.toPrecision(3));

function showTime(ms) {
  if (ms < 1) return `${digits(1000 * ms)} µs`;
  return ms < 1000 ? `${digits(ms)} ms` : `${digits(ms / 1000)} s`;
}

function judge({ time, peer, atMost, faster, underMs, peakMb, underMb }) {
  if (underMb) {
    return {
      result: `${Math.round(peakMb)} MB`,
      target: `under ${showTime(underMs)} and ${underMb} MB`,
      holds: time < underMs && peakMb < underMb,
    };
  }
  if (underMs) return { result: '', target: `under ${underMs} ms`, holds: time < underMs };
  if (faster) {
    return {
      result: `${digits(peer / time)}x faster`,
      target: `at least ${faster}x`,
      holds: peer / time >= faster,
    };
  }

  return {
    result: `${digits(time / peer)}x its time`,
    target: `at most ${atMost}x`,
    holds: time / peer <= atMost,
  };
}

function cellsOf(row) {
  const { work, time, peer, peerName, limit } = row;
  const { result, target, holds } = judge(row);

  if (peer instanceof MissingPeer) {
    return [work, showTime(time), `${peerName} is missing: install ${peer.message}`, '', target];
  }

  const peers =
    peer === undefined
      ? ''
      : `${peerName} ${showTime(peer)}${limit ? `; memcpy ${showTime(limit)}` : ''}`;
  return [work, showTime(time), peers, result, holds ? target : `${target}: **falls short**`];
}

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

const names = chosenOf(ROWS);
const folder = mkdtempSync(join(tmpdir(), 'camboard-speed-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}\n`);
printRow(['Work', 'camboard', 'Peer', 'Result', 'Target']);
printRow(Array(5).fill('---'));
for (const name of names) printRow(cellsOf(await ROWS[name](folder)));
