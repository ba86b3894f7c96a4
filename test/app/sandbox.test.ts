import { expect, test } from 'vitest';
import { confined } from '../../src/app/share/sandbox';

test("a link's cells cannot name the reader's own stream or alert log", () => {
  const live = { name: 'arrivals', kind: 'live', input: 'lab', source: 'folder', stream: 'mine' };
  expect(confined(live)).toEqual({ name: 'arrivals', kind: 'live', input: 'lab', source: 'replay' });
  for (const log of ['mine', undefined]) {
    const alerts = confined({ name: 'alarms', kind: 'alerts', log });
    expect(alerts.log).toMatch(/^link-[0-9a-f]+$/);
    expect(confined(alerts)).toBe(alerts);
  }
});
