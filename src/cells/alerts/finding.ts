import { countOf, formatCount, listOf } from '../../lib/format';
import { MOST_ALERTS } from '../../live/alert-log';
import type { Finding } from '../../runtime/contract';
import type { Alert } from '../../storage/alert-log';
import type { AlertsResult } from './result';

export const describeAlert = ({ rule, value, place }: Alert): string => `${rule} (${value}; ${place})`;

function sentenceOf({ rules, awaited, total, latest: [newest] }: AlertsResult): string {
  if (newest) return `${countOf(total, 'alert')}. The latest: ${describeAlert(newest)}.`;
  if (awaited.length > 0) return 'No alerts so far.';
  if (rules === 0) return 'Set a threshold, or choose a control chart to watch.';
  return `No alerts, from ${countOf(rules, 'rule')}.`;
}

export function finding(result: AlertsResult): Finding {
  const { rules, awaited, total, dropped } = result;
  return {
    finding: sentenceOf(result),
    verdict: total > 0 ? 'alarm' : rules > 0 && awaited.length === 0 ? 'good' : undefined,
    warnings:
      awaited.length > 0
        ? [`Not checked just now, for want of a result: ${listOf(awaited.map((name) => `"${name}"`))}.`]
        : [],
    notes:
      dropped > 0
        ? [
            `The log keeps its latest ${formatCount(MOST_ALERTS)} entries, so ${formatCount(dropped)} older alerts are only counted.`,
          ]
        : [],
  };
}
