import { Entity, Simulation } from 'simscript';

/** The run steps aside this often, so that its thread can hear a signal or renew a lock. It changes no result. */
const BREATH_MILLISECONDS = 100;

/** Something that happens in every period. */
export type Phase = (t: number) => void;

/** The first phase of a period. If it returns a promise, the clock stands still until that is settled. */
export type OpeningPhase = (t: number) => Promise<void> | undefined;

class Periods extends Entity {
  readonly #count: number;
  readonly #play: OpeningPhase;

  constructor(count: number, play: OpeningPhase) {
    super();
    this.#count = count;
    this.#play = play;
  }

  override async script(): Promise<void> {
    for (let t = 0; t < this.#count; t++) {
      await this.delay(1);
      const waiting = this.#play(t);
      if (waiting) await waiting;
    }
  }
}

/** Runs each period's phases, in order, as one event: an event costs simscript more than most phases take. */
export async function runClock(
  periods: number,
  open: OpeningPhase,
  phases: readonly Phase[],
  signal?: AbortSignal,
): Promise<void> {
  // With any finite interval simscript would call requestAnimationFrame.
  const simulation = new Simulation({ yieldInterval: Infinity });
  let nextBreath = performance.now() + BREATH_MILLISECONDS;
  const resumeSoon = () =>
    setImmediate(() => {
      nextBreath = performance.now() + BREATH_MILLISECONDS;
      void simulation.start();
    });
  const play: OpeningPhase = (t) => {
    try {
      signal?.throwIfAborted();
      const opening = open(t);
      if (opening) return waitFor(opening, t);
      for (const phase of phases) phase(t);
    } catch (error) {
      simulation.stop();
      throw error;
    }
    if (performance.now() >= nextBreath) {
      simulation.stop();
      resumeSoon();
    }
    return undefined;
  };
  // simscript does not wait for a promise of ours: with no event pending it would take the run to be over.
  const waitFor = async (opening: Promise<void>, t: number) => {
    simulation.stop();
    await opening;
    for (const phase of phases) phase(t);
    resumeSoon();
  };
  const ended = simulation.activate(new Periods(periods, play));
  await Promise.all([simulation.start(), ended]);
}
