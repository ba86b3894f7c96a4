import { create } from 'zustand';

// Routes live in the fragment, so that any static host serves them and no server sees them.

export type Route =
  { page: 'start' } | { page: 'notebook'; id: string } | { page: 'link'; packed: string; cell?: string };

export const START_HREF = '#/';
export const notebookHref = (id: string): string => `#/notebook/${id}`;

/** The whole address of a link. The cell comes first, so that a link which is cut anywhere says so. */
export function linkAddress(packed: string, cell?: string): string {
  const place = cell === undefined ? '' : `cell/${encodeURIComponent(cell)}/`;
  return `${location.origin}${location.pathname}#/link/${place}${packed}`;
}

function currentRoute(): Route {
  const id = /^#\/notebook\/(\w+)/.exec(location.hash)?.[1];
  if (id) return { page: 'notebook', id };
  const [isLink, cell, packed = ''] = /^#\/link\/?(?:cell\/([^/]*)\/)?(.*)/.exec(location.hash) ?? [];
  if (!isLink) return { page: 'start' };
  // Unlike decodeURIComponent, this does not throw on a stray %.
  return { page: 'link', packed, cell: cell && new URLSearchParams(`cell=${cell}`).get('cell')! };
}

export const useRoute = create<Route>(currentRoute);

const follow = () => useRoute.setState(currentRoute(), true);
addEventListener('hashchange', follow);

export function goTo(href: string): void {
  history.pushState(null, '', href);
  follow();
}
