/** @typedef {{ from: string, to: string }} Import */

/**
 * The two sibling folders that an import runs between, if it does. A folder's own files are no sibling of its
 * subfolders: they both use and are used by them.
 * @param {Import} edge
 */
function siblingsOf({ from, to }) {
  const [start, end] = [from.split('/').slice(0, -1), to.split('/').slice(0, -1)];
  const depth = start.findIndex((name, at) => name !== end[at]);
  if (depth < 0 || depth >= end.length) return undefined;
  return [start, end].map((path) => path.slice(0, depth + 1).join('/'));
}

/**
 * Each cycle among sibling folders, with one import for each of its steps.
 * @param {Import[]} imports
 */
export function folderCycles(imports) {
  /** @type {Map<string, Map<string, Import>>} */
  const graph = new Map();
  for (const edge of imports) {
    const [from, to] = siblingsOf(edge) ?? [];
    if (from) graph.set(from, (graph.get(from) ?? new Map()).set(to, edge));
  }
  /** @type {Import[][]} */
  const cycles = [];
  const finished = new Set();
  /** @type {(folder: string, path: { folder: string, edge: Import }[]) => void} */
  const visit = (folder, path) => {
    const start = path.findIndex((step) => step.folder === folder);
    if (start >= 0) return void cycles.push(path.slice(start).map(({ edge }) => edge));
    if (finished.has(folder)) return;
    for (const [next, edge] of graph.get(folder) ?? []) visit(next, [...path, { folder, edge }]);
    finished.add(folder);
  };
  for (const folder of graph.keys()) visit(folder, []);
  return cycles;
}
