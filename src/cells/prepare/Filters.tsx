import { Hint, Row } from '../../ui/layout';
import type { ViewProps } from '../../widgets/kind';
import type { PrepareResult } from './result';
import type { PrepareSpec } from './spec';
import type { Step } from './step';
import { StepForm } from './StepForm';
import { kindOfStep } from './steps';
import { useSources } from './use-sources';

/** For the reader of a link: the filters to work, and the other steps in words. */
export function Filters(props: ViewProps<PrepareSpec, PrepareResult>) {
  const {
    name,
    spec: { steps },
    tables,
    onChange,
  } = props;
  const sourceOf = useSources(props);
  return steps.map((step, index) => {
    const kind = kindOfStep(step);
    if (!step.enabled) return null;
    if (step.step !== 'filter')
      return <Hint key={index}>{[kind.label, kind.summary(step)].filter(Boolean).join(': ')}</Hint>;
    return (
      <Row key={index}>
        <StepForm
          form={kind.form(step)}
          values={step}
          source={{ ...sourceOf(index), cellName: name, ownTables: tables }}
          onChange={(changes) =>
            onChange({ steps: steps.with(index, kind.schema.parse({ ...step, ...changes }) as Step) })
          }
        />
      </Row>
    );
  });
}
