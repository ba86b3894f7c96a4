export const cellElementId = (name: string): string => `cell-${name}`;

/** Scrolls to a cell and moves the focus there, once it is on the page. */
export function revealCell(name: string): void {
  requestAnimationFrame(() => {
    const element = document.getElementById(cellElementId(name));
    element?.scrollIntoView({ block: 'start' });
    element?.focus({ preventScroll: true });
  });
}
