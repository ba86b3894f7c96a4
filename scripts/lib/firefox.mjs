import { installFromDebian } from './debian.mjs';
import { findOnPath } from './paths.mjs';

const findFirefox = () => process.env.LAUTER_FIREFOX || findOnPath(['firefox-esr', 'firefox']);

/** Only CI installs one that is missing. */
export function firefoxPath() {
  if (process.env.CI && !findFirefox()) installFromDebian('firefox-esr');
  return findFirefox();
}
