import { Entity, Simulation } from 'simscript';

/** The run steps aside this often, so that its thread can hear a signal or renew a lock. It changes no result. */
const BREATH_MILLISECONDS = 100;

/** Something that happens in every period. It must be synchronous: simscript's clock does not wait for a promise. */
export type Phase = (t: number) => void;

class Periods extends Entity {
  readonly #count: number;
  readonly #play: Phase;

  constructor(count: number, play: Phase) {
    super();
    this.#count = count;
    this.#play = play;
  }

  override async script(): Promise<void> {
    for (let t = 0; t < this.#count; t++) {
      await this.delay(1);
      this.#play(t);
    }
  }
}

/** Runs each period's phases, in order, as one event: an event costs simscript more than most phases take. */
export async function runClock(periods: number, phases: readonly Phase[], signal?: AbortSignal): Promise<void> {
  // With any finite interval simscript would call requestAnimationFrame.
  const simulation = new Simulation({ yieldInterval: Infinity });
  let nextBreath = performance.now() + BREATH_MILLISECONDS;
  const play = (t: number) => {
    try {
      signal?.throwIfAborted();
      for (const phase of phases) phase(t);
    } catch (error) {
      simulation.stop();
      throw error;
    }
    if (performance.now() < nextBreath) return;
    simulation.stop();
    setImmediate(() => {
      nextBreath = performance.now() + BREATH_MILLISECONDS;
      void simulation.start();
    });
  };
  const ended = simulation.activate(new Periods(periods, play));
  await Promise.all([simulation.start(), ended]);
}
