import { serveApp } from './lib/serve.mjs';

// A browser keeps tables and notebooks by address, so the port must be the same each time.
const port = Number(process.env.PORT ?? 4173);

try {
  const { url } = await serveApp({ port });
  console.log(`Lauter is at ${url}`);
} catch (error) {
  console.error(error.code === 'EADDRINUSE' ? `Port ${port} is in use. Set PORT to another.` : error.message);
  process.exitCode = 1;
}
