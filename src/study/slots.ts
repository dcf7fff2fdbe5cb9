/** Lets a limited number of tasks run at once, first come, first served. The limit may change. */
export class Slots {
  readonly #limit: () => number;
  readonly #waiting: (() => void)[] = [];
  #used = 0;

  constructor(limit: () => number) {
    this.#limit = limit;
  }

  async use<Result>(task: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((resolve) => {
      this.#waiting.push(resolve);
      this.#admit();
    });
    try {
      return await task();
    } finally {
      this.#used--;
      this.#admit();
    }
  }

  #admit(): void {
    while (this.#used < this.#limit() && this.#waiting.length > 0) {
      this.#used++;
      this.#waiting.shift()?.();
    }
  }
}
