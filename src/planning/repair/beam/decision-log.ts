/** An event holds the one before it, a line, the stages that the line then has done, and the period. */
const FIELDS = 4;

/** The decisions of all the beam's nodes, as linked lists that share their beginnings. */
export class DecisionLog {
  private events = new Int32Array(1024 * FIELDS);
  private size = 0;

  /** Returns the new event. `previous` is -1 for the first. */
  add(previous: number, line: number, done: number, t: number): number {
    if (this.size === this.events.length) {
      const full = this.events;
      this.events = new Int32Array(2 * full.length);
      this.events.set(full);
    }
    const { events, size } = this;
    events[size] = previous;
    events[size + 1] = line;
    events[size + 2] = done;
    events[size + 3] = t;
    this.size += FIELDS;
    return size;
  }

  /** By line, the periods of the stages that were worked and not taken back. */
  replay(last: number, lines: number): number[][] {
    const { events } = this;
    const path: number[] = [];
    for (let event = last; event >= 0; event = events[event]) path.push(event);
    const worked = Array.from({ length: lines }, (): number[] => []);
    for (const event of path.reverse()) {
      const periods = worked[events[event + 1]];
      const done = events[event + 2];
      if (done > periods.length) periods.push(events[event + 3]);
      else periods.length = done;
    }
    return worked;
  }
}
