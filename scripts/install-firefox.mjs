import { firefoxPath } from './lib/firefox.mjs';

firefoxPath();
