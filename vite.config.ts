import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { APP_SOURCES } from './scripts/lib/build.mjs';
import { digestOf } from './scripts/lib/stamp.mjs';
import { gzippedAsset } from './scripts/vite/gzipped-asset.mjs';

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  define: { BUILD_ID: JSON.stringify(digestOf(APP_SOURCES)) },
  plugins: [react(), gzippedAsset()],
  worker: { format: 'es', plugins: () => [gzippedAsset()] },
  build: { target: 'es2023', chunkSizeWarningLimit: 2000, reportCompressedSize: false, assetsInlineLimit: 0 },
});
