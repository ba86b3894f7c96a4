import type { SchemaTree } from 'hyparquet';
import { jsonOf, leafOf, nestedValue } from './leaves';

type Group = Record<string, unknown>;
type Reading = (raw: unknown) => unknown;

const isRepeated = (tree?: SchemaTree) => tree?.element.repetition_type === 'REPEATED';
const keyText = (key: unknown) => (typeof key === 'object' ? jsonOf(key) : `${key as string}`);

/** The library hands out every group as a struct once its annotation is off, so that map keys can be converted. */
function groupReading({ element, children }: SchemaTree): Reading {
  const kind = element.logical_type?.type ?? element.converted_type;
  if (kind === 'VARIANT') return (raw) => raw;
  element.logical_type = element.converted_type = undefined;
  const fields = children.map((child) => [child.element.name, readingOf(child)] as const);
  const struct = (raw: unknown) =>
    Object.fromEntries(fields.map(([name, read]) => [name, read((raw as Group)[name])]));
  const [inner] = children;
  if (children.length !== 1 || !isRepeated(inner)) return struct;

  const { name } = inner!.element;
  const [first, second] = inner!.children.map((child) => child.element.name);
  const items = (raw: unknown) => struct(raw)[name] as Group[];
  if ((kind === 'MAP' || kind === 'MAP_KEY_VALUE') && first && second)
    return (raw) => Object.fromEntries(items(raw).map((entry) => [keyText(entry[first]), entry[second]]));
  if (kind !== 'LIST') return struct;
  // In the older layouts of a list, the repeated field is itself the item.
  const isWrapped = first && !second && name !== 'array' && name !== `${element.name}_tuple`;
  return isWrapped ? (raw) => items(raw).map((item) => item[first]) : items;
}

/** Turns the raw value of a struct, list or map into one for JSON. */
export function readingOf(tree: SchemaTree): Reading {
  const leaf = tree.children.length === 0 && leafOf(tree.element);
  const read: Reading = leaf ? (raw) => nestedValue(leaf, raw) : groupReading(tree);
  const readOne = (raw: unknown) => (raw == null ? null : read(raw));
  return isRepeated(tree) ? (raw) => Array.from((raw ?? []) as unknown[], readOne) : readOne;
}

export const isNested = (tree: SchemaTree): boolean => tree.children.length > 0 || isRepeated(tree);
