interface Waiter {
  readonly admit: () => void;
  next?: Waiter;
}

/** Lets a limited number of tasks run at once, first come, first served. The limit may change. */
export class Slots {
  readonly #limit: () => number;
  /** A linked list, because `shift` copies a long array, and on a large cluster thousands of jobs wait. */
  #first: Waiter | undefined;
  #last: Waiter | undefined;
  #used = 0;

  constructor(limit: () => number) {
    this.#limit = limit;
  }

  async use<Result>(task: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((admit) => {
      this.#enqueue({ admit });
      this.#admit();
    });
    try {
      return await task();
    } finally {
      this.#used--;
      this.#admit();
    }
  }

  #enqueue(waiter: Waiter): void {
    if (this.#first && this.#last) this.#last.next = waiter;
    else this.#first = waiter;
    this.#last = waiter;
  }

  #admit(): void {
    while (this.#first && this.#used < this.#limit()) {
      this.#used++;
      this.#first.admit();
      this.#first = this.#first.next;
    }
  }
}
