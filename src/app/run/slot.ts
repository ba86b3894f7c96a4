import type { Failure } from '../../cells/contract';
import type { Engine } from '../../engine/engine';
import { QueryError } from '../../engine/errors';
import { Scope } from '../../engine/scope';
import { inBackground, messageOf } from '../../lib/abort';
import { NeedsConsent, runCell, type RunRequest } from './run-cell';
import type { CellRun } from './state';

const WAITS_FOR_RUN = 'This takes a while on so much data, so it waits until you run it.';

/** One cell's place in the runner: at most one run in hand, and the result of the last. */
export class Slot {
  run: CellRun = { status: 'waiting', tables: {} };
  /** The user pressed Run, so the next run starts whatever it costs. */
  requested = false;
  /** The spec and inputs that `run` is about. */
  private key?: string;
  private inHand?: AbortController;
  private published?: Scope;

  constructor(
    private readonly engine: Engine,
    private readonly onChange: () => void,
  ) {}

  /** Starts a run, unless the last one was for the same spec and inputs. */
  ensure(request: Pick<RunRequest, 'name' | 'cell' | 'inputs'>): void {
    const relations = [...request.inputs.values()].map(({ table }) => table.relation);
    const key = JSON.stringify([request.cell.kind.id, request.cell.spec, relations]);
    if (key === this.key && !this.requested) return;
    this.abandon();
    this.key = key;
    this.becomeBusy('running');
    this.inHand = new AbortController();
    void this.execute(request, this.inHand.signal, this.requested);
    this.requested = false;
  }

  /** The old result stays on show until the inputs are ready. */
  wait(): void {
    this.abandon();
    if (this.run.status !== 'waiting') this.becomeBusy('waiting');
  }

  /** Ends without a result. */
  halt(status: 'stale' | 'blocked' | 'failed', message: string): void {
    this.abandon();
    this.requested = false;
    if (this.run.status !== status || this.run.failure?.message !== message)
      this.withdraw(status, { message });
  }

  cancel(): void {
    this.inHand?.abort();
    this.withdraw('stale', { message: 'Cancelled.' });
  }

  dispose(): void {
    this.abandon();
    inBackground(this.published?.release());
  }

  private async execute(request: Parameters<Slot['ensure']>[0], signal: AbortSignal, mayBeCostly: boolean) {
    const db = new Scope(this.engine, { signal });
    const report: RunRequest['report'] = (news) => {
      if (signal.aborted) return;
      this.run = { ...this.run, ...news };
      this.onChange();
    };
    try {
      // Lets the runner finish its pass first, and so publish the names that this run may query.
      await Promise.resolve();
      const { outcome, tables } = await runCell({ ...request, db, signal, mayBeCostly, report });
      signal.throwIfAborted();
      inBackground(this.published?.release());
      this.published = db;
      this.run = { status: 'done', outcome, tables };
    } catch (error) {
      inBackground(db.release());
      if (signal.aborted) return;
      const position = error instanceof QueryError ? error.position : undefined;
      if (error instanceof NeedsConsent) this.withdraw('stale', { message: WAITS_FOR_RUN });
      else this.withdraw('failed', { message: messageOf(error), position });
      // Ends whatever else the run had started.
      this.inHand?.abort();
    }
    this.inHand = undefined;
    this.onChange();
  }

  private abandon(): void {
    this.inHand?.abort();
    this.key = undefined;
  }

  private becomeBusy(status: 'waiting' | 'running'): void {
    this.run = { status, outcome: this.run.outcome, tables: this.run.tables };
  }

  /** Nothing may read an outdated table. A stale cell keeps its old finding on show, dimmed. */
  private withdraw(status: 'stale' | 'blocked' | 'failed', failure: Failure): void {
    inBackground(this.published?.release());
    this.published = undefined;
    this.run = { status, failure, tables: {}, outcome: status === 'stale' ? this.run.outcome : undefined };
  }
}
