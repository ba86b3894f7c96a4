export { ModelChooser as Controls } from './ModelChooser';
export { WhatIfForm as Output } from './WhatIfForm';
