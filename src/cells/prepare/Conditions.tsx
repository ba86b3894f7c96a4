import { X } from 'lucide-react';
import { testsFor, withTest, type Condition } from '../../analysis/condition';
import { findColumn } from '../../engine/table';
import { IconButton } from '../../ui/Button';
import { Select } from '../../ui/fields';
import { ColumnSelect } from '../../widgets/ColumnSelect';
import { ConditionControl, TEST_LABELS } from '../../widgets/filter/ConditionControl';
import type { Source } from './use-sources';
import styles from './view.module.css';

interface ConditionsProps {
  conditions: Condition[];
  source: Source;
  onChange: (conditions: Condition[]) => void;
}

export function Conditions({ conditions, source, onChange }: ConditionsProps) {
  const testsOf = (name: string) => {
    const column = findColumn(source, name);
    return column ? testsFor(column) : [];
  };
  const conditionOn = (column: string): Condition => ({ column, test: testsOf(column)[0] ?? 'present' });
  return (
    <>
      {conditions.length > 0 && (
        <div className={styles.conditions}>
          {conditions.map((condition, index) => {
            const change = (changed: Condition) => onChange(conditions.with(index, changed));
            const tests = [...new Set([...testsOf(condition.column), condition.test])];
            return (
              <div
                key={`${index} ${condition.column}`}
                role="group"
                aria-label={`Condition on ${condition.column}`}
              >
                <div className={styles.subject}>
                  <strong title={condition.column}>{condition.column}</strong>
                  <Select
                    label="Test"
                    hideLabel
                    value={condition.test}
                    choices={tests.map((value) => ({ value, label: TEST_LABELS[value] }))}
                    onChange={(test) => change(withTest(condition, test))}
                  />
                  <IconButton
                    label="Remove this condition"
                    icon={X}
                    onClick={() => onChange(conditions.toSpliced(index, 1))}
                  />
                </div>
                <ConditionControl condition={condition} table={source.table} onChange={change} />
              </div>
            );
          })}
        </div>
      )}
      <ColumnSelect
        label={conditions.length === 0 ? 'Filter on' : 'Also filter on'}
        table={source}
        value={undefined}
        onChange={(column: string) => onChange([...conditions, conditionOn(column)])}
      />
    </>
  );
}
