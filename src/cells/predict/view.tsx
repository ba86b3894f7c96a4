import type { ViewProps } from '../../widgets/kind';
import { LiveScores } from './LiveScores';
import type { PredictResult } from './result';
import type { PredictSpec } from './spec';
import { WhatIfForm } from './WhatIfForm';

export { ModelChooser as Controls } from './ModelChooser';

export function Output(props: ViewProps<PredictSpec, PredictResult> & { result: PredictResult }) {
  const { arrivals, model } = props.result;
  return (
    <>
      {arrivals && <LiveScores arrivals={arrivals} model={model} />}
      <WhatIfForm {...props} />
    </>
  );
}
