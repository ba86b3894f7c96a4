const patience = new WeakMap<AbortSignal, () => boolean>();

/**
 * Lets other work overtake all that is done under `signal`, whenever `canWait` says so. The signal carries
 * this because it already reaches every query and every job of a piece of work.
 */
export function giveWay(signal: AbortSignal, canWait: () => boolean): void {
  patience.set(signal, canWait);
}

interface Turn {
  run: () => Promise<void>;
  canWait: () => boolean;
}

/** Runs one task at a time, in order of arrival, except that a task which can wait lets the others pass. */
export class Turns {
  private readonly waiting: Turn[] = [];
  private isServing = false;

  take<T>(task: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.push({
        run: () => Promise.resolve().then(task).then(resolve, reject),
        canWait: (signal && patience.get(signal)) ?? (() => false),
      });
      if (!this.isServing) void this.serve();
    });
  }

  private async serve(): Promise<void> {
    this.isServing = true;
    let wasUrgent = false;
    while (this.waiting.length > 0) {
      // Urgent work asks for its next turn only once it has heard from its last, so it is given a moment.
      if (wasUrgent && this.firstUrgent() < 0) await new Promise((resolve) => setTimeout(resolve));
      const place = this.firstUrgent();
      wasUrgent = place >= 0;
      await this.waiting.splice(Math.max(0, place), 1)[0]!.run();
    }
    this.isServing = false;
  }

  private firstUrgent(): number {
    return this.waiting.findIndex(({ canWait }) => !canWait());
  }
}
