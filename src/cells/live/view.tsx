import { NumberField } from '../../ui/fields';
import { OnScreen, Row } from '../../ui/layout';
import type { ViewProps } from '../contract';
import { ColumnSelect } from '../shared/ColumnSelect';
import { LatestRows } from './LatestRows';
import { ReplayBar } from './ReplayBar';
import type { LiveResult } from './run';
import type { LiveSpec } from './spec';

export function Controls({ spec, input, onChange }: ViewProps<LiveSpec, LiveResult>) {
  return (
    <Row>
      <NumberField
        label="Rows a second"
        value={spec.rowsPerSecond}
        min={0.01}
        max={1_000_000}
        onChange={(rowsPerSecond) => onChange({ rowsPerSecond })}
      />
      <ColumnSelect
        label="In order of"
        table={input}
        none="The rows"
        value={spec.order}
        onChange={(order) => onChange({ order })}
      />
    </Row>
  );
}

export function Output({ result: { feed, latest } }: { result: LiveResult }) {
  return (
    <>
      <OnScreen>
        <ReplayBar feed={feed} />
      </OnScreen>
      <LatestRows label="Latest rows" latest={latest} />
    </>
  );
}
