import type { RunContext } from './context';
import type { Finding, Outcome, Stages } from './contract';

/** For a kind whose stages are not split yet. */
export function inOneStage<Spec, Result>(
  run: (spec: Spec, context: RunContext<Result>) => Promise<Outcome<Result>>,
): Stages<Spec, unknown, Result> {
  return {
    plan: (spec) => spec,
    run: (spec, context) => run(spec as Spec, context),
    finding: () => ({}) as Finding,
  };
}
