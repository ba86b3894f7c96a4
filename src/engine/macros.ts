import { BREWING_MACROS } from '../brewing/macros';

const GENERAL_MACROS = {
  // DuckDB keeps these in its ICU extension. Without time zones, the date is that of UTC.
  'today()': 'now()::timestamp::date',
  '"current_date"()': 'now()::timestamp::date',
  'finite(value)': 'case when isfinite(value) then value end',
  'tidy_spaces(words)': String.raw`nullif(trim(regexp_replace(words, '[\s\p{Z}]+', ' ', 'g')), '')`,
  'title_case(words)':
    "array_to_string(list_transform(string_split(lower(words), ' '), lambda word: upper(word[1]) || word[2:]), ' ')",
};

/** Run at every start of the engine. A macro's name and arguments are part of the released interface. */
export const MACROS: string[] = Object.entries({ ...GENERAL_MACROS, ...BREWING_MACROS }).map(
  ([signature, body]) => `create macro ${signature} as ${body}`,
);
