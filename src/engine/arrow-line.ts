// Arrow streams pass from a reader's worker straight to a writer's. Through the page, each would count as
// that much new memory there, and set off a full garbage collection.

/** One end of a `MessageChannel` for Arrow streams. They go one way to be stored, and come back to be filled again. */
export class ArrowLine {
  private readonly arrived: Uint8Array[] = [];
  private wake?: () => void;

  constructor(private readonly port: MessagePort) {
    port.onmessage = ({ data }: MessageEvent<Uint8Array>) => {
      this.arrived.push(data);
      this.wake?.();
    };
  }

  send(stream: Uint8Array): void {
    this.port.postMessage(stream, [stream.buffer]);
  }

  /** Waits for the next stream, which the caller knows to be on its way. */
  async receive(): Promise<Uint8Array> {
    if (this.arrived.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    return this.arrived.shift()!;
  }
}
