/** Unpacking and compiling DuckDB would stall the page for half a second. */
export const compiler = {
  compileGzipped(gzipped: Blob): Promise<WebAssembly.Module> {
    const unpacked = gzipped.stream().pipeThrough(new DecompressionStream('gzip'));
    const headers = { 'content-type': 'application/wasm' };
    return WebAssembly.compileStreaming(new Response(unpacked, { headers }));
  },
};

export type Compiler = typeof compiler;
