import type { Database, Launch } from './database';

/** The only files that SQL may read are those registered under this prefix. */
export const FILE_PREFIX = 'tables/';

const LOCKDOWN = [
  'set errors_as_json = true',
  `set allowed_directories = ['${FILE_PREFIX}']`,
  'set enable_external_access = false',
  'set lock_configuration = true',
];

/** The DuckDB that queries run in: in memory, with these macros, and cut off from the network. */
export async function startLockedDatabase(launch: Launch, macros: string[]): Promise<Database> {
  const database = await launch({
    stopped: 'The query engine stopped and was started again. Run the cell again.',
    outOfMemory:
      'This query needs more memory than the browser allows. Filter the rows or choose fewer columns first.',
  });
  await database.open({ setup: [...LOCKDOWN, ...macros] });
  return database;
}
