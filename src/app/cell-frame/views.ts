import { KINDS } from '../../cells/registry';
import type { CellKind, Stages } from '../../runtime/contract';
import type { CellView, Kind } from '../../widgets/kind';

const drawnKind = (kind: CellKind | undefined): Kind | undefined => KINDS.find((one) => one === kind);

export const iconOf = (kind: CellKind | undefined) => drawnKind(kind)?.icon;

type Parts = CellView & Pick<Stages, 'figure'>;

const loaded = new Map<CellKind, Promise<Parts>>();

async function load(kind: CellKind): Promise<Parts> {
  const view = (await drawnKind(kind)?.view()) ?? {};
  return view.Output ? view : { ...view, figure: (await kind.stages()).figure };
}

/** The same promise each time, as React's `use` needs. */
export function loadView(kind: CellKind): Promise<Parts> {
  if (!loaded.has(kind)) loaded.set(kind, load(kind));
  return loaded.get(kind)!;
}
