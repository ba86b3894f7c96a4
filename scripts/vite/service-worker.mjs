import { readdirSync, readFileSync } from 'node:fs';
import { transformWithOxc } from 'vite';
import { fromRoot } from '../lib/paths.mjs';

const SOURCE = fromRoot('workers/offline/service-worker.ts');

/**
 * Writes the service worker, with the list of every file of this build.
 * @param {string} id
 * @returns {import('vite').Plugin}
 */
export function serviceWorker(id) {
  return {
    name: 'service-worker',
    apply: 'build',
    enforce: 'post',
    async generateBundle(_options, bundle) {
      // Some hosts redirect index.html to its folder, and a redirect cannot answer a navigation.
      const files = ['./', ...readdirSync(fromRoot('public')), ...Object.keys(bundle)].filter(
        (file) => file !== 'index.html',
      );
      const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
      const source = `const BUILD = ${JSON.stringify({ id, files })};\n${code}`;
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  };
}
