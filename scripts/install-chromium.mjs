import { chromiumPath } from './lib/chromium.mjs';

chromiumPath();
