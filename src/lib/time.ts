/** As a number, a date is its milliseconds since 1970. */
export const DAY_MS = 86_400_000;
