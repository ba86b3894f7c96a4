import type { Database, Launch } from '../engine/database';
import { inBackground } from '../lib/abort';

const SPARE_LIFE_MS = 30_000;

/** The throwaway engines that write parts. Starting one takes longer than writing a small part. */
export class Writers {
  private readonly spares = new Set<Promise<Database>>();
  private reusers = 0;

  constructor(private readonly launch: Launch) {}

  /** Starts engines now for parts that are about to be written. */
  prepare(count: number): void {
    while (this.spares.size < count) this.addSpare(this.start());
  }

  /** Until the returned function is called, an engine goes on from one small part to the next. */
  reuse(): () => void {
    this.reusers++;
    return () => void this.reusers--;
  }

  get areReused(): boolean {
    return this.reusers > 0;
  }

  take(): Promise<Database> {
    const [spare] = this.spares;
    return spare && this.spares.delete(spare) ? spare : this.start();
  }

  addSpare(spare: Promise<Database>): void {
    this.spares.add(spare);
    inBackground(spare);
    const stop = () => this.spares.delete(spare) && inBackground(spare.then((database) => database.stop()));
    setTimeout(stop, SPARE_LIFE_MS);
  }

  private start(): Promise<Database> {
    return this.launch({
      stopped: 'The storage engine stopped. Add the file again.',
      outOfMemory:
        'Storing these rows needs more memory than the browser allows. Close other tabs, or split the file.',
    });
  }
}
