import { useCallback, useMemo } from 'react';
import { labelOf } from '../../charts/marks/groups';
import { Plot } from '../../charts/Plot';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import { findColumn, isNumeric } from '../../engine/table';
import { formatCount, formatNumber, formatP, formatPercent } from '../../lib/format';
import { choicesOf, NumberField, Select } from '../../ui/fields';
import { KeyFigures } from '../../ui/KeyFigures';
import { More, Row } from '../../ui/layout';
import { MultiSelect } from '../../ui/MultiSelect';
import { ColumnSelect } from '../../widgets/ColumnSelect';
import type { ViewProps } from '../../widgets/kind';
import { useQuery } from '../../widgets/workbench';
import { figure } from './figure';
import { MOST_GROUPS } from './groups';
import type { CompareResult } from './result';
import type { CompareSpec } from './spec';

type Props = ViewProps<CompareSpec, CompareResult>;

const TESTS = { welch: 'May differ (Welch)', classic: 'Are equal (Student, ANOVA)' };
const CONFIDENCES = [0.9, 0.95, 0.99].map((value) => ({ value, label: formatPercent(value, 0) }));

export function Controls(props: Props) {
  const { spec, input, onChange } = props;
  return (
    <Row>
      <ColumnSelect
        label="Column"
        table={input}
        only={isNumeric}
        value={spec.value}
        onChange={(value) => onChange({ value, matters: undefined })}
      />
      <ColumnSelect
        label="Group by"
        table={input}
        value={spec.group}
        onChange={(group) => onChange({ group, only: undefined })}
      />
      <More>
        <Row>
          <GroupChoice {...props} />
          <NumberField
            label="Gap that matters"
            placeholder="auto"
            min={0}
            value={spec.matters}
            onChange={(matters) => onChange({ matters })}
          />
          <NumberField
            label="Fewest rows in a group"
            whole
            min={2}
            value={spec.minRows}
            onChange={(minRows) => onChange({ minRows })}
          />
          <Select
            label="The groups' spreads"
            value={spec.test}
            choices={choicesOf(TESTS)}
            onChange={(test) => onChange({ test })}
          />
          <Select
            label="Confidence"
            value={spec.confidence}
            choices={CONFIDENCES}
            onChange={(confidence) => onChange({ confidence })}
          />
        </Row>
      </More>
    </Row>
  );
}

function GroupChoice({ spec: { group, only }, input, onChange }: Props) {
  const ask = useCallback(
    async (db: Queries) => {
      const column = input && group !== undefined && findColumn(input, group);
      if (!column) return [];
      const values = await db.rows<{ value: string; count: number }>(
        `select key::varchar as value, count(*) as count from (select ${ident(column.name)} as key from ${input.relation})
         group by key having key is not null order by count desc, key limit ${MOST_GROUPS}`,
      );
      return values.map(({ value, count }) => ({
        value,
        label: `${labelOf(value, column)} (${formatCount(count)})`,
      }));
    },
    [input, group],
  );
  const { data: choices = [] } = useQuery(ask);
  return (
    <MultiSelect
      label="Only these groups"
      placeholder="All"
      values={only}
      choices={choices}
      onChange={(only) => onChange({ only })}
    />
  );
}

export function Output({ result }: { result: CompareResult }) {
  const means = useMemo(() => figure(result), [result]);
  const { gap, margin, cohensD, omegaSquared, pValue, isClear } = result.judgement;
  const interval =
    margin !== undefined && `${formatNumber(gap - margin, 3)} to ${formatNumber(gap + margin, 3)}`;
  return (
    <>
      <Plot figure={means} />
      <KeyFigures
        figures={[
          {
            label: interval ? 'Gap' : `Widest ${isClear ? 'clear ' : ''}gap`,
            value: formatNumber(gap, 3),
            detail: interval || undefined,
          },
          { label: 'In standard deviations', value: formatNumber(cohensD, 2), detail: "Cohen's d" },
          { label: 'Variation accounted for', value: formatPercent(omegaSquared), detail: 'ω²' },
          { label: 'p-value', value: formatP(pValue), detail: 'how often chance gives such gaps' },
        ]}
      />
    </>
  );
}
