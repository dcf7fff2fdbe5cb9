import { LARGEST_PARCEL } from './protocol.ts';

/** A parcel's way through the queue takes a few milliseconds, which is little beside this much work. */
const PARCEL_MS = 200;
/** The newest job's weight in the mean time. One job of a few seconds is enough to end the packing. */
const NEWEST_WEIGHT = 1 / 16;

/** What Redis holds of a study, and how many parcels would keep every thread busy. */
export interface Backlog {
  readonly jobs: number;
  readonly parcels: number;
  readonly parcelsWanted: number;
}

/** Gathers short jobs into parcels, as far as that leaves no thread without work. */
export class Packer<Item> {
  readonly #waiting: Item[] = [];
  #meanMs: number | undefined;

  /** The jobs in a full parcel. Until one has been timed, each travels alone. */
  get size(): number {
    return this.#meanMs === undefined ? 1 : Math.min(LARGEST_PARCEL, Math.ceil(PARCEL_MS / this.#meanMs));
  }

  timed(milliseconds: number): void {
    this.#meanMs ??= milliseconds;
    this.#meanMs += NEWEST_WEIGHT * (milliseconds - this.#meanMs);
  }

  add(item: Item): void {
    this.#waiting.push(item);
  }

  /** The parcels to send now. While the workers have plenty, a part of a parcel waits to be filled. */
  pack({ jobs, parcels, parcelsWanted }: Backlog): Item[][] {
    const evenShare = Math.floor((jobs + this.#waiting.length) / parcelsWanted);
    const size = Math.max(1, Math.min(this.size, evenShare));
    const packed: Item[][] = [];
    while (this.#waiting.length >= (parcels + packed.length < parcelsWanted ? 1 : size)) {
      packed.push(this.#waiting.splice(0, size));
    }
    return packed;
  }
}
