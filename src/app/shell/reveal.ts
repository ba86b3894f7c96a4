export const cellElementId = (name: string): string => `cell-${name}`;

const listeners = new Set<(name: string) => void>();

/** For whatever may be hiding a cell. Returns the function that stops listening. */
export function onReveal(listener: (name: string) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Scrolls to a cell and moves the focus there, once it is on the page. */
export function revealCell(name: string): void {
  for (const listener of listeners) listener(name);
  requestAnimationFrame(() => {
    const element = document.getElementById(cellElementId(name));
    element?.scrollIntoView({ block: 'start' });
    element?.focus({ preventScroll: true });
  });
}

/** Call before a cell is removed, so that the focus does not go with it. */
export function focusNeighbour(name: string): void {
  const cell = document.getElementById(cellElementId(name));
  const neighbour = [cell?.nextElementSibling, cell?.previousElementSibling].find((one) =>
    one?.matches('[data-status]'),
  );
  requestAnimationFrame(() => (neighbour as HTMLElement | undefined)?.focus({ preventScroll: true }));
}
