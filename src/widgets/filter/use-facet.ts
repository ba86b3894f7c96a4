import { useCallback, useState } from 'react';
import type { Facet } from '../../analysis/facet-data';
import type { Queries } from '../../engine/queries';
import type { Loaded } from '../../ui/use-load';
import { useQuery } from '../workbench';

/**
 * Asks about a facet, and again only when its rows or `detail` change. Each run of a cell has new relations for
 * the same rows, so they are told apart by fingerprint. `ask` must be the same function on every render.
 */
export function useFacet<Detail, T>(
  ask: (db: Queries, facet: Facet, detail: Detail) => Promise<T>,
  facet: Facet,
  detail: Detail,
): Loaded<T> {
  const key = JSON.stringify([facet.table.fingerprint, facet.column, facet.where, detail]);
  const [asked, setAsked] = useState({ key, facet, detail });
  const answer = useQuery(useCallback((db: Queries) => ask(db, asked.facet, asked.detail), [ask, asked]));
  const mayRetry = answer.error !== undefined && asked.facet.table.relation !== facet.table.relation;
  if (asked.key !== key || mayRetry) setAsked({ key, facet, detail });
  return answer;
}
