/** A moment on the user's own clock, as `2026-03-01 14:05:09`. Tables have no time zones. */
export function localTimestamp(ms: number): string {
  const shifted = new Date(ms - new Date(ms).getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}

/** As `localTimestamp`, without the date if that is today's. */
export function formatMoment(ms: number): string {
  const [then, now] = [localTimestamp(ms), localTimestamp(Date.now())];
  return then.slice(0, 10) === now.slice(0, 10) ? then.slice(11) : then;
}
