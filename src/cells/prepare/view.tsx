import { Plus } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../../ui/Button';
import { Row, Stack } from '../../ui/layout';
import type { ViewProps } from '../../widgets/kind';
import { ShownSql } from '../../widgets/ShownSql';
import { AddStep } from './AddStep';
import type { PrepareResult } from './result';
import type { PrepareSpec } from './spec';
import type { RegisteredStep, Step } from './step';
import { StepCard } from './StepCard';
import { kindOfStep } from './steps';
import { useSources } from './use-sources';
import styles from './view.module.css';

export { Filters as Reading } from './Filters';

type Props = ViewProps<PrepareSpec, PrepareResult>;

const FIRST_STEPS = ['filter', 'distinct'].map((step) => kindOfStep({ step }));

export function Controls(props: Props) {
  const {
    name,
    spec: { steps },
    result,
    tables,
    failure,
    onChange,
  } = props;
  const sourceOf = useSources(props);
  // Filters are there to be worked, so they start open.
  const [opened, setOpened] = useState(() => steps.map(({ step }) => step === 'filter'));
  const failedAt = Number(/^Step (\d+),/.exec(failure?.message ?? '')?.[1]) - 1;

  /** Applies one change to the steps and to what is open, so that the two stay in line. */
  const rearrange = (change: <T>(items: T[]) => T[]) => {
    setOpened(change(steps.map((_, index) => opened[index] ?? false)));
    onChange({ steps: change(steps) });
  };
  const add = (kind: RegisteredStep) => {
    const step = kind.schema.parse({
      step: kind.id,
      ...kind.create?.(sourceOf(steps.length).columns),
    }) as Step;
    setOpened([...steps.map((_, index) => opened[index] ?? false), true]);
    onChange({ steps: [...steps, step] });
  };

  return (
    <Stack>
      {steps.length > 0 && (
        <ol className={styles.steps} aria-label="Steps">
          {steps.map((step, index) => (
            <StepCard
              key={`${index} ${step.step}`}
              {...{ step, index }}
              isLast={index === steps.length - 1}
              isOpen={opened[index] ?? false}
              hasFailed={index === failedAt}
              stage={result?.stages[index]?.step.step === step.step ? result.stages[index] : undefined}
              source={{ ...sourceOf(index), cellName: name, ownTables: tables }}
              onToggle={() =>
                setOpened(steps.map((_, other) => Boolean(opened[other]) !== (other === index)))
              }
              onChange={(changed) => onChange({ steps: steps.with(index, changed) })}
              onMove={(to) => rearrange((items) => items.toSpliced(index, 1).toSpliced(to, 0, items[index]!))}
              onRemove={() => rearrange((items) => items.toSpliced(index, 1))}
            />
          ))}
        </ol>
      )}
      <Row>
        <AddStep onAdd={add} />
        {steps.length === 0 &&
          FIRST_STEPS.map((kind) => (
            <Button key={kind.id} look="quiet" icon={Plus} onClick={() => add(kind)}>
              {kind.label}
            </Button>
          ))}
        {result && steps.length > 0 && <ShownSql cellName={name} sql={result.sql} />}
      </Row>
    </Stack>
  );
}
