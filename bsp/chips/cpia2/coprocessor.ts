import type { UsbDescriptor, UsbSetup } from '../../../adapter/hardware.js';
import {
  CPIA2,
  CPIA2_BLOCK,
  CPIA2_CHECKSUM_BYTES,
  CPIA2_PACKET_BYTES,
  CPIA2_SENSOR_ADDRESS,
  CPIA2_VENDOR,
  type Cpia2Chip,
} from '../../../drivers/cpia2/registers.js';
import { extract } from '../../../drivers/registers.js';
import { type Alarm, type Clock, SECOND } from '../../../kernel/clock.js';
import type { UsbDevice } from '../../buses/usb.js';
import type { Faults } from '../../faults/faults.js';
import { SENSOR_FAULTS } from '../../faults/spec.js';
import type { Workspace } from '../../pixels/workspace.js';
import type { Scene } from '../../scenes/scene.js';
import { RegisterFile } from '../register-file.js';
import type { SensorModel } from '../sensors/model.js';
import { Compressor } from './compressor.js';
import { Fifo } from './fifo.js';
import { type RegisterPort, addressSet, serveMessage } from './messages.js';
import { SensorPort } from './sensor-port.js';
import { type Video, VideoProcessor } from './video-processor.js';

const { SYSTEM_CONTROL, ST_CTRL, USB_SETTINGS } = CPIA2;

const VP_BASE = CPIA2_BLOCK.VP * 0x100;
const ADDRESSES = addressSet(
  '000-002 004-00f 020-027 030-035 ' +
    '180-184 188-18a 190-191 198-199 19b-19e 1a0-1a6 1a8-1b3 1b8-1ba 1c0-1d9 1e6',
);

/**
 * A frame is skipped if sending what is in the FIFO would take more than this fraction of a frame
 * time.
 */
const MAX_BACKLOG = 1 / 4;

export interface CoprocessorWiring {
  readonly clock: Clock;
  readonly workspace: Workspace;
  readonly faults: Faults;
  readonly sensor: SensorModel;
  scene(): Scene;
}

/** An STV0672 or STV0676: its system and VC blocks, which never sleep, and its USB endpoints. */
export class Coprocessor implements UsbDevice, RegisterPort {
  readonly descriptor: UsbDescriptor;

  readonly #chip: Cpia2Chip;
  readonly #wiring: CoprocessorWiring;
  readonly #registers = new RegisterFile(CPIA2, { size: VP_BASE, undeclared: 'stored' });
  readonly #fifo = new Fifo();
  readonly #sensor: SensorPort;
  readonly #processor: VideoProcessor;
  readonly #compressor: Compressor;

  #nextFrame: Alarm | undefined;

  constructor(chip: Cpia2Chip, wiring: CoprocessorWiring) {
    this.descriptor = { idVendor: CPIA2_VENDOR, idProduct: chip.product, bNumConfigurations: 1 };
    this.#chip = chip;
    this.#wiring = wiring;
    this.#sensor = new SensorPort(wiring.sensor);
    this.#processor = new VideoProcessor(chip, this.#sensor);
    this.#compressor = new Compressor(this.#registers, wiring.workspace);

    this.#registers.set(CPIA2.USB_PRODUCT, chip.product);
    this.#registers.set(CPIA2.SERIAL_ADDRESS, chip.vpAddress);
  }

  /** When the next frame reads the scene. Infinity while the chip sends nothing. */
  get nextFrameTime(): number {
    return this.#nextFrame?.time ?? Infinity;
  }

  control(setup: UsbSetup, data: Uint8Array): boolean {
    const isServed = serveMessage(this, setup, data);
    this.#scheduleFrame();
    return isServed;
  }

  setInterface(alternate: number): boolean {
    if (CPIA2_PACKET_BYTES[alternate] === undefined) return false;

    this.#registers.set(USB_SETTINGS.ALTERNATE, alternate);
    this.#scheduleFrame();
    return true;
  }

  isochronousIn(): Uint8Array {
    return this.#maxPayload > 0 ? this.#fifo.takePacket(this.#maxPayload) : new Uint8Array(0);
  }

  read(address: number): number {
    if (address >= VP_BASE) return this.#serialTarget()?.read(address) ?? 0;

    this.#registers.set(CPIA2.ST_STATUS.EMPTY, Number(this.#fifo.bytes === 0));
    return this.#registers.read(address);
  }

  write(address: number, value: number): void {
    const registers = this.#registers;
    if (address >= VP_BASE) {
      this.#serialTarget()?.write(address, value);
      return;
    }
    if (!ADDRESSES.has(address)) return;

    registers.write(address, value);

    if (address === SYSTEM_CONTROL.address) {
      if (extract(SYSTEM_CONTROL.CLEAR_ERROR, value)) registers.set(SYSTEM_CONTROL.SERIAL_ERROR, 0);
      if (!registers.isSet(SYSTEM_CONTROL.HIGH_POWER)) this.#processor.reset();
    }
    if (!registers.isSet(CPIA2.JPEG_OPT.AUTO_SQUEEZE)) {
      registers.set(CPIA2.AUTO_SQUEEZE, registers.get(CPIA2.USER_SQUEEZE));
    }
    if (!this.#isFifoOn) this.#fifo.clear();
  }

  /** The device that block 2's accesses go to. If there is none, it sets SERIAL_ERROR. */
  #serialTarget(): RegisterPort | undefined {
    const registers = this.#registers;
    const address = registers.get(CPIA2.SERIAL_ADDRESS);

    if (registers.isSet(SYSTEM_CONTROL.HIGH_POWER)) {
      if (address === this.#chip.vpAddress) return this.#processor;
      if (address === CPIA2_SENSOR_ADDRESS && this.#processor.isBridged) return this.#sensor;
    }

    registers.set(SYSTEM_CONTROL.SERIAL_ERROR, 1);
    return undefined;
  }

  get #isFifoOn(): boolean {
    return (
      this.#registers.isSet(CPIA2.PW_CTRL.VC_RESET_N) && this.#registers.isSet(ST_CTRL.FIFO_ENABLE)
    );
  }

  /** The most that a packet carries. 0 or less while the endpoint is off. */
  get #maxPayload(): number {
    const registers = this.#registers;
    const packetBytes = CPIA2_PACKET_BYTES[registers.get(USB_SETTINGS.ALTERNATE)] ?? 0;

    if ((registers.get(CPIA2.USB_STRM.STREAMS) & 1) === 0) return 0;
    return Math.min(registers.get(CPIA2.ISO_MAX_PAYLOAD), packetBytes - CPIA2_CHECKSUM_BYTES);
  }

  /** Undefined unless everything from the sensor to the endpoint is running. */
  get #video(): Video | undefined {
    const isRouted =
      !this.#registers.isSet(ST_CTRL.SOURCE) && !this.#registers.isSet(ST_CTRL.DESTINATION);
    const runs = isRouted && this.#isFifoOn && this.#maxPayload > 0 && this.#compressor.hasSize;

    return runs ? this.#processor.video : undefined;
  }

  #scheduleFrame(): void {
    const { clock } = this.#wiring;
    const video = this.#video;

    if (video) {
      this.#nextFrame ??= clock.after(SECOND / video.fps, () => this.#makeFrame());
    } else {
      clock.cancel(this.#nextFrame);
      this.#nextFrame = undefined;
    }
  }

  #makeFrame(): void {
    const video = this.#video;
    this.#nextFrame = undefined;
    this.#scheduleFrame();
    if (!video) return;

    const { faults } = this.#wiring;
    faults.nextFrame();
    if (SENSOR_FAULTS.some((name) => faults.state(name).value)) return;
    if (faults.trigger('drop-frame')) return;

    // There is a packet each millisecond. One is set aside for the short packet that ends a frame.
    const bandwidth = this.#maxPayload * (Math.floor(1000 / video.fps) - 1);
    if (this.#fifo.bytes > MAX_BACKLOG * bandwidth) return;

    const picture = this.#wiring.scene().frameAt(this.#wiring.clock.now);
    this.#fifo.push(this.#compressor.compress(picture, video, bandwidth));
  }
}
