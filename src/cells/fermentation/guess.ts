import { isNumeric, isTemporal, type Column } from '../../engine/table';

const GRAVITY = /(^|[^a-z])sg($|[^a-z])|gravity|plato|brix|°p|density/i;
const TEMPERATURE = /temp|°[cf]/i;
const ELAPSED = /^(time|days?|hours?|hrs?|elapsed)($|[^a-z])/i;

/** The columns of a hydrometer's log, by their names and types. */
export function guessColumns(columns: Column[]): { time?: string; gravity?: string; temperature?: string } {
  const named = (pattern: RegExp) => columns.find((column) => isNumeric(column) && pattern.test(column.name));
  const time = columns.find(({ kind }) => kind === 'timestamp') ?? columns.find(isTemporal) ?? named(ELAPSED);
  return { time: time?.name, gravity: named(GRAVITY)?.name, temperature: named(TEMPERATURE)?.name };
}
