import { buildApp } from './lib/build.mjs';

await buildApp();
