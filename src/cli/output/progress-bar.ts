import type { StudyProgress } from '../../jobs/options.ts';
import { formatCount, formatNumber } from '../../support/format.ts';

type Output = Pick<NodeJS.WriteStream, 'write'> & Partial<Pick<NodeJS.WriteStream, 'isTTY' | 'columns'>>;

/** The work that had been computed at some time. */
interface Mark {
  readonly at: number;
  readonly computed: number;
}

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
  /** The pace is taken from the older of two marks, which move on, so that a slow start is soon forgotten. */
  #marks: Mark[] = [];
  #hasEstimated = false;
  #lastDrawn = -Infinity;
  #reusedBefore = 0;
  #reused = 0;

  constructor(output: Output = process.stderr) {
    this.#output = output;
    this.#redraws = output.isTTY === true && process.env.TERM !== 'dumb';
  }

  update(progress: StudyProgress, now = performance.now()): void {
    const { done, total, reused, work } = progress;
    if (done === 0) this.#reusedBefore = this.#reused;
    const mark = { at: now, computed: work.done - work.reused };
    if (done - reused <= 1) [this.#underWaySince, this.#marks] = [now, [mark, mark]];
    const [, newer = mark] = this.#marks;
    if (now - newer.at >= newer.at - this.#underWaySince) this.#marks = [newer, mark];
    this.#reused = this.#reusedBefore + reused;
    const left = this.#secondsLeft(progress, mark);
    const isFirstEstimate = left !== undefined && !this.#hasEstimated;
    this.#hasEstimated ||= isFirstEstimate;
    const due = isFirstEstimate || now - this.#lastDrawn >= (this.#redraws ? TERMINAL_PAUSE : LOG_PAUSE);
    if (!due && done !== total && !(done === 0 && this.#redraws)) return;
    this.#lastDrawn = now;
    const line = describe(progress, left);
    // A line that wraps cannot be redrawn.
    this.#output.write(this.#redraws ? CLEAR_LINE + line.slice(0, (this.#output.columns || 80) - 1) : `${line}\n`);
  }

  #secondsLeft({ done, total, work }: StudyProgress, now: Mark): number | undefined {
    const [since] = this.#marks;
    const isEarly = now.at - this.#underWaySince < MILLISECONDS_BEFORE_ESTIMATE;
    if (done >= total || isEarly || now.computed <= since.computed) return undefined;
    return (((now.at - since.at) / 1000) * (work.total - work.done)) / (now.computed - since.computed);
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

function describe({ stage, done, total, work }: StudyProgress, secondsLeft?: number): string {
  const filled = done >= total ? BAR_WIDTH : Math.floor((BAR_WIDTH * work.done) / work.total);
  const bar = `${stage} [${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${formatNumber(done)}/${formatNumber(total)}`;
  return secondsLeft === undefined ? bar : `${bar}, ${duration(secondsLeft)} left`;
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 90 * 60 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
