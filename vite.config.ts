import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { APP_SOURCES } from './scripts/lib/build.mjs';
import { digestOf } from './scripts/lib/stamp.mjs';
import { contentSecurityPolicy } from './scripts/vite/content-security-policy.mjs';
import { gzippedAsset } from './scripts/vite/gzipped-asset.mjs';
import { serviceWorker } from './scripts/vite/service-worker.mjs';

const buildId = digestOf(APP_SOURCES);

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  define: { BUILD_ID: JSON.stringify(buildId) },
  plugins: [react(), gzippedAsset(), contentSecurityPolicy(), serviceWorker(buildId)],
  worker: { format: 'es', plugins: () => [gzippedAsset()] },
  build: { target: 'es2023', chunkSizeWarningLimit: 2000, reportCompressedSize: false, assetsInlineLimit: 0 },
});
