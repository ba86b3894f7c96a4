import type { ViewProps } from '../../widgets/kind';
import type { PredictSpec } from '.';
import { LiveScores } from './LiveScores';
import type { PredictResult } from './run';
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
