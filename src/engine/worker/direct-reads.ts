import type { DuckDBRuntime } from '@duckdb/duckdb-wasm/blocking';
import { canShareHandles, openToRead, type AccessHandle } from './access-handle';

type BrowserRuntime = DuckDBRuntime & {
  getFileInfo(module: unknown, fileId: number): { fileName: string } | null;
};

const LEAST_BYTES = 16e6;
const IDLE_MS = 500;

/**
 * Reads large stored files straight into DuckDB's memory, which is several times as fast as through a `File`.
 * An open handle keeps other tabs from deleting its file, so handles are held only while the engine is busy.
 */
export class DirectReads {
  private readonly files = new Map<string, { name: string; handle?: AccessHandle }>();
  private closing?: ReturnType<typeof setInterval>;
  private wasBusy = false;

  add(path: string, { name, size }: File): void {
    if (canShareHandles && size >= LEAST_BYTES) this.files.set(path, { name });
  }

  drop(path: string): void {
    this.files.get(path)?.handle?.close();
    this.files.delete(path);
  }

  /** Call before a statement. A file that will not open is read in the ordinary way, which reports any fault. */
  async open(): Promise<void> {
    for (const [path, file] of this.files) {
      if (file.handle) continue;
      const handle = await openToRead(file.name).catch(() => undefined);
      if (file.handle || !this.files.has(path)) handle?.close();
      else file.handle = handle;
      this.closing ??= setInterval(() => this.closeIfIdle(), IDLE_MS);
    }
  }

  /** Makes the runtime read through these handles where it can. It refers to itself by name, so a copy would not do. */
  serve(runtime: DuckDBRuntime): DuckDBRuntime {
    const readSlowly = runtime.readFile.bind(runtime);
    runtime.readFile = (module, fileId, buffer, bytes, location) => {
      const path = (runtime as BrowserRuntime).getFileInfo(module, fileId)?.fileName ?? '';
      const handle = this.files.get(path)?.handle;
      if (!handle) return readSlowly(module, fileId, buffer, bytes, location);
      const { HEAPU8: memory } = module as unknown as { HEAPU8: Uint8Array };
      return handle.read(memory.subarray(buffer, buffer + bytes), { at: location });
    };
    return runtime;
  }

  markBusy(): void {
    this.wasBusy = true;
  }

  private closeIfIdle(): void {
    if (this.wasBusy) return void (this.wasBusy = false);
    this.closing = void clearInterval(this.closing);
    for (const file of this.files.values()) file.handle = void file.handle?.close();
  }
}
