import { useCallback, useMemo } from 'react';
import { requireColumn } from '../../analysis/columns';
import { labelColumn, type DrawnMap } from '../../analysis/map';
import { Plot } from '../../charts/Plot';
import { columnFacts } from '../../engine/column-facts';
import type { Queries } from '../../engine/queries';
import { isNumeric, type Table } from '../../engine/table';
import { Hint, Row } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import { Progress } from '../../ui/Progress';
import { ColumnSelect } from '../../widgets/ColumnSelect';
import { useQuery } from '../../widgets/workbench';
import { crossTable } from './cross-table';
import { clusterBoxes, columnsScatter, componentsMap, labelledRows } from './explore';
import type { Clustering } from './result';
import type { ClusterSpec } from './spec';

export interface TabProps {
  spec: ClusterSpec;
  input: Table | undefined;
  /** Absent while the cell is out of date. */
  rows: Table | undefined;
  clustering: Clustering;
  onChange: (changes: Partial<ClusterSpec>) => void;
}

type Draw = (db: Queries, rows: Table) => Promise<DrawnMap>;

function QueriedPlot({ rows, clustering, draw }: Pick<TabProps, 'rows' | 'clustering'> & { draw: Draw }) {
  const { data, error, isLoading } = useQuery(
    useCallback((db: Queries) => rows && draw(db, labelledRows(rows, clustering)), [rows, clustering, draw]),
  );
  if (error) return <Notice tone="error">{error}</Notice>;
  if (!data) return isLoading && <Progress doing="Drawing" />;
  return (
    <>
      <Plot figure={data.figure} />
      {data.notes.length > 0 && <Hint>{data.notes.join(' ')}</Hint>}
    </>
  );
}

/** The features from the one that best tells the clusters apart, as defaults for the charts. */
function useTelling({ features, clusters }: Clustering): string[] {
  return useMemo(() => {
    const explained = features.map((_, column) =>
      clusters.reduce((sum, { share, contrast }) => sum + share * contrast[column]! ** 2, 0),
    );
    return [...features.keys()]
      .sort((a, b) => explained[b]! - explained[a]!)
      .map((column) => features[column]!.name);
  }, [features, clusters]);
}

export function MapTab(props: TabProps) {
  const {
    input,
    clustering,
    spec: { label },
  } = props;
  const draw = useCallback<Draw>(
    async (db, rows) => componentsMap(db, rows, clustering, input && (await labelColumn(db, input, label))),
    [input, clustering, label],
  );
  return <QueriedPlot {...props} draw={draw} />;
}

export function BoxTab(props: TabProps) {
  const { spec, input, onChange } = props;
  const [first] = useTelling(props.clustering);
  const { compare = first!, outcome = compare } = spec;
  const draw = useCallback<Draw>(
    (db, rows) => clusterBoxes(db, rows, { compare, outcome }),
    [compare, outcome],
  );
  const numbers = { table: input, only: isNumeric };
  return (
    <>
      <Row>
        <ColumnSelect
          label="Compare"
          {...numbers}
          value={compare}
          onChange={(compare: string) => onChange({ compare })}
        />
        <ColumnSelect
          label="Order by median"
          {...numbers}
          none="The same column"
          value={spec.outcome}
          onChange={(outcome) => onChange({ outcome })}
        />
      </Row>
      <QueriedPlot {...props} draw={draw} />
    </>
  );
}

export function ScatterTab(props: TabProps) {
  const { spec, input, onChange } = props;
  const [first, second = first] = useTelling(props.clustering);
  const { x = first!, y = second!, label } = spec;
  const draw = useCallback<Draw>(
    async (db, rows) => columnsScatter(db, rows, { x, y }, input && (await labelColumn(db, input, label))),
    [input, x, y, label],
  );
  return (
    <>
      <Row>
        <ColumnSelect
          label="Across"
          table={input}
          only={isNumeric}
          value={x}
          onChange={(x: string) => onChange({ x })}
        />
        <ColumnSelect
          label="Up"
          table={input}
          only={isNumeric}
          value={y}
          onChange={(y: string) => onChange({ y })}
        />
      </Row>
      <QueriedPlot {...props} draw={draw} />
    </>
  );
}

async function likelyCategory(db: Queries, input: Table): Promise<string | undefined> {
  const facts = (await columnFacts(db, input)).filter(({ role }) => role === 'category' || role === 'label');
  return (
    facts.find(({ name }) => /style|type|variety|class/i.test(name)) ??
    facts.find((column) => !isNumeric(column)) ??
    facts.at(-1)
  )?.name;
}

export function CrossTab(props: TabProps) {
  const { spec, input, clustering, onChange } = props;
  const likely = useQuery(useCallback((db: Queries) => input && likelyCategory(db, input), [input]));
  const category = spec.category ?? likely.data;
  const draw = useCallback<Draw>(
    (db, rows) => crossTable(db, rows, requireColumn(rows, category!), clustering.clusters),
    [category, clustering],
  );
  return (
    <>
      <Row>
        <ColumnSelect
          label="Category"
          table={input}
          value={category}
          onChange={(category: string) => onChange({ category })}
        />
      </Row>
      {category !== undefined && <QueriedPlot {...props} draw={draw} />}
    </>
  );
}
