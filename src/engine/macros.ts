/** Run at every start of the engine. A macro's name and arguments are part of the released interface. */
export const MACROS: string[] = [
  // DuckDB keeps these in its ICU extension. Without time zones, the date is that of UTC.
  'create macro today() as now()::timestamp::date',
  'create macro "current_date"() as now()::timestamp::date',
];
