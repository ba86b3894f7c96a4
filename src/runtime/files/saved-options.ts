import { describeIssues } from '../../notebook/issues';
import { importOptionsSchema, type ImportOptions } from '../../storage/import-options';
import type { EditOptions, OpenNotebook } from '../open-notebook';

// The notebook keeps the user's choices under "imports", by table, so that the same file reads the same anywhere.

export function savedOptions(open: OpenNotebook, table: string): ImportOptions {
  const { imports = {} } = open.current;
  const parsed = importOptionsSchema.safeParse(Object.hasOwn(imports, table) ? imports[table] : {});
  if (parsed.success) return parsed.data;
  throw new Error(`The notebook’s "imports" for ${table} cannot be used. ${describeIssues(parsed.error)}`);
}

export function saveOptions(
  open: OpenNotebook,
  table: string,
  options: ImportOptions,
  step: EditOptions,
): void {
  open.edit((notebook) => {
    const others = Object.entries(notebook.imports ?? {}).filter(([name]) => name !== table);
    const isEmpty = JSON.stringify(options) === '{}';
    const entries = isEmpty ? others : [...others, [table, options] as const];
    const imports = entries.length > 0 ? Object.fromEntries(entries) : undefined;
    return JSON.stringify(imports) === JSON.stringify(notebook.imports) ? notebook : { ...notebook, imports };
  }, step);
}
