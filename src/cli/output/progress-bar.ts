import type { StudyProgress } from '../../jobs/options.ts';
import { formatCount, formatNumber } from '../../support/format.ts';

type Output = Pick<NodeJS.WriteStream, 'write'> & Partial<Pick<NodeJS.WriteStream, 'isTTY' | 'columns'>>;

const BAR_WIDTH = 24;
/** Milliseconds between updates: smooth on a terminal, and sparing in a log, where each is a line of its own. */
const TERMINAL_PAUSE = 100;
const LOG_PAUSE = 10_000;
/** The pace of the first jobs says little about the rest. */
const MILLISECONDS_BEFORE_ESTIMATE = 2000;
const CLEAR_LINE = '\r\x1b[K';

/** One line that is redrawn on a terminal, and an occasional plain line anywhere else. */
export class ProgressBar {
  readonly #output: Output;
  readonly #redraws: boolean;
  /** When the stage's first job ended: by then the workers have started and the journal has been read. */
  #underWaySince = 0;
  #lastDrawn = -Infinity;
  #reusedBefore = 0;
  #reused = 0;

  constructor(output: Output = process.stderr) {
    this.#output = output;
    this.#redraws = output.isTTY === true && process.env.TERM !== 'dumb';
  }

  update(progress: StudyProgress, now = performance.now()): void {
    const { done, total, reused } = progress;
    if (done === 0) this.#reusedBefore = this.#reused;
    if (done - reused <= 1) this.#underWaySince = now;
    this.#reused = this.#reusedBefore + reused;
    const due = now - this.#lastDrawn >= (this.#redraws ? TERMINAL_PAUSE : LOG_PAUSE);
    if (!due && done !== total && !(done === 0 && this.#redraws)) return;
    this.#lastDrawn = now;
    const line = describe(progress, now - this.#underWaySince);
    // A line that wraps cannot be redrawn.
    this.#output.write(this.#redraws ? CLEAR_LINE + line.slice(0, (this.#output.columns || 80) - 1) : `${line}\n`);
  }

  /** A line that stays, above the bar. */
  note(text: string): void {
    this.#output.write(`${this.#redraws ? CLEAR_LINE : ''}${text}\n`);
  }

  end(): void {
    if (this.#redraws) this.#output.write(CLEAR_LINE);
    if (this.#reused > 0) this.note(`Took ${formatCount(this.#reused, 'finished job')} from the journal.`);
  }
}

function describe({ stage, done, reused, total }: StudyProgress, elapsed: number): string {
  const filled = Math.floor(BAR_WIDTH * Math.min(1, done / total));
  const bar = `${stage} [${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${formatNumber(done)}/${formatNumber(total)}`;
  if (done >= total || elapsed < MILLISECONDS_BEFORE_ESTIMATE) return bar;
  return `${bar}, ${duration(((elapsed / 1000) * (total - done)) / (done - reused - 1))} left`;
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 90 * 60 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
