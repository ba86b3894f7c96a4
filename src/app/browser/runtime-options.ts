import { KINDS } from '../../cells/registry';
import { createEngine } from '../../runtime/engine';
import type { RuntimeOptions } from '../../runtime/runtime';
import { downloadNotebook } from '../shell/download-notebook';
import { tell } from '../shell/messages';
import { launchDuckDb } from './duckdb';
import { spawn } from './spawn';
import { browserStorage } from './storage';

/** What a runtime is made of in a browser, with an engine of its own. */
export const browserOptions = (): RuntimeOptions => ({
  engine: createEngine(launchDuckDb),
  storage: browserStorage,
  spawn,
  kinds: KINDS,
  report: ({ tone, text, unsaved }) =>
    tell(tone, text, unsaved && { label: 'Download the notebook', run: () => downloadNotebook(unsaved) }),
});
