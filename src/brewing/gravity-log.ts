import { isNumeric, isTemporal, type Column } from '../engine/table';

const GRAVITY =
  /(^|[^a-z])sg($|[^a-z])|gravity|plato|brix|°p|density|(oe|ö)chsle|°oe|°bx|baum[eé]|balling|^points$/i;
const TEMPERATURE = /temp|°[cf]/i;
const ELAPSED =
  /^(time|timestamp|timepoint|date|datetime|epoch|unix|elapsed|days?|hours?|hrs?|min(ute)?s?|sec(ond)?s?|tage?|stunden?|zeit|t)($|[^a-z])/i;

/** The columns of a hydrometer's log, by their names and types. */
export function guessColumns(columns: Column[]): { time?: string; gravity?: string; temperature?: string } {
  const named = (pattern: RegExp) =>
    columns.find(
      (column) => isNumeric(column) && pattern.test(column.name.replace(/([a-z])([A-Z])/g, '$1 $2')),
    );
  const time = columns.find(({ kind }) => kind === 'timestamp') ?? columns.find(isTemporal) ?? named(ELAPSED);
  return { time: time?.name, gravity: named(GRAVITY)?.name, temperature: named(TEMPERATURE)?.name };
}

/** A wider table with a date and a gravity is more likely a list of batches. */
const MOST_LOG_COLUMNS = 10;

export function isGravityLog(columns: Column[]): boolean {
  const { time, gravity } = guessColumns(columns);
  return time !== undefined && gravity !== undefined && columns.length <= MOST_LOG_COLUMNS;
}
