import { Entity, Simulation } from 'simscript';

/** The run steps aside this often, so that its thread can hear a signal or renew a lock. It changes no result. */
const BREATH_MILLISECONDS = 100;

/** Something that happens in every period. It must be synchronous: simscript's clock does not wait for a promise. */
export type Phase = (period: number) => void;

class Recurring extends Entity {
  readonly #offset: number;
  readonly #periods: number;
  readonly #phase: Phase;

  constructor(offset: number, periods: number, phase: Phase) {
    super();
    this.#offset = offset;
    this.#periods = periods;
    this.#phase = phase;
  }

  override async script(): Promise<void> {
    for (let period = 1; period <= this.#periods; period++) {
      await this.delay(period + this.#offset - this.simulation.timeNow);
      this.#phase(period);
    }
  }
}

/** Runs each phase as a process on the simulation clock, evenly spaced within each period. */
export async function runClock(periods: number, phases: readonly Phase[], signal?: AbortSignal): Promise<void> {
  // With any finite interval simscript would call requestAnimationFrame.
  const simulation = new Simulation({ yieldInterval: Infinity });
  let nextBreath = performance.now() + BREATH_MILLISECONDS;
  const guarded = (phase: Phase) => (period: number) => {
    try {
      signal?.throwIfAborted();
      phase(period);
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
  const processes = phases.map((phase, order) => new Recurring(order / phases.length, periods, guarded(phase)));
  const ended = Promise.all(processes.map((process) => simulation.activate(process)));
  await Promise.all([simulation.start(), ended]);
}
