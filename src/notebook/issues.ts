// What zod found wrong, in words for someone who wrote the JSON by hand.
import * as z from 'zod';
import { countOf } from '../lib/format';

type Issue = z.core.$ZodIssue;
type Path = Issue['path'];

const LONGEST_VALUE = 40;
const TYPES: Partial<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  null: 'null',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

/** One sentence for each fault: the option, what it allows and, given the `input` that was checked, what it is. */
export function describeIssues({ issues }: z.ZodError, input?: unknown): string {
  // A number can break two bounds at once, and the last is the tighter.
  const byPlace = new Map(
    issues.flatMap(narrowed).map((issue) => [`${z.core.toDotPath(issue.path)} ${issue.code}`, issue]),
  );
  return [...byPlace.values()].map((issue) => describe(issue, input)).join(' ');
}

/** Of a choice of types, the faults of the one that the value has. */
function narrowed(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const isOtherType = ({ code, path }: Issue) =>
    path.length === 0 && (code === 'invalid_type' || code === 'invalid_value');
  const [fitting, ...others] = issue.errors.filter((faults) => !faults.some(isOtherType));
  if (!fitting || others.length > 0) return [issue];
  return fitting.flatMap((fault) => narrowed({ ...fault, path: [...issue.path, ...fault.path] }));
}

function describe(issue: Issue, input: unknown): string {
  const path = z.core.toDotPath(issue.path);
  if (issue.code === 'unrecognized_keys')
    return `Unknown option ${issue.keys.map((key) => `"${path ? `${path}.` : ''}${key}"`).join(', ')}.`;
  const subject = path ? `"${path}"` : 'It';
  if (issue.message.endsWith('received undefined')) return `${subject} is missing.`;
  const allowed = allowedBy(issue);
  if (allowed.length === 0)
    return issue.message === 'Invalid input' || issue.code !== 'custom'
      ? `${subject} is not valid.`
      : `${path && `${subject}: `}${issue.message.replace(/\.?$/, '.')}`;
  const value = valueAt(input, issue.path);
  const choices = allowed.length > 1 ? `${allowed.slice(0, -1).join(', ')} or ${allowed.at(-1)}` : allowed[0];
  return `${subject} must be ${choices}${value === undefined ? '' : `, but is ${shown(value)}`}.`;
}

function allowedBy(issue: Issue): string[] {
  switch (issue.code) {
    case 'invalid_type':
      return [TYPES[issue.expected] ?? `of the type ${issue.expected}`];
    case 'invalid_value':
      return issue.values.map(shown);
    case 'too_big':
      return [bounded(issue, issue.inclusive === false ? 'below' : 'at most', issue.maximum)];
    case 'too_small':
      return [bounded(issue, issue.inclusive === false ? 'above' : 'at least', issue.minimum)];
    case 'invalid_union':
      if ('options' in issue && Array.isArray(issue.options)) return issue.options.map(shown);
      return [...new Set(issue.errors.flat().flatMap(allowedBy))];
    default:
      return [];
  }
}

function bounded(
  { origin, exact }: { origin: string; exact?: boolean },
  side: string,
  bound: number | bigint,
): string {
  const length = (unit: string) => `${exact ? '' : `${side} `}${countOf(Number(bound), unit)}`;
  if (origin === 'string') return `text of ${length('character')}`;
  return origin === 'array' ? `a list of ${length('item')}` : `${side} ${bound}`;
}

const valueAt = (input: unknown, path: Path): unknown =>
  path.reduce((value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key], input);

function shown(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${countOf(value.length, 'item')}`;
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value);
}
