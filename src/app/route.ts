import { create } from 'zustand';

// Routes live in the fragment, so that any static host serves them and no server sees them.

export type Route = { page: 'start' } | { page: 'notebook'; id: string };

export const START_HREF = '#/';
export const notebookHref = (id: string): string => `#/notebook/${id}`;

function currentRoute(): Route {
  const id = /^#\/notebook\/(\w+)/.exec(location.hash)?.[1];
  return id ? { page: 'notebook', id } : { page: 'start' };
}

export const useRoute = create<Route>(currentRoute);

const follow = () => useRoute.setState(currentRoute(), true);
addEventListener('hashchange', follow);

export function goTo(href: string): void {
  history.pushState(null, '', href);
  follow();
}

/** The page was opened by the headless runner or a benchmark. */
export const isAutomated = new URLSearchParams(location.search).has('automation');
