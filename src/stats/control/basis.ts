// Which points a capability study was made from, in a form that finds them again after more have been added.
import { hashOf } from '../../lib/hash';
import { ROLE, type Points } from './points';

const SAMPLED_POINTS = 1000;

export interface Basis {
  /** Each from its first point to the one after its last. */
  spans: [number, number][];
  /** Of the points before the last of them, which may be a period that was still going on. */
  digest: string;
  lastSize: number;
}

const endOf = (spans: Basis['spans']): number => spans.at(-1)?.[1] ?? 0;

function digestOf({ value }: Points, end: number): string {
  const count = Math.max(1, end - 1);
  const length = Math.min(count, SAMPLED_POINTS);
  return hashOf(Array.from({ length }, (_, at) => value[Math.floor((at * count) / length)]?.toPrecision(12)));
}

/** Excluded points belong to it, so that they do not cut it into pieces. */
export function basisOf(points: Points, isStudied: (role: number) => boolean): Basis {
  const spans: Basis['spans'] = [];
  const last = points.role.findLastIndex(isStudied);
  for (let at = 0; at <= last; at++) {
    if (!isStudied(points.role[at]!) && points.role[at] !== ROLE.excluded) continue;
    if (spans.length > 0 && endOf(spans) === at) spans.at(-1)![1]++;
    else spans.push([at, at + 1]);
  }
  return { spans, digest: digestOf(points, last + 1), lastSize: points.size[last] ?? 0 };
}

/**
 * The points with the basis as their baseline and those after it as later, and any others as excluded.
 * Nothing if they are other data.
 */
export function splitAtBasis(points: Points, { spans, digest, lastSize }: Basis): Points | undefined {
  const end = endOf(spans);
  if (end > points.value.length || digestOf(points, end) !== digest) return undefined;
  const role = new Uint8Array(points.role.length).fill(ROLE.excluded);
  for (const [from, to] of spans) role.fill(ROLE.baseline, from, to);
  role.fill(ROLE.later, points.size[end - 1] === lastSize ? end : end - 1);
  return {
    ...points,
    role: role.map((own, at) => (points.role[at] === ROLE.excluded ? ROLE.excluded : own)),
  };
}
