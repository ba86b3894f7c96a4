import type { Epoch } from '../../ml/estimator';
import type { Model } from '../../ml/model';
import type { Findings } from '../../ml/study/study';

export interface Fitted {
  model: Model;
  findings: Findings;
}

export interface ModelResult {
  /** Absent while training is under way. */
  fitted?: Fitted;
  /** A network's loss, epoch by epoch. */
  curve?: Epoch[];
}
