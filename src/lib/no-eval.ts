import { config } from 'zod';

// Zod probes for `new Function` when a schema is made, which the content security policy reports as a violation.
config({ jitless: true });
