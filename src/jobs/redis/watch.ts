import { formatCount, formatList } from '../../support/format.ts';
import { programVersion } from '../program-version.ts';
import { NO_EVICTION } from './connection.ts';
import type { QueueCheck } from './outbox.ts';
import { BEAT_MS } from './protocol.ts';
import type { Members } from './roster.ts';

/** In beats, which unlike seconds do not pass while this thread is busy or the machine sleeps. */
const PATIENCE = {
  /** Workers need a moment to sign in again after an outage, and that is no news. */
  beforeNote: 2,
  /** Redis takes no longer than this over any command of ours. */
  silence: 3,
  /** Long enough for a machine to reboot. */
  long: 300,
  /** For a study that has had no worker yet, where waiting would only hide the cause. */
  short: 15,
  /** A full server loses jobs all the time, and to say so once a minute is enough. */
  betweenLosses: 60,
};

/** Tells the user why a study stands still, and decides when to give it up. */
export class Watch {
  readonly #server: string;
  readonly #onNote?: (note: string) => void;
  readonly #strangersNamed = new Set<string>();
  #workers: Members = { peers: [], strangers: [] };
  #heard = false;
  #hadWorker = false;
  #refusal: string | null = null;
  #stalled = false;
  #beatsSinceLoss = Infinity;
  #silentBeats = 0;
  #stillBeats = 0;
  #noted: string | null = null;

  constructor(server: string, onNote?: (note: string) => void) {
    this.#server = server;
    this.#onNote = onNote;
  }

  get threads(): number {
    return this.#workers.peers.reduce((sum, { threads }) => sum + threads, 0);
  }

  /** Redis has answered a beat with these workers. */
  saw(workers: Members): void {
    this.#workers = workers;
    this.#heard = true;
    this.#hadWorker ||= workers.peers.length > 0;
    this.#silentBeats = 0;
    this.#refusal = null;
    for (const { version } of workers.strangers) {
      if (this.#strangersNamed.has(version)) continue;
      this.#strangersNamed.add(version);
      this.#onNote?.(`Workers of version ${version} decline this study, which needs version ${programVersion()}.`);
    }
  }

  checked({ lost, stalled }: QueueCheck): void {
    this.#stalled = stalled;
    if (lost === 0 || this.#beatsSinceLoss < PATIENCE.betweenLosses) return;
    this.#beatsSinceLoss = 0;
    this.#onNote?.(
      `Redis at ${this.#server} has lost ${formatCount(lost, 'job')}, which the study sends again. ` +
        `Unless it was restarted, it may be evicting keys: ${NO_EVICTION}`,
    );
  }

  /** Redis has answered with an error, such as being out of memory. */
  refused(cause: string): void {
    this.#silentBeats = 0;
    this.#refusal = cause;
  }

  /** Call it every beat. It gives the error that ends the study, once patience has run out. */
  beat(): Error | null {
    this.#silentBeats++;
    this.#beatsSinceLoss++;
    const trouble = this.#trouble();
    this.#stillBeats = trouble ? this.#stillBeats + 1 : 0;
    if (!trouble) {
      if (this.#noted) this.#onNote?.(`Going on with ${formatCount(this.#workers.peers.length, 'worker')}.`);
      this.#noted = null;
      return null;
    }
    const hopeless = !this.#hadWorker && (!this.#onNote || this.#workers.strangers.length > 0);
    const patience = hopeless ? PATIENCE.short : PATIENCE.long;
    const seconds = (patience * BEAT_MS) / 1000;
    if (this.#stillBeats >= patience) return new Error(`${trouble} Gave up after ${seconds} s.`);
    if (this.#stillBeats >= PATIENCE.beforeNote && trouble !== this.#noted) {
      this.#noted = trouble;
      this.#onNote?.(`${trouble} Waiting up to ${seconds} s.`);
    }
    return null;
  }

  #trouble(): string | null {
    const redis = `Redis at ${this.#server}`;
    const { peers, strangers } = this.#workers;
    if (this.#silentBeats >= PATIENCE.silence) return `${redis} does not answer.`;
    if (this.#refusal) return `${redis} refuses the study: ${this.#refusal}`;
    if (this.#stalled) return `The workers on ${redis} take no job, so the jobs are sent again. ${NO_EVICTION}`;
    if (peers.length > 0 || !this.#heard) return null;
    if (strangers.length === 0)
      return `No worker is connected to ${redis}. Start one with "rollover worker --redis URL".`;
    const versions = formatList([...new Set(strangers.map(({ version }) => version))], 3);
    return `No worker on ${redis} has version ${programVersion()}, only ${versions}. Install one version everywhere.`;
  }
}
