import type { ViewProps } from '../../../widgets/kind';
import type { ModelResult } from '../result';
import type { ModelSpec } from '../spec';

export type Props = ViewProps<ModelSpec, ModelResult>;
