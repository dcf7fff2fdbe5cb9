import { BEAT_MS } from './protocol.ts';

/** Waking a process costs more than reading an answer, so answers are left to gather in about this number. */
const ANSWERS_A_READING = 6;
const LONGEST_WAIT_MS = 100;
/** A timer cannot be trusted with less. */
const SHORTEST_WAIT_MS = 4;

/** How long a study can leave its answers unread, from how fast they came in the last beat. */
export class Pace {
  #answers = 0;
  #wait = 0;

  /** In milliseconds. 0 is no wait. */
  get wait(): number {
    return this.#wait;
  }

  answered(): void {
    this.#answers++;
  }

  beat(): void {
    const wait = Math.min(LONGEST_WAIT_MS, (ANSWERS_A_READING * BEAT_MS) / this.#answers);
    this.#wait = this.#answers > ANSWERS_A_READING && wait >= SHORTEST_WAIT_MS ? wait : 0;
    this.#answers = 0;
  }
}
