import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { APP_SOURCES } from './scripts/lib/build.mjs';
import { BLOCKING_BINDINGS } from './scripts/lib/duckdb-wasm.mjs';
import { digestOf } from './scripts/lib/stamp.mjs';
import { contentSecurityPolicy } from './scripts/vite/content-security-policy.mjs';
import { duckDbAsset } from './scripts/vite/duckdb-asset.mjs';
import { serviceWorker } from './scripts/vite/service-worker.mjs';

const buildId = digestOf(APP_SOURCES);

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  define: { BUILD_ID: JSON.stringify(buildId) },
  // The package ships these bindings for the browser, but its export map names a file that is not there.
  resolve: { alias: { '@duckdb/duckdb-wasm/blocking': BLOCKING_BINDINGS } },
  plugins: [react(), duckDbAsset(), contentSecurityPolicy(), serviceWorker(buildId)],
  // DuckDB's bindings mention eval for loading extensions, which never happens here.
  worker: { format: 'es', rolldownOptions: { checks: { eval: false } } },
  build: { target: 'es2023', chunkSizeWarningLimit: 2000, reportCompressedSize: false, assetsInlineLimit: 0 },
});
